/* Solving many requests on this machine's processors, for punctured solve. */
#ifndef CLI_SWEEP_H
#define CLI_SWEEP_H

#include "formats/requests/batch_request.h"

typedef struct sweep_options {
    const char *input;
    const char *table;     /* a file for the results, or NULL */
    const char *solutions; /* a directory for the solution files, or NULL */
    bool json;
    int workers;
} sweep_options;

/* Returns whether every request was solved. The results are written even if some were not. */
bool sweep_solve(const batch_request *batch, const sweep_options *options);

#endif

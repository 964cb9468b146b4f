/* The few numbers by which lists show a request or a solution, and a row of a sweep's table.
 *
 * A hole's "mass" here is its target, if it has one. Otherwise it is the puncture mass, or the bare
 * mass until that is known. Each function returns a new reference, or NULL if memory runs out.
 */
#ifndef FORMATS_DOCUMENTS_RESULTS_H
#define FORMATS_DOCUMENTS_RESULTS_H

#include "formats/documents/submission.h"

/* As schema/summary.schema.json describes it. `solution` is NULL until there is one. */
json_t *results_summary(const punc_request *request, const punc_solution *solution);

typedef struct result {
    size_t index;
    const char *job, *label, *state;
    bool cached;
    const json_t *warnings;    /* all that the job has, or NULL */
    const punc_timing *timing; /* NULL until it has ended */
    const char *solution;      /* its id, or NULL */
    const json_t *summary;     /* of the solution, or NULL */
    const char *error;         /* NULL unless it failed */
} result;

/* A flat object, with the columns of `holes` holes. What is not known is null. */
json_t *results_row(const result *outcome, int holes);

/* The row of a request that was solved in this process, or that failed with `error` and has no
 * solution. */
json_t *results_row_of_solve(const submission *job, size_t index, int holes,
                             const punc_solution *solution, const punc_timing *timing,
                             const char *error);

#endif

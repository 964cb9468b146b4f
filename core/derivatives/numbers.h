/* The numbers of a request by which a solution can be differentiated. */
#ifndef PUNC_DERIVATIVES_NUMBERS_H
#define PUNC_DERIVATIVES_NUMBERS_H

#include "puncture.h"

#include <stdbool.h>

typedef struct punc_number {
    char name[PUNC_NAME_SIZE];
    int hole;      /* -1 for a member of the inner orbit, and -2 of the outer */
    size_t offset; /* in the hole or the orbit */
    bool is_dimensionless_spin;
    double scale; /* the results change smoothly over about this much of it */
} punc_number;

punc_status punc_find_number(const punc_summary *summary, const char *name, punc_number *number,
                             punc_error *error);

void punc_shift_number(punc_request *request, const punc_number *number, double change);

#endif

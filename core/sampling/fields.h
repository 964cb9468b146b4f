/* The named fields at a batch of points, in the library's units. */
#ifndef PUNC_SAMPLING_FIELDS_H
#define PUNC_SAMPLING_FIELDS_H

#include "physics/background.h"

/* Bit f stands for field f. */
typedef uint64_t punc_field_set;

static inline punc_field_set punc_field_range(punc_field first, punc_field last)
{
    return (2ULL << last) - (1ULL << first);
}

typedef struct punc_gauge {
    punc_lapse lapse;
    double exponent;
    punc_smoothing smoothing;
} punc_gauge;

/* Both fill at least the wanted fields, but skip those that are 0 everywhere: the caller zeroes
 * `values` once. The first needs values[PUNC_U] to be set. */
void punc_puncture_fields(const punc_system *system, const punc_gauge *gauge,
                          const punc_vectors *points, punc_field_set wanted,
                          punc_batch values[PUNC_FIELD_COUNT]);
void punc_exact_fields(const punc_body *hole, const punc_gauge *gauge, const punc_vectors *points,
                       punc_batch values[PUNC_FIELD_COUNT]);

/* The lapses that need only W = psi^-2 of some conformal factor: p^n and 2 / (1 + p^n). */
void punc_power_lapse(const punc_gauge *gauge, const punc_batch w, punc_batch lapse);

#endif

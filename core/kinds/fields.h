/* The named fields at a batch of points, in the library's units, and what the kinds of data share
 * in filling them. */
#ifndef PUNC_KINDS_FIELDS_H
#define PUNC_KINDS_FIELDS_H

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

/* The fields of conformally flat data, given values[PUNC_U]. */
void punc_flat_fields(const punc_system *system, const punc_gauge *gauge,
                      const punc_vectors *points, punc_field_set wanted,
                      punc_batch values[PUNC_FIELD_COUNT]);

/* The lapses that need only W = psi^-2 of some conformal factor: p^n and 2 / (1 + p^n). */
void punc_power_lapse(const punc_gauge *gauge, const punc_batch w, punc_batch lapse);

/* Replaces the signed, stationary lapse in values[PUNC_ALP] by the gauge's, where that differs.
 * `w` is p^-2. The default leaves it. */
void punc_choose_lapse(const punc_gauge *gauge, const punc_batch w,
                       punc_batch values[PUNC_FIELD_COUNT]);

/* Smoothing moves points outwards from a hole; from the puncture itself, along its spin. Points
 * that stay at the puncture go next to it, where the limits are taken, and get `regular` = 0. */
void punc_smooth_offsets(const punc_body *hole, punc_smoothing smoothing, punc_vectors *offsets,
                         punc_batch regular);

/* Where `regular` is 0: psi is infinite, W and chi are 0, and gamma_ij and K_ij have no value. */
void punc_mark_punctures(const punc_batch regular, punc_batch values[PUNC_FIELD_COUNT]);

#endif

/* The sum (6) of the holes' slices. */
#ifndef PUNC_CURVED_SUPERPOSITION_H
#define PUNC_CURVED_SUPERPOSITION_H

#include "curved/moving_hole.h"

PUNC_LANEWISE void add_metrics(int count, const punc_free_data *holes, punc_free_data *sum)
{
    const punc_dual inverse_psi = punc_dual_inverse(sum->psi);
    punc_dual strain[6];
    PUNC_FOR(s, 6)
    {
        strain[s] = (punc_dual){{0}, {{0}}};
    }
    for (int n = 0; n < count; n++) {
        const punc_conformal_metric *own = &holes[n].metric;
        const punc_dual weight =
            punc_dual_square(punc_dual_square(punc_dual_times(holes[n].psi, inverse_psi)));
        PUNC_FOR(s, 6)
        {
            const punc_dual part = {own->excess[s],
                                    {own->slope[0][s], own->slope[1][s], own->slope[2][s]}};
            strain[s] = punc_dual_add_product(strain[s], weight, part);
        }
    }
    punc_unimodular(strain, &sum->metric);
}

PUNC_LANEWISE void add_slices(const punc_seeds *seeds, const punc_free_data *restrict holes,
                              punc_free_data *restrict sum)
{
    punc_lanes shear[6];
    sum->psi = (punc_dual){punc_spread(1), {{0}}};
    sum->trace = punc_spread(0);
    sum->lapse = punc_spread(1);
    PUNC_FOR(i, 3)
    {
        sum->electric[i] = sum->magnetic[i] = sum->potential[i] = punc_spread(0);
        shear[i] = shear[3 + i] = punc_spread(0);
    }
    for (int n = 0; n < seeds->count; n++) {
        const punc_free_data *own = &holes[n];
        sum->psi =
            punc_dual_add(sum->psi, 1, punc_dual_affine(1, own->psi, -seeds->holes[n].scale));
        sum->trace += own->trace;
        sum->lapse *= own->lapse;
        PUNC_FOR(s, 6)
        {
            shear[s] += own->shear[s];
        }
        PUNC_FOR(i, 3)
        {
            sum->electric[i] += own->electric[i];
            sum->magnetic[i] += own->magnetic[i];
            sum->potential[i] += own->potential[i];
        }
    }
    add_metrics(seeds->count, holes, sum);
    punc_lanes inverse[6];
    punc_with_flat_part(sum->metric.inverse_excess, inverse);
    const punc_lanes third = punc_lanes_contract(inverse, shear) * (1.0 / 3);
    PUNC_FOR(s, 6)
    {
        sum->shear[s] = shear[s] - third * (sum->metric.excess[s] + punc_delta(s));
    }
}

/* The part of b that has no limit at a puncture, (15). Its shear counts as free data. */
typedef struct punc_swirl {
    bool present; /* or else the rest is not set */
    punc_dual b[3];
    punc_lanes laplacian[3];
    punc_lanes shear[6];
} punc_swirl;

PUNC_LANEWISE void add_swirl(const punc_seed_hole *hole, const punc_lanes x[3], punc_swirl *swirl)
{
    const double range = 1 / (hole->mass * hole->mass);
    const punc_lanes v[3] = {punc_spread(hole->swirl[0]), punc_spread(hole->swirl[1]),
                             punc_spread(hole->swirl[2])};
    const punc_lanes square = punc_lanes_dot(x, x);
    const punc_lanes inverse = 1 / square;
    const punc_lanes h = 1 / (1 + range * square);
    const punc_lanes g = h * h * punc_root(inverse);
    const punc_lanes rate = -g * (inverse + 4 * range * h); /* grad g = rate x */
    const punc_lanes bend = g * (12 * range * h * (2 * range * square * h - 1) - 2 * inverse);
    punc_lanes around[3];
    punc_lanes_cross(v, x, around);
    PUNC_FOR(i, 3)
    {
        swirl->b[i].value += g * around[i];
        swirl->laplacian[i] += bend * around[i];
        PUNC_FOR(k, 3)
        {
            swirl->b[i].slope[k] += rate * around[i] * x[k];
        }
        swirl->b[i].slope[(i + 2) % 3] += g * v[(i + 1) % 3];
        swirl->b[i].slope[(i + 1) % 3] -= g * v[(i + 2) % 3];
    }
}

/* Each hole's slice at the points first ... of a batch, given the offsets from each, and their sum.
 */
PUNC_TARGET static void punc_superpose(const punc_seeds *seeds, const punc_vectors *offsets,
                                       int first, punc_free_data holes[restrict PUNC_MAX_HOLES],
                                       punc_free_data *restrict sum, punc_swirl *restrict swirl)
{
    swirl->present = false;
    for (int n = 0; n < seeds->count; n++) {
        const punc_seed_hole *hole = &seeds->holes[n];
        punc_lanes offset[3];
        punc_load_vector(&offsets[n], first, offset);
        punc_moving_hole(hole, offset, &holes[n]);
        if (punc_dot(hole->swirl, hole->swirl) > 0) {
            if (!swirl->present) {
                *swirl = (punc_swirl){.present = true};
            }
            add_swirl(hole, offset, swirl);
        }
    }
    add_slices(seeds, holes, sum);
    if (swirl->present) {
        punc_shear_of(&sum->metric, swirl->b, swirl->shear);
        PUNC_FOR(s, 6)
        {
            sum->shear[s] += swirl->shear[s];
        }
    }
}

#endif

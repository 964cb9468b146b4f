/* How far two solutions differ, in what the tolerance bounds. */
#ifndef PUNC_CURVED_CHANGE_H
#define PUNC_CURVED_CHANGE_H

#include "curved/equations.h"

PUNC_LANEWISE punc_lanes size_of(const punc_lanes inverse[6], const punc_lanes tensor[6])
{
    punc_lanes raised[6];
    punc_lanes_raise_both(inverse, tensor, raised);
    return punc_root(punc_lanes_contract(raised, tensor));
}

/* Deep inside a throat, a change of its mass rescales the coordinates. That is no error in the
 * geometry, so the bound there grows as 1 / R. */
PUNC_LANEWISE punc_lanes shelter(const punc_seeds *seeds, const punc_vectors *offsets, int first)
{
    punc_lanes factor = punc_spread(1);
    for (int n = 0; n < seeds->count; n++) {
        punc_lanes x[3];
        punc_load_vector(&offsets[n], first, x);
        const punc_lanes depth = punc_root(punc_lanes_dot(x, x)) * (4 / seeds->holes[n].throat);
        PUNC_FOR(p, PUNC_LANES)
        {
            factor[p] = punc_min(depth[p], factor[p]);
        }
    }
    return factor;
}

PUNC_TARGET static void measure_change(const punc_term_batch *batch, const punc_nodal *difference,
                                       size_t first, const punc_seeds *seeds,
                                       const punc_vectors *offsets, punc_change *change)
{
    const punc_terms *terms = (const punc_terms *)batch;
    for (int p = 0; p < PUNC_BATCH; p += PUNC_LANES, terms++) {
        punc_free_data holes[PUNC_MAX_HOLES];
        punc_free_data other;
        punc_swirl swirl;
        punc_dual unknowns[PUNC_UNKNOWNS];
        punc_lanes inverse[6];
        punc_lanes strain[6];
        punc_lanes shear[6];
        punc_lanes curvature[6];
        punc_load_unknowns(difference, first + p, unknowns);
        punc_restore_vector(terms->psi, unknowns);
        punc_superpose(seeds, offsets, p, holes, &other, &swirl);
        punc_with_flat_part(terms->metric.inverse_excess, inverse);
        punc_shear_of(&terms->metric, unknowns + 1, shear);
        const punc_lanes w = 1 / terms->psi.value;
        const punc_lanes growth = w * (unknowns[0].value + (other.psi.value - terms->psi.value));
        PUNC_FOR(s, 6)
        {
            const punc_lanes third = (terms->metric.excess[s] + punc_delta(s)) * (1.0 / 3);
            strain[s] = other.metric.excess[s] - terms->metric.excess[s];
            curvature[s] = terms->shear[s] + third * terms->trace;
            shear[s] += other.shear[s] - terms->shear[s] + third * (other.trace - terms->trace);
        }
        const punc_lanes swell = punc_root(growth * growth);
        const punc_lanes weight = shelter(seeds, offsets, p);
        const punc_lanes w3 = w * w * w;
        punc_lanes_raise(weight * (4 * swell + size_of(inverse, strain)), &change->metric);
        punc_lanes_raise(weight * w3 * w3 *
                             (size_of(inverse, shear) + 6 * swell * size_of(inverse, curvature)),
                         &change->curvature);
    }
}

#endif

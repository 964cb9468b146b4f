/* The physical fields (7), from the free data and the unknowns. */
#ifndef PUNC_CURVED_PHYSICAL_H
#define PUNC_CURVED_PHYSICAL_H

#include "curved/superposition.h"

PUNC_TARGET static punc_influence influence(const punc_seed_hole *hole, const double offset[3])
{
    const punc_lanes at[3] = {punc_spread(offset[0]), punc_spread(offset[1]),
                              punc_spread(offset[2])};
    punc_free_data data;
    punc_moving_hole(hole, at, &data);
    punc_influence felt = {.psi = data.psi.value[0]};
    PUNC_FOR(i, 3)
    {
        felt.electric[i] = data.electric[i][0];
        felt.magnetic[i] = data.magnetic[i][0];
    }
    return felt;
}

typedef struct physical {
    punc_free_data free;
    punc_dual psi;
    punc_lanes w;         /* psi^-2 */
    punc_lanes metric[6]; /* conformal */
    punc_lanes shear[6];
    punc_lanes curvature[6];
} physical;

PUNC_LANEWISE void complete(const punc_seeds *seeds, const punc_vectors *offsets,
                            const punc_nodal *solved, int first, physical *at)
{
    punc_free_data holes[PUNC_MAX_HOLES];
    punc_swirl swirl;
    punc_dual unknowns[PUNC_UNKNOWNS];
    punc_superpose(seeds, offsets, first, holes, &at->free, &swirl);
    punc_load_unknowns(solved, first, unknowns);
    punc_restore_vector(at->free.psi, unknowns);
    at->psi = punc_dual_add(at->free.psi, 1, unknowns[0]);
    at->w = 1 / (at->psi.value * at->psi.value);
    punc_with_flat_part(at->free.metric.excess, at->metric);
    punc_shear_of(&at->free.metric, unknowns + 1, at->shear);
    PUNC_FOR(s, 6)
    {
        at->shear[s] += at->free.shear[s];
        at->curvature[s] = at->w * (at->shear[s] + at->free.trace * (1.0 / 3) * at->metric[s]);
    }
}

PUNC_TARGET static void fill_fields(const punc_seeds *seeds, const punc_vectors *offsets,
                                    const punc_nodal *solved, punc_batch values[PUNC_FIELD_COUNT],
                                    punc_batch free_w)
{
    for (int p = 0; p < PUNC_BATCH; p += PUNC_LANES) {
        physical at;
        punc_lanes connection[3];
        complete(seeds, offsets, solved, p, &at);
        punc_connection(&at.free.metric, connection);
        const punc_lanes square = at.psi.value * at.psi.value;
        const punc_lanes thin = at.w * at.w * at.w;
        punc_store(free_w + p, 1 / (at.free.psi.value * at.free.psi.value));
        punc_store(values[PUNC_U] + p, punc_load(solved->value[0] + p));
        punc_store(values[PUNC_PSI] + p, at.psi.value);
        punc_store(values[PUNC_W] + p, at.w);
        punc_store(values[PUNC_CHI] + p, at.w * at.w);
        punc_store(values[PUNC_ALP] + p, at.free.lapse);
        punc_store(values[PUNC_TRK] + p, thin * at.free.trace);
        PUNC_FOR(s, 6)
        {
            punc_store(values[PUNC_GTXX + s] + p, at.metric[s]);
            punc_store(values[PUNC_GXX + s] + p, square * square * at.metric[s]);
            punc_store(values[PUNC_KXX + s] + p, at.curvature[s]);
            punc_store(values[PUNC_ATXX + s] + p, thin * at.shear[s]);
        }
        PUNC_FOR(i, 3)
        {
            punc_store(values[PUNC_EX + i] + p, thin * at.free.electric[i]);
            punc_store(values[PUNC_BX + i] + p, thin * at.free.magnetic[i]);
            punc_store(values[PUNC_AX + i] + p, at.free.potential[i]);
            punc_store(values[PUNC_GTX + i] + p, connection[i]);
        }
    }
}

PUNC_TARGET static void fill_slice(const punc_seeds *seeds, const punc_vectors *offsets,
                                   const punc_nodal *solved, int count, punc_slice_point *points)
{
    for (int first = 0; first < count; first += PUNC_LANES) {
        physical at;
        complete(seeds, offsets, solved, first, &at);
        for (int p = 0; p < PUNC_LANES && first + p < count; p++) {
            punc_slice_point *point = &points[first + p];
            const double psi = at.psi.value[p];
            const double cube = psi * psi * psi;
            for (int s = 0; s < 6; s++) {
                point->metric[s] = cube * psi * at.metric[s][p];
                point->curvature[s] = at.curvature[s][p];
                for (int k = 0; k < 3; k++) {
                    point->metric_gradient[k][s] =
                        cube * (psi * at.free.metric.slope[k][s][p] +
                                4 * at.psi.slope[k][p] * at.metric[s][p]);
                }
            }
            for (int i = 0; i < 3; i++) {
                point->electric[i] = at.free.electric[i][p] / (cube * cube);
                point->magnetic[i] = at.free.magnetic[i][p] / (cube * cube);
            }
        }
    }
}

#endif

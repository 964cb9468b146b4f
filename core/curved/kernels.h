/* Everything that is computed point by point. The formulas are in the headers that kernel_table.h
 * includes, since they are compiled once for each level of vector instructions. `offsets` are
 * always those of a batch of points from each hole in turn. */
#ifndef PUNC_CURVED_KERNELS_H
#define PUNC_CURVED_KERNELS_H

#include "base/batch.h"
#include "curved/seed_holes.h"

#include <stdbool.h>

/* u, then the three components of b. */
enum { PUNC_UNKNOWNS = 4 };

/* Each unknown and its gradient, at every node or at a batch of points. */
typedef struct punc_nodal {
    double *value[PUNC_UNKNOWNS];
    double *slope[PUNC_UNKNOWNS][3];
} punc_nodal;

/* What the equations need at a batch of nodes, besides the unknowns. The kernels lay it out. */
typedef struct punc_term_batch {
    punc_batch storage[66];
} punc_term_batch;

/* The largest changes of the metric, relatively, and of K's orthonormal components. */
typedef struct punc_change {
    double metric;
    double curvature;
} punc_change;

/* One hole's conformal factor and field densities at one point. */
typedef struct punc_influence {
    double psi;
    double electric[3];
    double magnetic[3];
} punc_influence;

typedef struct punc_curved_kernels {
    punc_influence (*influence)(const punc_seed_hole *hole, const double offset[3]);

    /* `weights` are the quadrature's. False if the sum of the holes' metrics is no metric. */
    bool (*fill_terms)(const punc_seeds *seeds, const punc_vectors *offsets,
                       const punc_batch weights, punc_term_batch *batch);

    /* At the nodes begin ... end - 1, replaces each unknown by the volume term and its gradient by
     * the flux of (9), so that -laplacian(unknown) = volume + div(flux). Sets what the integrals
     * (10) add to the holes' own mass, momentum and angular momentum. If `tapered`, the sources are
     * those of b / psi_0^2, which is what the functions below take for b. */
    void (*form_sources)(const punc_term_batch *batches, size_t begin, size_t end,
                         const punc_nodal *nodal, bool tapered, punc_adm *integrals);

    /* Raises *change to the effect, at the batch of nodes from `first`, of adding `difference` to
     * the unknowns and of taking these seeds for those of the terms. */
    void (*measure_change)(const punc_term_batch *batch, const punc_nodal *difference, size_t first,
                           const punc_seeds *seeds, const punc_vectors *offsets,
                           punc_change *change);

    /* Every field but the shift, with the stationary lapse; and psi^-2 with u = 0. */
    void (*fill_fields)(const punc_seeds *seeds, const punc_vectors *offsets,
                        const punc_nodal *solved, punc_batch values[PUNC_FIELD_COUNT],
                        punc_batch free_w);

    void (*fill_slice)(const punc_seeds *seeds, const punc_vectors *offsets,
                       const punc_nodal *solved, int count, punc_slice_point *points);
} punc_curved_kernels;

const punc_curved_kernels *punc_kernels_avx512(void);
const punc_curved_kernels *punc_kernels_avx2(void);
const punc_curved_kernels *punc_kernels_portable(void);

/* The widest that the processor runs. */
static inline const punc_curved_kernels *punc_kernels(void)
{
    const int level = punc_level();
    if (level == PUNC_LEVEL_AVX512) {
        return punc_kernels_avx512();
    }
    return level == PUNC_LEVEL_AVX2 ? punc_kernels_avx2() : punc_kernels_portable();
}

#endif

/* The eigenfunctions of one axis's part of the Laplacian, for each Fourier order m. */
#ifndef PUNC_SPECTRAL_EIGENBASIS_H
#define PUNC_SPECTRAL_EIGENBASIS_H

#include "base/team.h"
#include "numerics/collocation.h"
#include "spectral/chart.h"

#include "puncture.h"

/* Both matrices are count x nodes. As a rule they are the same one: the eigenfunctions at the
 * nodes, orthonormal under the axis's mass. */
typedef struct punc_eigenmodes {
    int count;
    const double *values;
    const double *analysis;   /* takes a source, times the quadrature weights, to amplitudes */
    const double *synthesis;  /* its transpose takes amplitudes to values */
    const double *transposed; /* of the analysis; only along t */
} punc_eigenmodes;

typedef struct punc_eigenbasis {
    punc_eigenmodes of_order[PUNC_MAX_RESOLUTION / 2];
    double *memory; /* the caller frees it, also after a failure */
} punc_eigenbasis;

/* The chart's nodes on one axis, with the quadrature weights included in mass and stiffness. */
void punc_axis_nodes(const punc_chart *chart, int axis, const punc_collocation *collocation,
                     punc_axis_node *nodes);

punc_status punc_eigenbasis_init(punc_eigenbasis *basis, const punc_chart *chart, int axis,
                                 const punc_collocation *collocation, const punc_axis_node *nodes,
                                 int orders, punc_team *team, punc_error *error);

#endif

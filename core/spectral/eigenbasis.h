/* The eigenfunctions of one axis's part of the Laplacian, for each Fourier order m. */
#ifndef PUNC_SPECTRAL_EIGENBASIS_H
#define PUNC_SPECTRAL_EIGENBASIS_H

#include "base/team.h"
#include "numerics/collocation.h"
#include "spectral/chart.h"

#include "puncture.h"

/* Functions that are orthonormal under the axis's mass, and the operator in their terms. As a rule
 * each matrix is the other's transpose, and holds the functions at the nodes. */
typedef struct punc_eigenmodes {
    int count;
    const double *values; /* the operator's diagonal */
    /* NULL for eigenfunctions. Along t it is enough, and far cheaper, to make the operator
     * tridiagonal. Entry k then couples function k to the next. */
    const double *beside;
    const double *analysis;  /* nodes x count: from a source, times the weights, to amplitudes */
    const double *synthesis; /* count x nodes: from amplitudes to values */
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

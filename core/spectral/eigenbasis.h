/* The eigenfunctions of one axis's part of the Laplacian, for each Fourier order m. */
#ifndef PUNC_SPECTRAL_EIGENBASIS_H
#define PUNC_SPECTRAL_EIGENBASIS_H

#include "numerics/collocation.h"
#include "spectral/chart.h"

#include "puncture.h"

typedef struct punc_eigenmodes {
    int count;
    const double *values;
    const double *vectors; /* count x nodes, orthonormal under the axis's mass */
} punc_eigenmodes;

typedef struct punc_eigenbasis {
    punc_eigenmodes of_order[PUNC_MAX_RESOLUTION / 2];
    double *memory;
} punc_eigenbasis;

/* From the weak form at the nodes, whose mass and stiffness include the quadrature weights. */
punc_status punc_eigenbasis_compute(punc_eigenbasis *basis, const punc_collocation *collocation,
                                    const punc_axis_node *nodes, int orders, punc_error *error);

/* The spherical harmonics, for the polar axis of a spherical chart. */
punc_status punc_eigenbasis_of_sphere(punc_eigenbasis *basis, const punc_collocation *collocation,
                                      int orders, punc_error *error);

#endif

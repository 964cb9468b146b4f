/* The Hamiltonian constraint -laplacian(u) = S in its cancellation-free form, equation (4) of
 * docs/method/flat.md, and its linearisation. */
#ifndef PUNC_FLAT_HAMILTONIAN_H
#define PUNC_FLAT_HAMILTONIAN_H

#include "physics/background.h"

/* u at a batch of points. Its gradient is read only if there is charge. */
typedef struct punc_correction {
    const double *value;
    const double *gradient[3];
} punc_correction;

/* dS = by_value du + by_gradient . grad(du). by_gradient is written only if there is charge. */
typedef struct punc_source {
    double *value;
    double *by_value;
    double *by_gradient[3];
    double *sensitivity; /* turns an error in u into the relative error of psi or of 1 + u */
} punc_source;

bool punc_system_is_charged(const punc_system *system);

/* A_ij A^ij of the conformal curvature, which depends neither on u nor on the masses. */
void punc_curvature_square(const punc_background *background, double *square);

/* False if the conformal factor is not real and positive at some point. */
bool punc_hamiltonian_source(const punc_background *background, const double *curvature_square,
                             const punc_correction *u, const punc_source *source);

#endif

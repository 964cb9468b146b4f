/* The Gauss-Legendre nodes of one chart, and the operators that act on one Fourier mode there.
 * A mode is held as a plane: its values at the nodes (i, j), padded to whole batches. */
#ifndef PUNC_SPECTRAL_PATCH_H
#define PUNC_SPECTRAL_PATCH_H

#include "spectral/eigenbasis.h"
#include "spectral/series.h"

typedef struct punc_patch {
    punc_chart chart;
    const punc_collocation *axes; /* s and t */
    int batches;                  /* in a plane */
    punc_eigenbasis basis[2];
    punc_location *locations; /* of each batch, at phi = 0; the padding repeats the last node */
    punc_jacobian *jacobians;
    double *volume; /* a plane of quadrature weights, for each radian of phi; 0 in the padding */
} punc_patch;

/* What one thread needs to apply the operators: two planes in each part, with finite values. */
typedef struct punc_patch_scratch {
    double *part[3];
} punc_patch_scratch;

/* *patch must be zeroed, and must be released even if this fails. */
punc_status punc_patch_init(punc_patch *patch, const punc_chart *chart,
                            const punc_collocation axes[2], int orders, punc_team *team,
                            punc_error *error);
void punc_patch_release(punc_patch *patch);

/* Solves -laplacian(u) = source for a mode of order m. */
void punc_patch_solve(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                      const double *source, double *u);

/* The derivatives of a mode along rho and z. */
void punc_patch_differentiate(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                              const double *u, double *by_rho, double *by_z);

/* Adds the weak divergence of a mode's flux along rho and z to its source: the negative adjoint of
 * the derivatives above. */
void punc_patch_add_divergence(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                               const double *along_rho, const double *along_z, double *source);

/* A mode's Legendre coefficients. */
void punc_patch_analyze(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                        const double *u, double *coefficients);

/* Fills planes[mode], unless it is NULL, from one chart of a series that has the same foci and
 * frame, but any resolution and scales. False if there is no memory. */
bool punc_patch_resample(const punc_patch *patch, const punc_series *series, int chart,
                         double *const planes[PUNC_MAX_RESOLUTION], punc_team *team);

#endif

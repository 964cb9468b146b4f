/* The spectral form of u. On each chart of an atlas it is the sum over modes, i and j of
 *     coefficient * envelope * P_i(2s - 1) P_j(2t - 1) * (cos or sin)(m phi). */
#ifndef PUNC_SPECTRAL_SERIES_H
#define PUNC_SPECTRAL_SERIES_H

#include "base/team.h"
#include "spectral/atlas.h"

typedef struct punc_series {
    punc_atlas atlas;
    int resolution[3];    /* nodes in s, t and phi */
    double *coefficients; /* [chart][mode][i][j]; NULL stands for u = 0 */
} punc_series;

/* Replaces *series, which may be zeroed, by one with zero coefficients. False without memory. */
bool punc_series_reset(punc_series *series, const punc_atlas *atlas, const int resolution[3]);
bool punc_series_reset_with(punc_team *team, punc_series *series, const punc_atlas *atlas,
                            const int resolution[3]);
void punc_series_release(punc_series *series);

size_t punc_series_size(const punc_series *series);

static inline double *punc_series_mode(const punc_series *series, int chart, int mode)
{
    const int *n = series->resolution;
    return series->coefficients + (size_t)(chart * punc_mode_count(n[2]) + mode) * n[0] * n[1];
}

/* Modes with m > 0 vanish on the axis only to truncation error. This makes it exact. */
void punc_series_regularize(punc_series *series);

/* For each order along one axis, over the charts first ... first + count - 1: the largest
 * coefficient, and the sum of their sizes. Returns the number of orders. */
int punc_series_spectrum(const punc_series *series, int first, int count, int axis, double *largest,
                         double *sum);

/* Scratch memory for one thread that evaluates a series; release it with free(). */
punc_batch *punc_series_workspace(const punc_series *series);

/* Sets u, and its gradient unless that is NULL. Where the distance from the axis is about 1e-8 of
 * that from a focus, the gradient has only half the digits of a double. */
void punc_series_evaluate(const punc_series *series, const double origin[3],
                          const punc_vectors *offsets, punc_batch *workspace, punc_batch u,
                          punc_vectors *gradient);

/* u at each puncture. False if there is no memory. */
bool punc_series_at_punctures(const punc_series *series, double u[PUNC_MAX_HOLES]);

#endif

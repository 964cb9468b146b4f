/* Small nonlinear least-squares problems, by the Levenberg-Marquardt method. */
#ifndef PUNC_NUMERICS_MINIMIZE_H
#define PUNC_NUMERICS_MINIMIZE_H

#include <stdbool.h>

enum { PUNC_MAX_PARAMETERS = 16 };

/* Parameters are at most of order 1. One that is out of range may give residuals that are NaN. */
typedef void punc_residual_fn(const void *context, const double *parameters, double *residuals);

typedef struct punc_fit_problem {
    punc_residual_fn *residuals;
    const void *context;
    int parameter_count;
    int residual_count;
    double *workspace; /* (parameter_count + 1) * residual_count numbers */
    /* Set by punc_minimize: the L of punc_lq_factor for the slopes and residuals at the minimum. */
    double factor[(PUNC_MAX_PARAMETERS + 1) * (PUNC_MAX_PARAMETERS + 1)];
} punc_fit_problem;

/* Moves the parameters to a minimum of the sum of the squared residuals, each of which is in units
 * of its own error. False if it finds none, or if the residuals leave a parameter undetermined. */
bool punc_minimize(punc_fit_problem *problem, double *parameters);

/* After punc_minimize: the variance of a function of the parameters that has this gradient. */
double punc_variance(const punc_fit_problem *problem, const double *gradient);

#endif

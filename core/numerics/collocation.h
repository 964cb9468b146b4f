/* Polynomials on [0, 1], held by their values at n Gauss-Legendre nodes. */
#ifndef PUNC_NUMERICS_COLLOCATION_H
#define PUNC_NUMERICS_COLLOCATION_H

#include <stdbool.h>

typedef struct punc_collocation {
    int n;
    double *nodes;
    double *weights;
    double *derivative;            /* n x n: values to slopes */
    double *analysis;              /* n x n: values to the coefficients of P_k(2x - 1) */
    double *derivative_transposed; /* for acting on rows, from the right */
    double *analysis_transposed;
} punc_collocation;

/* False if there is no memory. */
bool punc_collocation_init(punc_collocation *collocation, int n);
void punc_collocation_release(punc_collocation *collocation);

#endif

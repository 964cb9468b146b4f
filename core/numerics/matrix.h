/* Dense row-major matrices without padding. */
#ifndef PUNC_NUMERICS_MATRIX_H
#define PUNC_NUMERICS_MATRIX_H

#include "base/memory.h"

#include <cblas.h>

/* c = a b, where c is rows x columns and `inner` is the dimension summed over. */
static inline void punc_multiply(int rows, int inner, int columns, const double *a, const double *b,
                                 double *c)
{
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, columns, inner, 1, a, inner, b,
                columns, 0, c, columns);
}

/* c = a b^T */
static inline void punc_multiply_bt(int rows, int inner, int columns, const double *a,
                                    const double *b, double *c)
{
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, rows, columns, inner, 1, a, inner, b,
                inner, 0, c, columns);
}

/* c = a^T b */
static inline void punc_multiply_at(int rows, int inner, int columns, const double *a,
                                    const double *b, double *c)
{
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, rows, columns, inner, 1, a, rows, b,
                columns, 0, c, columns);
}

#endif

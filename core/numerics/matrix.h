/* Dense linear algebra for matrices of up to a few hundred rows. Nothing here allocates memory or
 * starts a thread. Matrices are row-major and, unless a view says otherwise, have no padding. */
#ifndef PUNC_NUMERICS_MATRIX_H
#define PUNC_NUMERICS_MATRIX_H

#include "base/memory.h"

#include <stdbool.h>
#include <stddef.h>

/* ---- Vectors (arrays.c) ---- */

/* The sum of x[i] y[i]. */
double punc_inner(size_t count, const double *x, const double *y);

/* The Euclidean norm, for entries whose squares do not overflow. */
double punc_length(size_t count, const double *x);

/* The sum of |x[i]|. */
double punc_absolute_sum(size_t count, const double *x);

/* y += factor x */
void punc_add_scaled(size_t count, double factor, const double *x, double *y);

/* x *= factor */
void punc_rescale(size_t count, double factor, double *x);

/* ---- Products (product.c) ---- */

/* A matrix whose entry (i, j) is data[i * down + j * across]. */
typedef struct punc_view {
    const double *data;
    ptrdiff_t down;
    ptrdiff_t across;
} punc_view;

/* The matrix whose rows are `stride` apart in `data`, and the transpose of that matrix. */
static inline punc_view punc_rows(const double *data, ptrdiff_t stride)
{
    return (punc_view){data, stride, 1};
}

static inline punc_view punc_columns(const double *data, ptrdiff_t stride)
{
    return (punc_view){data, 1, stride};
}

/* c = a b and c += a b, where c is rows x columns with its rows `stride` apart, and `inner` is the
 * dimension summed over. c must not overlap a or b. They are fastest if b comes from punc_rows.
 * Each entry is summed in order, so it does not depend on the other rows and columns. */
void punc_product(int rows, int inner, int columns, punc_view a, punc_view b, double *c,
                  ptrdiff_t stride);
void punc_add_product(int rows, int inner, int columns, punc_view a, punc_view b, double *c,
                      ptrdiff_t stride);

/* c = a b */
static inline void punc_multiply(int rows, int inner, int columns, const double *a, const double *b,
                                 double *c)
{
    punc_product(rows, inner, columns, punc_rows(a, inner), punc_rows(b, columns), c, columns);
}

/* c = a b^T */
static inline void punc_multiply_bt(int rows, int inner, int columns, const double *a,
                                    const double *b, double *c)
{
    punc_product(rows, inner, columns, punc_rows(a, inner), punc_columns(b, inner), c, columns);
}

/* c = a^T b */
static inline void punc_multiply_at(int rows, int inner, int columns, const double *a,
                                    const double *b, double *c)
{
    punc_product(rows, inner, columns, punc_columns(a, rows), punc_rows(b, columns), c, columns);
}

/* Writes the transpose of a, which is rows x columns. */
void punc_transpose(int rows, int columns, const double *a, double *transposed);

/* ---- Linear systems (lapack.c) ---- */

#define PUNC_MAX_ROWS 512 /* for all that follows; the least is 1 */

/* Replaces the n x n matrix a by its LU factors, with partial pivoting. False if a pivot is zero or
 * not finite; solving with such factors gives values that are not finite. */
bool punc_lu_factor(int n, double *a, int *pivots);

/* Replaces b, which is n x sides, by the solution of a x = b. */
void punc_lu_solve(int n, const double *factors, const int *pivots, int sides, double *b);

/* Both steps, for one right-hand side. It overwrites a. If it returns false, as it does for
 * an empty system, b is unchanged. */
bool punc_solve_linear(int n, double *a, int *pivots, double *b);

/* Replaces the lower triangle of the symmetric matrix a by L, where a = L L^T. False unless a is
 * positive definite. */
bool punc_cholesky_factor(int n, double *a);

/* The same L for the matrix a a^T, without forming that product and squaring the condition number:
 * a = L Q, with orthonormal rows in Q. It overwrites a, which is rows x columns. `lower` is
 * rows x rows, and its diagonal may have either sign. */
void punc_lq_factor(int rows, int columns, double *a, double *lower);

/* Replace the vector b by the solution of L x = b and of L^T x = b. L's rows are `stride` apart. */
void punc_lower_solve(int n, const double *lower, int stride, double *b);
void punc_transposed_solve(int n, const double *lower, int stride, double *b);

/* ---- Symmetric matrices (lapack.c) ----
 * The rows are first ordered by their diagonal entries. That keeps the small eigenvalues
 * of a graded matrix accurate, even if they lie far below the round-off of the large ones. */

/* The doubles in `work`, in whole cache lines. */
#define PUNC_SYMMETRIC_WORK(n) ((size_t)((n) + 2) * (((n) + 7) / 8 * 8))

/* Replaces a by its orthonormal eigenvectors, one in each row, by rising eigenvalue. False if a is
 * not finite. */
bool punc_symmetric_eigen(int n, double *a, double *values, double *work);

/* Replaces a by an orthogonal q for which q a q^T is tridiagonal. beside[k] is the entry to the
 * right of diagonal[k], and the last is 0. False if a is not finite. */
bool punc_symmetric_reduce(int n, double *a, double *diagonal, double *beside, double *work);

#endif

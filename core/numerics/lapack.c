/* The factorisations and eigenproblems of matrix.h, by LAPACK. No other file calls it.
 *
 * LAPACK's matrices are column-major, so it sees the transpose of each of ours. core.mk seals the
 * reference LAPACK into this file's object, unless the build names a shared one. The routines are
 * those that need no Fortran run-time library. */
#include "numerics/matrix.h"

#include "puncture.h"

#include <math.h>

/* Fortran takes the length of each string after the other arguments. */
void dgetf2_(const int *rows, const int *columns, double *a, const int *stride, int *pivots,
             int *info);
void dgetrs_(const char *turned, const int *n, const int *sides, const double *a, const int *stride,
             const int *pivots, double *b, const int *b_stride, int *info, size_t);
void dpotf2_(const char *half, const int *n, double *a, const int *stride, int *info, size_t);
void dgeqr2_(const int *rows, const int *columns, double *a, const int *stride, double *weights,
             double *work, int *info);
void dtrsv_(const char *half, const char *turned, const char *unit, const int *n, const double *a,
            const int *stride, double *x, const int *step, size_t, size_t, size_t);
void dsytd2_(const char *half, const int *n, double *a, const int *stride, double *diagonal,
             double *beside, double *weights, int *info, size_t);
void dorgtr_(const char *half, const int *n, double *a, const int *stride, const double *weights,
             double *work, const int *work_size, int *info, size_t);
void dsteqr_(const char *job, const int *n, double *diagonal, double *beside, double *vectors,
             const int *stride, double *work, int *info, size_t);

static const int ONE = 1;

#ifdef PUNC_SEALED_LAPACK
/* LAPACK's own would print and stop the program. The routine that called it returns a failure. */
void xerbla_(const char *routine, const int *argument, size_t length);
void xerbla_(const char *routine, const int *argument, size_t length)
{
    (void)routine;
    (void)argument;
    (void)length;
}

void punc_use_serial_blas(void)
{
}
#else
extern void openblas_set_num_threads(int count) __attribute__((weak));

void punc_use_serial_blas(void)
{
    if (openblas_set_num_threads) {
        openblas_set_num_threads(1);
    }
}
#endif

static bool is_finite(int count, const double *x)
{
    return isfinite(punc_absolute_sum(count, x));
}

bool punc_lu_factor(int n, double *a, int *pivots)
{
    int info = 0;
    dgetf2_(&n, &n, a, &n, pivots, &info);
    return info == 0 && is_finite(n * n, a);
}

void punc_lu_solve(int n, const double *factors, const int *pivots, int sides, double *b)
{
    double column[PUNC_MAX_ROWS];
    for (int side = 0; side < sides; side++) {
        int info = 0;
        for (int i = 0; i < n; i++) {
            column[i] = b[i * sides + side];
        }
        dgetrs_("T", &n, &ONE, factors, &n, pivots, column, &n, &info, 1);
        for (int i = 0; i < n; i++) {
            b[i * sides + side] = column[i];
        }
    }
}

bool punc_solve_linear(int n, double *a, int *pivots, double *b)
{
    const bool regular = n > 0 && punc_lu_factor(n, a, pivots);
    if (regular) {
        punc_lu_solve(n, a, pivots, 1, b);
    }
    return regular;
}

bool punc_cholesky_factor(int n, double *a)
{
    int info = 0;
    dpotf2_("U", &n, a, &n, &info, 1);
    return info == 0 && is_finite(n * n, a);
}

void punc_lower_solve(int n, const double *lower, int stride, double *b)
{
    dtrsv_("U", "T", "N", &n, lower, &stride, b, &ONE, 1, 1, 1);
}

void punc_transposed_solve(int n, const double *lower, int stride, double *b)
{
    dtrsv_("U", "N", "N", &n, lower, &stride, b, &ONE, 1, 1, 1);
}

void punc_lq_factor(int rows, int columns, double *a, double *lower)
{
    double weights[PUNC_MAX_ROWS];
    double work[PUNC_MAX_ROWS];
    int info = 0;
    dgeqr2_(&columns, &rows, a, &columns, weights, work, &info);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < rows; j++) {
            lower[i * rows + j] = j <= i && j < columns ? a[(size_t)i * columns + j] : 0;
        }
    }
}

/* A graded matrix keeps its small eigenvalues only if the reduction meets the large entries first.
 * So this orders the rows and columns by falling diagonal entry. */
static void sort_by_diagonal(int n, const double *a, int *order, double *sorted)
{
    for (int i = 0; i < n; i++) {
        int place = i;
        for (; place > 0 && fabs(a[order[place - 1] * (n + 1)]) < fabs(a[i * (n + 1)]); place--) {
            order[place] = order[place - 1];
        }
        order[place] = i;
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            sorted[i * n + j] = a[order[i] * n + order[j]];
        }
    }
}

bool punc_symmetric_reduce(int n, double *a, double *diagonal, double *beside, double *work)
{
    if (!is_finite(n * n, a)) {
        return false;
    }
    int order[PUNC_MAX_ROWS];
    int info = 0;
    double *weights = work + n * n;
    sort_by_diagonal(n, a, order, work);
    dsytd2_("L", &n, work, &n, diagonal, beside, weights, &info, 1);
    beside[n - 1] = 0;
    dorgtr_("L", &n, work, &n, weights, weights + n, &n, &info, 1);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            a[i * n + order[j]] = work[i * n + j];
        }
    }
    return info == 0;
}

bool punc_symmetric_eigen(int n, double *a, double *values, double *work)
{
    double beside[PUNC_MAX_ROWS];
    int info = 0;
    if (!punc_symmetric_reduce(n, a, values, beside, work)) {
        return false;
    }
    dsteqr_("V", &n, values, beside, a, &n, work, &info, 1);
    return info == 0;
}

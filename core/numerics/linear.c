/* The linear systems of matrix.h, after Golub and Van Loan, Matrix Computations, chapters 3 to 5.
 */
#include "numerics/matrix.h"

#include <float.h>
#include <math.h>

static void swap_rows(int count, double *x, double *y)
{
    for (int j = 0; j < count; j++) {
        const double kept = x[j];
        x[j] = y[j];
        y[j] = kept;
    }
}

bool punc_lu_factor(int n, double *a, int *pivots)
{
    bool regular = true;
    for (int k = 0; k < n; k++) {
        double *top = a + k * n;
        pivots[k] = k;
        for (int i = k + 1; i < n; i++) {
            pivots[k] = fabs(a[i * n + k]) > fabs(a[pivots[k] * n + k]) ? i : pivots[k];
        }
        swap_rows(n, top, a + pivots[k] * n);
        regular = regular && top[k] != 0 && isfinite(top[k]);
        for (double *row = top + n; row < a + n * n; row += n) {
            row[k] /= top[k];
            punc_add_scaled(n - k - 1, -row[k], top + k + 1, row + k + 1);
        }
    }
    return regular;
}

/* The sum of row[j] x[j * stride] for first <= j < end. */
static double partial_sum(const double *row, int first, int end, const double *x, int stride)
{
    double sum = 0;
    for (int j = first; j < end; j++) {
        sum += row[j] * x[j * stride];
    }
    return sum;
}

/* Solves with the upper triangle of a, for each of the columns of b. */
static void substitute_back(int n, const double *a, int sides, double *b)
{
    for (int i = n - 1; i >= 0; i--) {
        for (double *x = b; x < b + sides; x++) {
            x[i * sides] =
                (x[i * sides] - partial_sum(a + i * n, i + 1, n, x, sides)) / a[i * n + i];
        }
    }
}

void punc_lu_solve(int n, const double *factors, const int *pivots, int sides, double *b)
{
    for (int i = 0; i < n; i++) {
        swap_rows(sides, b + i * sides, b + pivots[i] * sides);
        for (double *x = b; x < b + sides; x++) {
            x[i * sides] -= partial_sum(factors + i * n, 0, i, x, sides);
        }
    }
    substitute_back(n, factors, sides, b);
}

bool punc_solve_linear(int n, double *a, int *pivots, double *b)
{
    const bool regular = punc_lu_factor(n, a, pivots);
    if (regular) {
        punc_lu_solve(n, a, pivots, 1, b);
    }
    return regular;
}

bool punc_cholesky_factor(int n, double *a)
{
    for (int i = 0; i < n; i++) {
        double *row = a + i * n;
        for (int j = 0; j < i; j++) {
            row[j] = (row[j] - partial_sum(row, 0, j, a + j * n, 1)) / a[j * n + j];
        }
        const double square = row[i] - partial_sum(row, 0, i, row, 1);
        if (!(square > 0 && isfinite(square))) {
            return false;
        }
        row[i] = sqrt(square);
    }
    return true;
}

void punc_cholesky_solve(int n, const double *factor, double *b)
{
    for (int i = 0; i < n; i++) {
        b[i] = (b[i] - partial_sum(factor + i * n, 0, i, b, 1)) / factor[i * n + i];
    }
    for (int i = n - 1; i >= 0; i--) {
        b[i] /= factor[i * n + i];
        punc_add_scaled(i, -b[i], factor + i * n, b);
    }
}

static double strided_inner(int count, const double *x, size_t x_stride, const double *y,
                            size_t y_stride)
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        sum += x[i * x_stride] * y[i * y_stride];
    }
    return sum;
}

/* y -= weight (v . y) v */
static void reflect(int count, const double *v, size_t v_stride, double weight, double *y,
                    size_t y_stride)
{
    const double share = weight * strided_inner(count, v, v_stride, y, y_stride);
    for (int i = 0; i < count; i++) {
        y[i * y_stride] -= share * v[i * v_stride];
    }
}

bool punc_least_squares(int rows, int columns, double *a, double *b)
{
    if (rows < columns) {
        return false;
    }
    for (int k = 0; k < columns; k++) {
        double *v = a + k * columns + k;
        const double whole = sqrt(strided_inner(rows, a + k, columns, a + k, columns));
        const double length = copysign(sqrt(strided_inner(rows - k, v, columns, v, columns)), *v);
        if (!(fabs(length) > (rows + 8) * DBL_EPSILON * whole)) {
            return false;
        }
        *v += length;
        const double weight = 1 / (length * *v);
        for (int j = 1; k + j < columns; j++) {
            reflect(rows - k, v, columns, weight, v + j, columns);
        }
        reflect(rows - k, v, columns, weight, b + k, 1);
        *v = -length;
    }
    substitute_back(columns, a, 1, b);
    return true;
}

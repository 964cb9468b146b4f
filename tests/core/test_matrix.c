/* The library's linear algebra against OpenBLAS. The library's own LAPACK is another, sealed copy.
 */
#include "base/level.h"
#include "numerics/product.h"
#include "support/cases.h"
#include "support/near.h"

#include <cblas.h>
#include <float.h>
#include <lapacke.h>

static double *random_doubles(uint64_t *seed, size_t count)
{
    double *values = malloc(sizeof(double) * (count ? count : 1));
    assert_non_null(values);
    for (size_t k = 0; k < count; k++) {
        values[k] = random_between(seed, -1, 1);
    }
    return values;
}

static double *copy_of(const double *values, size_t count)
{
    double *copy = malloc(sizeof(double) * count);
    assert_non_null(copy);
    return memcpy(copy, values, sizeof(double) * count);
}

static void assert_all_near(size_t count, const double *a, const double *b, double tolerance)
{
    for (size_t k = 0; k < count; k++) {
        assert_near(a[k], b[k], tolerance);
    }
}

/* c has padding, which must stay as it is. */
static void check_product(int level, int rows, int inner, int columns, uint64_t *seed)
{
    static void (*const kernels[])(const punc_product_task *) = {
        punc_product_portable, punc_product_avx2, punc_product_avx512};
    const bool turn_a = random_between(seed, 0, 1) < 0.5;
    const bool turn_b = random_between(seed, 0, 1) < 0.5;
    const bool add = random_between(seed, 0, 1) < 0.5;
    const int stride = columns + 3;
    double *a = random_doubles(seed, rows * inner);
    double *b = random_doubles(seed, inner * columns);
    double *c = random_doubles(seed, rows * stride);
    double *expected = copy_of(c, rows * stride);
    cblas_dgemm(CblasRowMajor, turn_a ? CblasTrans : CblasNoTrans,
                turn_b ? CblasTrans : CblasNoTrans, rows, columns, inner, 1, a,
                turn_a ? rows : inner, b, turn_b ? inner : columns, add, expected, stride);
    kernels[level](&(punc_product_task){
        rows, inner, columns, add, turn_a ? punc_columns(a, rows) : punc_rows(a, inner),
        turn_b ? punc_columns(b, inner) : punc_rows(b, columns), c, stride});
    assert_all_near(rows * stride, c, expected, 8 * (inner + 1) * DBL_EPSILON);
    free(a);
    free(b);
    free(c);
    free(expected);
}

static void every_kernel_multiplies_every_shape(void **state)
{
    (void)state;
    static const int inners[] = {1, 2, 7, 128, 129, 300};
    uint64_t seed = 1;
    for (int level = 0; level <= punc_level(); level++) {
        for (int rows = 1; rows <= 17; rows++) {
            for (int columns = 1; columns <= 75; columns++) {
                check_product(level, rows, inners[(rows + columns) % 6], columns, &seed);
            }
        }
    }
}

static void an_empty_sum_is_zero(void **state)
{
    (void)state;
    const double unused[1] = {NAN};
    double c[4] = {NAN, NAN, NAN, NAN};
    punc_multiply(2, 0, 2, unused, unused, c);
    assert_near(punc_absolute_sum(4, c), 0, 0);
}

static void vector_operations(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int n = 1; n < 140; n++) {
        double *x = random_doubles(&seed, n);
        double *y = random_doubles(&seed, n);
        double *expected = copy_of(y, n);
        assert_near(punc_inner(n, x, y), cblas_ddot(n, x, 1, y, 1), 1e-13);
        assert_near(punc_length(n, x), cblas_dnrm2(n, x, 1), 1e-13);
        assert_near(punc_absolute_sum(n, x), cblas_dasum(n, x, 1), 1e-12);
        punc_add_scaled(n, 0.3, x, y);
        punc_rescale(n, -2, y);
        cblas_daxpy(n, 0.3, x, 1, expected, 1);
        cblas_dscal(n, -2, expected, 1);
        assert_all_near(n, y, expected, 1e-14);
        free(x);
        free(y);
        free(expected);
    }
}

enum { LARGEST = 40 };

static void linear_systems(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int pivots[LARGEST];
    for (int n = 1; n <= LARGEST; n++) {
        double *a = random_doubles(&seed, n * n);
        double *b = random_doubles(&seed, 2 * n);
        a[0] = n > 1 ? 0 : 1; /* which needs a pivot */
        double *factors = copy_of(a, n * n);
        double *x = copy_of(b, 2 * n);
        assert_true(punc_lu_factor(n, factors, pivots));
        punc_lu_solve(n, factors, pivots, 2, x);
        assert_int_equal(LAPACKE_dgesv(LAPACK_ROW_MAJOR, n, 2, a, n, pivots, b, 2), 0);
        assert_all_near(2 * n, x, b, 1e-10 * punc_length(2 * n, b));
        free(a);
        free(b);
        free(factors);
        free(x);
    }
    double side[2] = {5, 7};
    assert_false(punc_solve_linear(2, (double[]){1, 2, 2, 4}, pivots, side));
    assert_false(punc_solve_linear(2, (double[]){1, NAN, 2, 4}, pivots, side));
    assert_all_near(2, side, (double[]){5, 7}, 0);
    assert_true(punc_solve_linear(2, (double[]){0, 1, 2, 0}, pivots, side));
    assert_all_near(2, side, (double[]){3.5, 5}, 0);
}

/* Its eigenvalues lie between 1 and about n. */
static double *positive_definite(uint64_t *seed, int n)
{
    double *root = random_doubles(seed, n * n);
    double *a = copy_of(root, n * n);
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, n, n, n, 1, root, n, root, n, 0, a, n);
    for (int i = 0; i < n; i++) {
        a[i * n + i] += 1;
    }
    free(root);
    return a;
}

static void positive_definite_systems(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (int n = 1; n <= LARGEST; n++) {
        double *a = positive_definite(&seed, n);
        double *b = random_doubles(&seed, n);
        double *factor = copy_of(a, n * n);
        double *x = copy_of(b, n);
        assert_true(punc_cholesky_factor(n, factor));
        punc_lower_solve(n, factor, n, x);
        punc_transposed_solve(n, factor, n, x);
        assert_int_equal(LAPACKE_dposv(LAPACK_ROW_MAJOR, 'L', n, 1, a, n, b, 1), 0);
        assert_all_near(n, x, b, 1e-12);
        free(a);
        free(b);
        free(factor);
        free(x);
    }
    assert_false(punc_cholesky_factor(2, (double[]){1, 2, 2, 1}));
}

/* The last row is a known mix of the others, which are so nearly parallel that the normal equations
 * would keep no digit of it. */
static void least_squares_without_squaring(void **state)
{
    (void)state;
    enum { N = 6, LENGTH = 50 };
    uint64_t seed = 5;
    double *a = random_doubles(&seed, (N + 1) * LENGTH);
    double *mix = random_doubles(&seed, N);
    for (int k = LENGTH; k < N * LENGTH; k++) {
        a[k] = a[k % LENGTH] + 1e-8 * a[k];
    }
    cblas_dgemv(CblasRowMajor, CblasTrans, N, LENGTH, 1, a, LENGTH, mix, 1, 0, a + N * LENGTH, 1);
    double lower[(N + 1) * (N + 1)];
    punc_lq_factor(N + 1, LENGTH, a, lower);
    punc_transposed_solve(N, lower, N + 1, lower + N * (N + 1));
    assert_all_near(N, lower + N * (N + 1), mix, 1e-6);
    assert_near(lower[N * (N + 1) + N], 0, 1e-13);
    free(a);
    free(mix);
}

/* q must be orthogonal, and q a q^T the given matrix, which is diagonal if `beside` is NULL. */
static void check_similar(int n, const double *a, const double *q, const double *diagonal,
                          const double *beside)
{
    double image[LARGEST * LARGEST];
    double result[LARGEST * LARGEST];
    double overlap[LARGEST * LARGEST];
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, q, n, a, n, 0, image, n);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 1, image, n, q, n, 0, result, n);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 1, q, n, q, n, 0, overlap, n);
    for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
            const double off_diagonal = beside && j == i + 1 ? beside[i] : 0;
            const double expected = j == i ? diagonal[i] : off_diagonal;
            assert_near(result[i * n + j], expected, 1e-12);
            assert_near(overlap[i * n + j], i == j, 1e-13);
        }
    }
}

/* Every third matrix is all ones and every third diagonal, so eigenvalues repeat. */
static void symmetric_matrices(void **state)
{
    (void)state;
    uint64_t seed = 6;
    double work[PUNC_SYMMETRIC_WORK(LARGEST)];
    double values[LARGEST];
    double other[LARGEST];
    for (int trial = 3; trial < 3 * LARGEST; trial++) {
        const int n = trial / 3;
        double *a = random_doubles(&seed, n * n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                const double kinds[3] = {a[i * n + j], 1, i == j ? i % 3 - 1 : 0};
                a[i * n + j] = a[j * n + i] = kinds[trial % 3];
            }
        }
        double *q = copy_of(a, n * n);
        assert_true(punc_symmetric_reduce(n, q, values, other, work));
        check_similar(n, a, q, values, other);
        memcpy(q, a, sizeof(double) * n * n);
        assert_true(punc_symmetric_eigen(n, q, values, work));
        check_similar(n, a, q, values, NULL);
        assert_int_equal(LAPACKE_dsyev(LAPACK_ROW_MAJOR, 'N', 'L', n, a, n, other), 0);
        assert_all_near(n, values, other, 1e-12);
        free(a);
        free(q);
    }
    assert_false(punc_symmetric_eigen(2, (double[]){1, NAN, NAN, 1}, values, work));
    assert_false(punc_symmetric_reduce(2, (double[]){1, NAN, NAN, 1}, values, other, work));
}

/* The eigenvalues span 40 decades, in shuffled rows. The reference is LAPACK's Jacobi method on the
 * Cholesky factor, which finds each to high relative accuracy (Demmel and Veselic 1992). */
static void small_eigenvalues_of_graded_matrices(void **state)
{
    (void)state;
    enum { N = LARGEST };
    uint64_t seed = 7;
    double work[PUNC_SYMMETRIC_WORK(N)];
    double values[N];
    double singular[N];
    double statistics[6];
    for (int trial = 0; trial < 20; trial++) {
        double *a = positive_definite(&seed, N);
        for (int k = 0; k < N * N; k++) {
            const int grades = (k / N * 17 + trial) % N + (k % N * 17 + trial) % N;
            a[k] *= pow(10, grades / 2.0 - 10);
        }
        double *factor = copy_of(a, N * N);
        assert_true(punc_symmetric_eigen(N, a, values, work));
        assert_int_equal(LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'U', N, factor, N), 0);
        LAPACKE_dlaset(LAPACK_COL_MAJOR, 'L', N - 1, N - 1, 0, 0, factor + 1, N);
        assert_int_equal(LAPACKE_dgesvj(LAPACK_COL_MAJOR, 'G', 'N', 'N', N, N, factor, N, singular,
                                        0, a, N, statistics),
                         0);
        for (int k = 0; k < N; k++) {
            assert_near(values[k] / pow(statistics[0] * singular[N - 1 - k], 2), 1, 1e-10);
        }
        free(a);
        free(factor);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_kernel_multiplies_every_shape),
                                       cmocka_unit_test(an_empty_sum_is_zero),
                                       cmocka_unit_test(vector_operations),
                                       cmocka_unit_test(linear_systems),
                                       cmocka_unit_test(positive_definite_systems),
                                       cmocka_unit_test(least_squares_without_squaring),
                                       cmocka_unit_test(symmetric_matrices),
                                       cmocka_unit_test(small_eigenvalues_of_graded_matrices)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

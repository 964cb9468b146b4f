/* The building blocks, against libm and closed forms. */
#include "numerics/collocation.h"
#include "numerics/elementary.h"
#include "numerics/gmres.h"
#include "numerics/legendre.h"
#include "numerics/minimize.h"
#include "support/cases.h"
#include "support/near.h"

static void elementary_functions_match_libm(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int k = 0; k < 20000; k++) {
        const double x = exp(random_between(&seed, -30, 30));
        const double angle = random_between(&seed, 0, M_PI / 2);
        assert_near(punc_log(x), log(x), 4e-16 * (1 + fabs(log(x))));
        assert_near(punc_asinh(x), asinh(x), 5e-16 * (1 + asinh(x)));
        assert_near(punc_angle(x * sin(angle), x * cos(angle)), angle, 7e-16);
    }
    assert_near(punc_angle(0, 1), 0, 0);
    assert_near(punc_angle(1, 0), M_PI / 2, 0);
}

static void collocation_integrates_and_differentiates(void **state)
{
    (void)state;
    const int sizes[] = {15, 32, 256};
    for (int k = 0; k < 3; k++) {
        const int n = sizes[k];
        punc_collocation grid;
        assert_true(punc_collocation_init(&grid, n));
        double integral = 0;
        for (int i = 0; i < n; i++) {
            double slope = 0;
            for (int j = 0; j < n; j++) {
                slope += grid.derivative[i * n + j] * exp(grid.nodes[j]);
            }
            assert_near(slope, exp(grid.nodes[i]), 1e-14 * n * n);
            integral += grid.weights[i] * exp(grid.nodes[i]);
        }
        assert_near(integral, M_E - 1, 2e-15);
        punc_collocation_release(&grid);
    }
}

static void polar_harmonics_match_a_closed_form(void **state)
{
    (void)state;
    const double theta = 0.7;
    const double norm = sqrt(105 / M_PI) / 4; /* of l = 3, m = 2 */
    double values[2];
    double slopes[2];
    double over_sine[2];
    punc_polar_harmonics(3, 2, cos(theta), sin(theta), values, slopes, over_sine);
    assert_near(values[1], norm * pow(sin(theta), 2) * cos(theta), 1e-15);
    assert_near(slopes[1], norm * sin(theta) * (3 * pow(cos(theta), 2) - 1), 1e-15);
    assert_near(over_sine[1], norm * sin(2 * theta), 1e-15);
}

enum { SIZE = 30 };

static punc_status apply_lopsided(void *context, const double *in, double *out, punc_error *error)
{
    (void)context;
    (void)error;
    for (int i = 0; i < SIZE; i++) {
        out[i] = 2 * in[i] + 0.5 * in[(i + 1) % SIZE] - 0.2 * in[(i + 7) % SIZE];
    }
    return PUNC_OK;
}

static void gmres_inverts_an_unsymmetric_operator(void **state)
{
    (void)state;
    double truth[SIZE];
    double vector[SIZE];
    double reached = 1;
    for (int i = 0; i < SIZE; i++) {
        truth[i] = sin(i * i);
    }
    apply_lopsided(NULL, truth, vector, NULL);
    punc_gmres *gmres = punc_gmres_create(SIZE, SIZE);
    assert_int_equal(punc_gmres_solve(gmres, apply_lopsided, NULL, vector, 1e-12, &reached, NULL),
                     0);
    assert_true(reached <= 1e-12);
    for (int i = 0; i < SIZE; i++) {
        assert_near(vector[i], truth[i], 1e-11);
    }
    punc_gmres_free(gmres);
}

/* Its root is the context, and negative parameters are out of range. */
static void line_with_an_edge(const void *root, const double *parameters, double *residuals)
{
    residuals[0] = parameters[0] < 0 ? NAN : (parameters[0] - *(const double *)root) / 0.1;
}

static void the_edge_of_a_range_is_no_minimum(void **state)
{
    (void)state;
    double root = 0.2, parameter = 0.5, workspace[2];
    punc_fit_problem problem = {.residuals = line_with_an_edge,
                                .context = &root,
                                .parameter_count = 1,
                                .residual_count = 1,
                                .workspace = workspace};
    assert_true(punc_minimize(&problem, &parameter));
    assert_near(parameter, root, 1e-4);
    root = -1;
    assert_false(punc_minimize(&problem, &parameter));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elementary_functions_match_libm),
        cmocka_unit_test(collocation_integrates_and_differentiates),
        cmocka_unit_test(polar_harmonics_match_a_closed_form),
        cmocka_unit_test(gmres_inverts_an_unsymmetric_operator),
        cmocka_unit_test(the_edge_of_a_range_is_no_minimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

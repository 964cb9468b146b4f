/* Derivatives against closed forms, and against differences of tight solves on their own grids. */
#include "support/cases.h"
#include "support/near.h"

#include <string.h>

/* It must be near, and its estimate must say so without being useless. */
#define assert_derivative(d, member, expected)                                                     \
    do {                                                                                           \
        assert_near((d).value.member, expected, 1e-6);                                             \
        assert_near((d).value.member, expected, (d).error.member + 1e-9);                          \
        assert_true((d).error.member < 1e-5);                                                      \
    } while (0)

static punc_derivative derivative_of(const punc_request *request, const char *name)
{
    punc_solution *solution = solved(request);
    punc_derivative derivative;
    punc_error error;
    if (punc_solution_derivative(solution, name, NULL, &derivative, &error)) {
        fail_msg("%s", error.message);
    }
    punc_solution_free(solution);
    return derivative;
}

/* Brill and Lindquist: M_1 = m_1 + m_1 m_2 / 2d, and the ADM mass is m_1 + m_2. */
static void holes_at_rest(void **state)
{
    (void)state;
    const double m1 = 0.6, m2 = 0.4, d = 5;
    punc_request request = {
        .hole_count = 2, .holes = {{.mass = m1, .position = {3}}, {.mass = m2, .position = {-2}}}};
    punc_derivative by = derivative_of(&request, "punctures[0].bare_mass");
    assert_derivative(by, adm.mass, 1);
    assert_derivative(by, holes[0].puncture_mass, 1 + m2 / (2 * d));
    assert_derivative(by, holes[1].puncture_mass, m2 / (2 * d));
    by = derivative_of(&request, "punctures[1].position[0]");
    assert_derivative(by, holes[0].puncture_mass, m1 * m2 / (2 * d * d));
    by = derivative_of(&request, "punctures[1].momentum[1]");
    assert_derivative(by, adm.mass, 0);
    assert_derivative(by, adm.angular_momentum[2], -2);

    /* At fixed M_1 = M_2 = M, the bare masses are d (sqrt(1 + 2M/d) - 1). */
    request.holes[0].mass_kind = request.holes[1].mass_kind = PUNC_TARGET_MASS;
    request.holes[0].mass = request.holes[1].mass = 0.5;
    const double root = sqrt(1 + 1 / d), slope = root - 1 - 1 / (2 * d * root);
    by = derivative_of(&request, "punctures[0].position[0]");
    assert_derivative(by, holes[1].bare_mass, slope);
    assert_derivative(by, adm.mass, 2 * slope);
}

/* The areal radius is M + sqrt(M^2 - Q^2). */
static void a_charged_hole(void **state)
{
    (void)state;
    const double charges[] = {0.5, 0.99};
    for (int k = 0; k < 2; k++) {
        const double q = charges[k], root = sqrt(1 - q * q);
        const punc_request request = {.hole_count = 1, .holes = {{.mass = 1, .charge = q}}};
        const punc_derivative by = derivative_of(&request, "punctures[0].charge");
        assert_derivative(by, horizons[0].areal_radius, -q / root);
        assert_derivative(by, horizons[0].charge, 1);
        assert_derivative(by, horizons[0].mass, 0);
    }
}

/* The area is 4 pi (2 M r - Q^2), with r = M + sqrt(M^2 - J^2/M^2 - Q^2). */
static void the_kerr_newman_slice(void **state)
{
    (void)state;
    const punc_request request = {.kind = PUNC_KERR_NEWMAN,
                                  .hole_count = 1,
                                  .holes = {{.mass = 1, .charge = 0.3, .spin = {0, 0, 0.6}}}};
    const double root = sqrt(1 - 0.36 - 0.09), area = 4 * M_PI * (2 + 2 * root - 0.09);
    const punc_derivative by = derivative_of(&request, "kerr_newman.spin[2]");
    assert_derivative(by, horizons[0].irreducible_mass, -0.6 / root / sqrt(area / M_PI));
    assert_derivative(by, horizons[0].spin, 1);
    assert_derivative(by, adm.mass, 0);
}

static void a_kink_has_an_error_as_large_as_its_slopes(void **state)
{
    (void)state;
    const punc_request request = {.hole_count = 1,
                                  .holes = {{.mass_kind = PUNC_TARGET_MASS, .mass = 2}}};
    const punc_derivative by = derivative_of(&request, "punctures[0].dimensionless_spin[1]");
    assert_derivative(by, adm.angular_momentum[1], 4);
    assert_true(by.error.horizons[0].spin >= 4);
}

/* A sixth-order difference with long steps, each point refined on its own. */
static void a_generic_binary(void **state)
{
    (void)state;
    const double weights[] = {-1, 9, -45, 45, -9, 1}, steps[] = {-3, -2, -1, 1, 2, 3}, h = 0.01;
    const punc_request request = reference_named("paper_generic").request;
    double adm = 0, puncture = 0, area = 0, spin = 0;
    for (int k = 0; k < 6; k++) {
        punc_request moved = request;
        punc_solution *solution = NULL;
        moved.tolerance = 1e-11;
        moved.holes[1].charge += steps[k] * h;
        assert_int_equal(punc_solve(&moved, NULL, &solution, NULL, NULL), PUNC_OK);
        const double weight = weights[k] / (60 * h);
        adm += weight * punc_solution_summary(solution)->adm.mass;
        puncture += weight * punc_solution_summary(solution)->holes[0].puncture_mass;
        area += weight * punc_solution_horizon(solution, 1)->irreducible_mass;
        spin += weight * punc_solution_horizon(solution, 1)->dimensionless_spin;
        punc_solution_free(solution);
    }
    const punc_derivative by = derivative_of(&request, "punctures[1].charge");
    assert_derivative(by, adm.mass, adm);
    assert_derivative(by, holes[0].puncture_mass, puncture);
    assert_derivative(by, horizons[1].irreducible_mass, area);
    assert_derivative(by, horizons[1].dimensionless_spin, spin);
}

/* A target mass without spin has the most names. */
static void the_last_of_the_most_holes_has_its_numbers(void **state)
{
    (void)state;
    punc_request request = {.hole_count = PUNC_MAX_HOLES, .tolerance = PUNC_MAX_TOLERANCE};
    for (int n = 0; n < PUNC_MAX_HOLES; n++) {
        request.holes[n] =
            (punc_hole){.mass_kind = PUNC_TARGET_MASS, .mass = 1, .position = {30.0 * n}};
    }
    punc_solution *solution = NULL;
    const punc_control control = {.skip_horizons = 1};
    assert_int_equal(punc_solve(&request, &control, &solution, NULL, NULL), PUNC_OK);
    char name[PUNC_NAME_SIZE];
    assert_true(punc_solution_number(solution, "punctures[9].dimensionless_spin", 2, name));
    assert_string_equal(name, "punctures[9].dimensionless_spin[2]");
    punc_solution_free(solution);
}

static int cancel(void *context, const punc_progress *progress)
{
    (void)context;
    return progress->fraction > 0.5;
}

static void failures_name_their_cause(void **state)
{
    (void)state;
    punc_request request = {.hole_count = 1, .holes = {{.mass = 1, .charge = 1}}};
    punc_solution *solution = solved(&request);
    punc_derivative by;
    punc_error error;
    assert_int_equal(punc_solution_derivative(solution, "punctures[0].charge", NULL, &by, &error),
                     PUNC_INVALID);
    assert_string_equal(error.field, "punctures[0].charge");
    assert_non_null(strstr(error.message, "naked singularity"));
    assert_int_equal(punc_solution_derivative(solution, "tolerance", NULL, &by, NULL),
                     PUNC_INVALID);

    const char *name = "punctures[0].position[0]";
    const punc_control cancelling = {.on_progress = cancel}, hasty = {.time_limit = 1e-9};
    assert_int_equal(punc_solution_derivative(solution, name, &cancelling, &by, NULL),
                     PUNC_CANCELLED);
    assert_int_equal(punc_solution_derivative(solution, name, &hasty, &by, NULL), PUNC_TIME_LIMIT);
    assert_int_equal(punc_solution_derivative(solution, name, NULL, &by, NULL), PUNC_OK);
    assert_false(by.value.horizons[0].found);
    assert_non_null(strstr(by.value.horizons[0].reason, "extremal"));
    punc_solution_free(solution);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(holes_at_rest),
        cmocka_unit_test(a_charged_hole),
        cmocka_unit_test(the_kerr_newman_slice),
        cmocka_unit_test(a_kink_has_an_error_as_large_as_its_slopes),
        cmocka_unit_test(a_generic_binary),
        cmocka_unit_test(the_last_of_the_most_holes_has_its_numbers),
        cmocka_unit_test(failures_name_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Tables against the series, blocks against points, and the fields at awkward places. */
#include "support/cases.h"
#include "support/near.h"

#include <stdlib.h>

static punc_sampler *sampler_of(const punc_solution *solution, const punc_sampling *options)
{
    punc_sampler *sampler = NULL;
    assert_int_equal(punc_sampler_create(solution, options, &sampler, NULL), PUNC_OK);
    return sampler;
}

static double value_at(const punc_sampler *sampler, punc_field field, double x, double y, double z)
{
    double value = 0;
    double *values = &value;
    assert_int_equal(punc_sample_points(sampler, 1, (double[3]){x, y, z}, 1, &field, &values, NULL),
                     0);
    return value;
}

static void check_table(const punc_request *request)
{
    enum { COUNT = 3000 };
    double points[3 * COUNT];
    double summed[COUNT];
    double tabulated[COUNT];
    punc_solution *solution = solved(request);
    punc_sampler *sampler = sampler_of(solution, NULL);
    points_around(solution, COUNT, points);
    sample_field(solution, PUNC_U, COUNT, points, summed);
    assert_int_equal(punc_sample_points(sampler, COUNT, points, 1, (punc_field[]){PUNC_U},
                                        (double *[]){tabulated}, NULL),
                     PUNC_OK);
    for (int k = 0; k < COUNT; k++) {
        assert_near(tabulated[k], summed[k],
                    0.1 * punc_solution_summary(solution)->request.tolerance);
    }
    punc_sampler_free(sampler);
    punc_solution_free(solution);
}

static void tables_are_well_inside_the_tolerance(void **state)
{
    (void)state;
    const char *const names[] = {"gw150914", "high_spin", "mass_ratio_1000", "paper_single_moving"};
    for (int k = 0; k < 4; k++) {
        const punc_request request = reference_named(names[k]).request;
        check_table(&request);
    }
    punc_request request = reference_named("paper_generic").request;
    request.tolerance = 1e-12;
    check_table(&request);
    request = scattered_holes(3, 2);
    check_table(&request);
}

static void a_threaded_block_equals_its_points(void **state)
{
    (void)state;
    enum { NX = 37, NY = 29, NZ = 31, COUNT = NX * NY * NZ };
    const punc_request request = reference_named("paper_generic").request;
    punc_solution *solution = solved(&request);
    punc_sampler *sampler =
        sampler_of(solution, &(punc_sampling){.threads = 3, .lapse_exponent = -2});
    double axis[NX];
    for (int i = 0; i < NX; i++) {
        axis[i] = 0.21 * i - 3;
    }
    const punc_field fields[2] = {PUNC_KXY, PUNC_EZ};
    double *block = calloc(2 * (size_t)COUNT, sizeof *block);
    assert_non_null(block);
    assert_int_equal(punc_sample_block(sampler, NX, axis, NY, axis + 1, NZ, axis + 2, 2, fields,
                                       (double *[]){block, block + COUNT}, NULL),
                     PUNC_OK);
    for (int k = COUNT - 1; k >= 0; k -= 53) {
        for (int f = 0; f < 2; f++) {
            assert_near(block[f * COUNT + k],
                        value_at(sampler, fields[f], axis[k % NX], axis[1 + k / NX % NY],
                                 axis[2 + k / NX / NY]),
                        0);
        }
    }
    axis[4] = NAN;
    assert_int_equal(
        punc_sample_block(sampler, NX, axis, 1, axis, 1, axis, 1, fields, &block, NULL),
        PUNC_INVALID);
    free(block);
    punc_sampler_free(sampler);
    punc_solution_free(solution);
}

static void punctures_and_infinity_have_their_limits(void **state)
{
    (void)state;
    const reference_case reference = reference_named("paper_single_spinning");
    punc_solution *solution = solved(&reference.request);
    for (size_t expected = 0; expected < 2; expected++) {
        punc_sampler *sampler = sampler_of(
            solution, &(punc_sampling){.lapse_exponent = -2, .expected_points = expected});
        assert_near(1 + value_at(sampler, PUNC_U, 0, 0, 0), reference.puncture_masses[0], 1e-8);
        assert_true(isinf(value_at(sampler, PUNC_PSI, 0, 0, 0)));
        assert_true(isnan(value_at(sampler, PUNC_KXZ, 0, 0, 0)));
        const punc_field vanishing[] = {PUNC_CHI, PUNC_W, PUNC_ATXY, PUNC_ALP, PUNC_EX, PUNC_GXY};
        for (int f = 0; f < 6; f++) {
            assert_near(value_at(sampler, vanishing[f], 0, 0, 0), 0, 0);
        }
        assert_near(2e12 * value_at(sampler, PUNC_U, 0, 1e12, 0), reference.adm_mass - 1, 1e-6);
        assert_near(value_at(sampler, PUNC_GXX, 1e300, -1e300, 0), 1, 1e-15);
        punc_sampler_free(sampler);
    }
    punc_solution_free(solution);
}

/* Reissner-Nordstrom with m = 3 and q = 2, where u = 0 and everything is closed-form. */
static void lapses_and_smoothing_follow_their_formulas(void **state)
{
    (void)state;
    punc_solution *solution =
        solved(&(punc_request){.hole_count = 1, .holes = {{.mass = 3, .charge = 2}}});
    const double smoothings[3][3] = {
        {0, 0, 0.7}, {0.5, 0, pow(0.2401 + 0.0625, 0.25)}, {0.1, 2, 2}};
    for (int k = 0; k < 3; k++) {
        const double r = smoothings[k][2];
        const double square = pow(1 + 1.5 / r, 2) - pow(1 / r, 2);
        const double stationary = (1 - 1.25 / (r * r)) / square;
        const double lapses[PUNC_LAPSE_COUNT] = {
            pow(square, -1.5), pow(square, -1.5),    1 / square, 2 / (1 + pow(square, -1.5)),
            stationary,        (1 + stationary) / 2, 1};
        for (punc_lapse lapse = 0; lapse < PUNC_LAPSE_COUNT; lapse++) {
            punc_sampler *sampler =
                sampler_of(solution, &(punc_sampling){.lapse = lapse,
                                                      .lapse_exponent = -3,
                                                      .epsilon = smoothings[k][0],
                                                      .tiny = smoothings[k][1]});
            assert_near(value_at(sampler, PUNC_ALP, 0, 0.7, 0), lapses[lapse], 1e-14);
            assert_near(value_at(sampler, PUNC_GZZ, 0, 0.7, 0) / (square * square), 1, 1e-14);
            assert_near(value_at(sampler, PUNC_EY, 0, 0.7, 0), 1.4 / pow(r * square, 3), 1e-15);
            punc_sampler_free(sampler);
        }
    }
    punc_solution_free(solution);
}

static void a_lapse_that_overflows_away_from_a_puncture_is_a_failure(void **state)
{
    (void)state;
    punc_solution *solution = solved(&(punc_request){.hole_count = 1, .holes = {{.mass = 1}}});
    punc_sampler *sampler = sampler_of(solution, &(punc_sampling){.lapse_exponent = 1e5});
    double value = 0;
    punc_error error;
    assert_int_equal(punc_sample_points(sampler, 1, (double[3]){2}, 1, (punc_field[]){PUNC_ALP},
                                        (double *[]){&value}, &error),
                     PUNC_INVALID);
    assert_string_equal(error.field, "lapse_exponent");
    assert_true(isinf(value_at(sampler, PUNC_ALP, 0, 0, 0)));
    assert_near(value_at(sampler, PUNC_PSI, 2, 0, 0), 1.25, 1e-14);
    punc_sampler_free(sampler);
    punc_solution_free(solution);
}

/* For one charged hole at rest, sqrt(gamma) E^r = q / r^2, and gamma_ij = psi^4 delta_ij. */
static void maxwell_conventions_follow_their_formulas(void **state)
{
    (void)state;
    punc_solution *solution =
        solved(&(punc_request){.hole_count = 1, .holes = {{.mass = 3, .charge = 2}}});
    punc_sampler *sampler = sampler_of(solution, NULL);
    const double square = pow(1 + 1.5 / 0.7, 2) - pow(1 / 0.7, 2);
    const double divisors[PUNC_MAXWELL_UNITS_COUNT] = {1, sqrt(4 * M_PI), sqrt(8 * M_PI)};
    for (int k = 0; k < 4 * PUNC_MAXWELL_UNITS_COUNT; k++) {
        const punc_maxwell maxwell = {(punc_maxwell_units)(k / 4), k & 1, k & 2};
        const double power = (maxwell.lower_index ? 2 : 0) - (maxwell.densitized ? 0 : 3);
        assert_int_equal(punc_sampler_set_maxwell(sampler, &maxwell, NULL), PUNC_OK);
        assert_near(value_at(sampler, PUNC_EY, 0, 0.7, 0) * divisors[k / 4] / pow(square, power),
                    2 / 0.49, 1e-13);
    }
    assert_int_equal(
        punc_sampler_set_maxwell(sampler, &(punc_maxwell){.units = PUNC_MAXWELL_UNITS_COUNT}, NULL),
        PUNC_INVALID);
    punc_sampler_free(sampler);
    punc_solution_free(solution);
}

static void missing_fields_are_refused(void **state)
{
    (void)state;
    punc_request request = {.hole_count = 1, .holes = {{.mass = 1, .magnetic_charge = 0.5}}};
    punc_solution *monopole = solved(&request);
    request = (punc_request){.kind = PUNC_KERR_NEWMAN, .hole_count = 1, .holes = {{.mass = 1}}};
    punc_solution *exact = solved(&request);
    const punc_field fields[2] = {PUNC_AY, PUNC_U};
    assert_int_equal(punc_solution_check_fields(monopole, 1, fields, NULL), PUNC_UNDEFINED_FIELD);
    assert_int_equal(punc_solution_check_fields(monopole, 1, fields + 1, NULL), PUNC_OK);
    assert_int_equal(punc_solution_check_fields(exact, 1, fields, NULL), PUNC_OK);
    assert_int_equal(punc_solution_check_fields(exact, 1, fields + 1, NULL), PUNC_UNDEFINED_FIELD);
    punc_solution_free(monopole);
    punc_solution_free(exact);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_are_well_inside_the_tolerance),
        cmocka_unit_test(a_threaded_block_equals_its_points),
        cmocka_unit_test(punctures_and_infinity_have_their_limits),
        cmocka_unit_test(lapses_and_smoothing_follow_their_formulas),
        cmocka_unit_test(a_lapse_that_overflows_away_from_a_puncture_is_a_failure),
        cmocka_unit_test(maxwell_conventions_follow_their_formulas),
        cmocka_unit_test(missing_fields_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

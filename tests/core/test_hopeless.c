/* A request that cannot succeed fails before the costly work, with advice that works. */
#include "support/cases.h"
#include "support/curved_cases.h"
#include "support/near.h"

#include <string.h>

static punc_request spinning_pair(punc_data_kind kind, double tolerance)
{
    punc_request request = {.kind = kind, .hole_count = 2, .tolerance = tolerance};
    for (int n = 0; n < 2; n++) {
        request.holes[n] = (punc_hole){.mass_kind = PUNC_TARGET_HORIZON_MASS,
                                       .spin_is_dimensionless = 1,
                                       .mass = 0.5,
                                       .charge = 0.1,
                                       .position = {n ? -5 : 5},
                                       .momentum = {0, n ? -0.1 : 0.1},
                                       .spin = {0.4, 0, 0.6}};
    }
    return request;
}

static int count_calls(void *context, const punc_progress *progress)
{
    (void)progress;
    ++*(int *)context;
    return 0;
}

/* The coarser grid that it is compared with would fit in the first limit, and not in the second. */
static void a_fixed_grid_that_cannot_fit_is_named_before_any_solve(void **state)
{
    (void)state;
    for (int trial = 0; trial < 4; trial++) {
        const bool curved = trial / 2;
        punc_request request = spinning_pair(curved ? PUNC_KERR_NEWMAN_PUNCTURES : 0, 0);
        memcpy(request.resolution, (int[]){64, 64, 16}, sizeof request.resolution);
        int calls = 0;
        const size_t mebibytes = trial % 2 ? 1 : curved ? 80 : 20;
        const punc_control control = {count_calls, &calls, .memory_limit = mebibytes << 20U};
        punc_solution *solution = NULL;
        punc_error error;
        assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), PUNC_NO_MEMORY);
        assert_non_null(strstr(error.message, "64 x 64 x 16 needs"));
        assert_int_equal(calls, 0);
    }
}

static void nor_is_an_effective_potential_searched_first(void **state)
{
    (void)state;
    const punc_hole hole = {.mass_kind = PUNC_TARGET_MASS, .mass = 0.5};
    punc_request request = {.hole_count = 2, .holes = {hole, hole}, .resolution = {256, 256, 64}};
    punc_request_set_orbit(&request, &(punc_orbit){PUNC_EFFECTIVE_POTENTIAL, .separation = 10});
    int calls = 0;
    const punc_control control = {count_calls, &calls, .memory_limit = (size_t)100 << 20U};
    punc_solution *solution = NULL;
    punc_error error;
    assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), PUNC_NO_MEMORY);
    assert_non_null(strstr(error.message, "256 x 256 x 64 needs"));
    assert_int_equal(calls, 0);
    memcpy(request.resolution, (int[]){12, 12, 4}, sizeof request.resolution);
    assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), PUNC_OK);
    punc_solution_free(solution);
}

/* The refusal is that of the same holes on circular orbits, which take no search. */
static void nor_is_an_energy_or_an_orbit_of_a_triple(void **state)
{
    (void)state;
    const punc_orbit_terms inner = {.separation = 14}, outer = {.separation = 400};
    const punc_orbit_terms searches[][2] = {
        {{.separation = 100, .lorentz_factor = 1.5}, {0}},
        {{.separation = 30, .adm_mass = 0.999, .orbital_angular_momentum = 1.4}, {0}},
        {{PUNC_EFFECTIVE_POTENTIAL, .separation = 14}, outer},
        {inner, {.separation = 400, .lorentz_factor = 1.5}}};
    for (int trial = 0; trial < 8; trial++) {
        const punc_orbit_terms *orbits = searches[trial / 2];
        const bool nested = orbits[1].separation > 0;
        const punc_hole hole = {.mass_kind = PUNC_TARGET_HORIZON_MASS, .mass = 0.5};
        punc_request request = {trial % 2 ? PUNC_KERR_NEWMAN_PUNCTURES : PUNC_PUNCTURES, 2 + nested,
                                .holes = {hole, hole, hole}, .resolution = {256, 256, 64}};
        int calls = 0;
        const punc_control control = {count_calls, &calls, .memory_limit = (size_t)100 << 20U};
        punc_solution *solution = NULL;
        punc_error expected, error;
        punc_request_set_orbits(&request, &inner, nested ? &outer : NULL);
        assert_int_equal(punc_solve(&request, &control, &solution, NULL, &expected),
                         PUNC_NO_MEMORY);
        punc_request_set_orbits(&request, &orbits[0], nested ? &orbits[1] : NULL);
        assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), PUNC_NO_MEMORY);
        assert_string_equal(error.message, expected.message);
        assert_int_equal(calls, 0);
    }
}

static void the_tolerance_that_a_failure_advises_is_met(void **state)
{
    (void)state;
    static const char words[] = "for a tolerance of ";
    for (int curved = 0; curved < 2; curved++) {
        punc_request request = spinning_pair(curved ? PUNC_KERR_NEWMAN_PUNCTURES : 0, 1e-10);
        const punc_control control = {.memory_limit = (size_t)(curved ? 80 : 22) << 20U,
                                      .skip_horizons = 1};
        punc_solution *solution = NULL;
        punc_error error;
        assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), PUNC_NO_MEMORY);
        const char *advice = strstr(error.message, words);
        assert_non_null(advice);
        request.tolerance = strtod(advice + strlen(words), NULL);
        assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), PUNC_OK);
        punc_solution_free(solution);
    }
}

static void the_loosest_tolerance_is_honest(void **state)
{
    (void)state;
    for (int curved = 0; curved < 2; curved++) {
        punc_solution *solutions[2];
        for (int tight = 0; tight < 2; tight++) {
            const punc_request request =
                spinning_pair(curved ? PUNC_KERR_NEWMAN_PUNCTURES : 0, tight ? 1e-6 : 1e-2);
            assert_int_equal(punc_solve(&request, NULL, &solutions[tight], NULL, NULL), PUNC_OK);
        }
        const double estimate = punc_solution_summary(solutions[0])->estimated_error;
        assert_true(estimate <= 1e-2);
        assert_near((curved ? curved_difference : difference_between)(solutions[0], solutions[1]),
                    0, estimate + 1e-6);
        punc_solution_free(solutions[0]);
        punc_solution_free(solutions[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fixed_grid_that_cannot_fit_is_named_before_any_solve),
        cmocka_unit_test(nor_is_an_effective_potential_searched_first),
        cmocka_unit_test(nor_is_an_energy_or_an_orbit_of_a_triple),
        cmocka_unit_test(the_tolerance_that_a_failure_advises_is_met),
        cmocka_unit_test(the_loosest_tolerance_is_honest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

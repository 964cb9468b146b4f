/* The horizons of solved data, at the corners of the range that the solver supports. */
#include "puncture.h"
#include "support/near.h"

#define TOLERANCE 1e-6

/* Finds both holes' horizons, and a common one if it is expected. Gauss's law and the conserved
 * Bowen-York spin then test the integrals over them. Returns the first hole's. */
static punc_horizon check_binary(punc_hole first, punc_hole second, int common)
{
    const punc_request request = {
        .hole_count = 2, .holes = {first, second}, .tolerance = TOLERANCE};
    punc_solution *solution = NULL;
    assert_int_equal(punc_solve(&request, NULL, &solution, NULL, NULL), PUNC_OK);
    assert_int_equal(punc_solution_horizon_count(solution), 2 + common);
    const punc_summary *summary = punc_solution_summary(solution);
    for (int n = 0; n < 2; n++) {
        const punc_horizon *horizon = punc_solution_horizon(solution, n);
        const punc_solved_hole *hole = &summary->holes[n];
        assert_true(horizon->found);
        assert_near(horizon->estimated_error, 0, 100 * TOLERANCE);
        assert_near(horizon->charge / horizon->mass, hole->charge / horizon->mass, TOLERANCE);
        for (int i = 0; i < 3; i++) {
            assert_near(horizon->coordinate_spin[i], hole->spin[i],
                        TOLERANCE * horizon->mass * horizon->mass);
        }
        assert_near(horizon->mass / hole->puncture_mass, 1, 0.05);
    }
    if (common) {
        const punc_horizon *horizon = punc_solution_horizon(solution, 2);
        assert_true(horizon->found);
        assert_near(horizon->charge, summary->adm.charge, TOLERANCE);
        assert_true(horizon->irreducible_mass < summary->adm.mass);
    }
    const punc_horizon result = *punc_solution_horizon(solution, 0);
    punc_solution_free(solution);
    return result;
}

static void in_the_long_throat_of_a_fast_spin(void **state)
{
    (void)state;
    const punc_horizon horizon =
        check_binary((punc_hole){.mass = 0.07, .spin = {0.1, 0, 0.2}, .momentum = {0, 0.08}},
                     (punc_hole){.mass = 0.5, .position = {6}, .momentum = {0, -0.08}}, 0);
    assert_true(horizon.dimensionless_spin > 0.97);
}

static void off_center_on_a_fast_hole(void **state)
{
    (void)state;
    const punc_horizon horizon =
        check_binary((punc_hole){.mass = 0.5, .momentum = {0, 1.2, 1.6}},
                     (punc_hole){.mass = 0.5, .position = {20}, .momentum = {0, -2}}, 0);
    assert_true(horizon.max_coordinate_radius > 1.3 * horizon.min_coordinate_radius);
}

static void a_light_hole_on_the_horizon_of_a_heavy_one(void **state)
{
    (void)state;
    check_binary((punc_hole){.mass = 0.999, .spin = {0, 0.1, 0.2}},
                 (punc_hole){.mass = 0.001, .position = {0.3, 0, 0.4}, .momentum = {0, 0.0005}}, 1);
}

static void close_and_nearly_extremal_in_charge(void **state)
{
    (void)state;
    check_binary((punc_hole){.mass = 0.5, .charge = 0.495},
                 (punc_hole){.mass = 0.5, .charge = -0.495, .position = {0.5}}, 0);
}

static void inside_a_spinning_common_horizon(void **state)
{
    (void)state;
    check_binary(
        (punc_hole){.mass = 0.6, .charge = 0.2, .momentum = {0, 0.5}, .spin = {0.1, 0, 0.1}},
        (punc_hole){.mass = 0.4, .charge = 0.1, .position = {0.5}, .momentum = {0, -0.5}}, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_the_long_throat_of_a_fast_spin),
        cmocka_unit_test(off_center_on_a_fast_hole),
        cmocka_unit_test(a_light_hole_on_the_horizon_of_a_heavy_one),
        cmocka_unit_test(close_and_nearly_extremal_in_charge),
        cmocka_unit_test(inside_a_spinning_common_horizon),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Target masses are met, or refused by name. */
#include "support/cases.h"
#include "support/near.h"

#include <stdlib.h>
#include <string.h>

static punc_hole spinning(punc_mass_kind kind, double mass, double charge, double spin, double x)
{
    return (punc_hole){.mass_kind = kind,
                       .spin_is_dimensionless = 1,
                       .mass = mass,
                       .charge = charge,
                       .position = {x},
                       .spin = {0, 0, spin}};
}

static void check_met(const punc_request *request, double tolerance)
{
    punc_solution *solution = NULL;
    punc_error error = {0};
    if (punc_solve(request, NULL, &solution, NULL, &error)) {
        fail_msg("%s", error.message);
    }
    for (int n = 0; n < request->hole_count; n++) {
        const punc_hole *asked = &request->holes[n];
        const punc_solved_hole *got = &punc_solution_summary(solution)->holes[n];
        const double masses[] = {got->bare_mass, got->puncture_mass,
                                 punc_solution_horizon(solution, n)->mass};
        assert_near(masses[asked->mass_kind] / asked->mass, 1, tolerance);
        if (asked->spin_is_dimensionless) {
            assert_near(got->spin[2], asked->spin[2] * asked->mass * asked->mass, 1e-15);
        }
    }
    punc_solution_free(solution);
}

static void kinds_of_mass_mix_freely(void **state)
{
    (void)state;
    punc_request request = {.hole_count = 2,
                            .holes = {spinning(PUNC_TARGET_HORIZON_MASS, 6, 1.5, 0.6, 20),
                                      spinning(PUNC_TARGET_MASS, 4, -1, -0.4, -20)}};
    check_met(&request, 1e-8);
    request.hole_count = 3;
    request.holes[2] = (punc_hole){.mass = 2, .position = {0, 50, 0}, .momentum = {0.5, 0, 0}};
    check_met(&request, 1e-6);
}

static void targets_are_met_at_the_extremes(void **state)
{
    (void)state;
    const punc_hole pairs[][2] = {
        {spinning(PUNC_TARGET_HORIZON_MASS, 0.5, 0, 0.97, 5),
         spinning(PUNC_TARGET_MASS, 0.5, 0, 0.92, -5)},
        {spinning(PUNC_TARGET_MASS, 1, 0, 0, 0.25),
         spinning(PUNC_TARGET_MASS, 0.001, 0, 0.5, -0.25)},
        {spinning(PUNC_TARGET_MASS, 0.5, 0.495, 0, 1),
         spinning(PUNC_TARGET_HORIZON_MASS, 0.5, 0.495, 0, -1)},
    };
    for (int k = 0; k < 3; k++) {
        check_met(&(punc_request){.hole_count = 2, .holes = {pairs[k][0], pairs[k][1]}}, 1e-8);
    }
}

/* Here the bare mass is a few percent of the target, and the first grid is far too coarse. */
static void spins_just_inside_the_limits_are_met(void **state)
{
    (void)state;
    check_met(&(punc_request){.hole_count = 1,
                              .holes = {spinning(PUNC_TARGET_HORIZON_MASS, 1, 0, 0.983, 0)}},
              1e-8);
    check_met(
        &(punc_request){.hole_count = 1, .holes = {spinning(PUNC_TARGET_MASS, 1, 0, 0.928, 0)}},
        1e-8);
}

/* Returns the greatest dimensionless spin that the refusal offers. */
static double check_refused(punc_hole hole, const char *limit)
{
    static const char offer[] = "dimensionless spin is about";
    const punc_request request = {.hole_count = 2,
                                  .holes = {{.mass = 1, .position = {1000}}, hole}};
    punc_solution *solution = NULL;
    punc_error error = {0};
    assert_int_equal(punc_solve(&request, NULL, &solution, NULL, &error), PUNC_TARGET_UNREACHABLE);
    assert_null(solution);
    assert_string_equal(error.field, hole.mass_kind == PUNC_TARGET_MASS
                                         ? "punctures[1].target_mass"
                                         : "punctures[1].target_horizon_mass");
    assert_non_null(strstr(error.message, limit));
    const char *found = strstr(error.message, offer);
    return found ? strtod(found + strlen(offer), NULL) : NAN;
}

/* 0.928 and 0.984 are the known limits of Bowen-York data, to the digits that a refusal prints. */
static void a_target_out_of_reach_says_what_can_be_reached(void **state)
{
    (void)state;
    assert_near(check_refused(spinning(PUNC_TARGET_MASS, 1, 0, 0.95, 0), "at 0"), 0.928, 1.5e-3);
    assert_near(check_refused(spinning(PUNC_TARGET_MASS, 1, 0, 0.9285, 0), "at 0"), 0.928, 1.5e-3);
    assert_near(check_refused(spinning(PUNC_TARGET_HORIZON_MASS, 1, 0, 0.995, 0), "at 0"), 0.984,
                1.5e-3);
    assert_true(check_refused(spinning(PUNC_TARGET_MASS, 1, 0.9, 0.7, 0), "its charge") < 0.7);
    assert_true(check_refused(spinning(PUNC_TARGET_HORIZON_MASS, 1, 0.8, 0.7, 0), "its charge") <
                0.7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kinds_of_mass_mix_freely),
        cmocka_unit_test(targets_are_met_at_the_extremes),
        cmocka_unit_test(spins_just_inside_the_limits_are_met),
        cmocka_unit_test(a_target_out_of_reach_says_what_can_be_reached)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* An orbit that cannot be had fails before the costly work, with advice that works. Work is counted
 * in calls of the progress function, which also ends a search that goes on too long. */
#include "orbit/reach.h"
#include "support/cases.h"
#include "support/near.h"

#include <stdlib.h>
#include <string.h>

static int spend(void *budget, const punc_progress *progress)
{
    (void)progress;
    return --*(int *)budget < 0;
}

static punc_request pair_in(punc_data_kind kind, punc_orbit orbit)
{
    punc_request request = {kind, 2,
                            .holes = {{PUNC_TARGET_HORIZON_MASS, .mass = 0.5},
                                      {PUNC_TARGET_HORIZON_MASS, .mass = 0.5}}};
    punc_request_set_orbit(&request, &orbit);
    return request;
}

static punc_error refusal(const punc_request *request, int budget, const char *field)
{
    const punc_control control = {spend, .context = &budget};
    punc_solution *solution = NULL;
    punc_error error = {0};
    if (punc_solve(request, &control, &solution, NULL, &error) != PUNC_TARGET_UNREACHABLE) {
        fail_msg("not refused in time: %s", error.message);
    }
    assert_string_equal(error.field, field);
    return error;
}

static double advised(const punc_error *error, const char *words)
{
    const char *at = strstr(error->message, words);
    assert_non_null(at);
    return strtod(at + strlen(words), NULL);
}

static void assert_placed(punc_request request, punc_orbit orbit)
{
    punc_request placed;
    punc_error error;
    request.tolerance = 1e-4;
    punc_request_set_orbit(&request, &orbit);
    if (punc_request_place(&request, NULL, &placed, &error)) {
        fail_msg("the advice does not work: %s", error.message);
    }
}

static const punc_data_kind models[] = {PUNC_PUNCTURES, PUNC_KERR_NEWMAN_PUNCTURES};

static void too_much_angular_momentum_takes_no_solve(void **state)
{
    (void)state;
    for (int model = 0; model < 2; model++) {
        punc_orbit orbit = {.separation = 100, .adm_mass = 1.02, .orbital_angular_momentum = 1000};
        punc_request request = pair_in(models[model], orbit);
        refusal(&request, 0, "orbit.adm_mass");
        orbit.orbital_angular_momentum = 130;
        request = pair_in(models[model], orbit);
        const punc_error error = refusal(&request, 0, "orbit.adm_mass");
        orbit.orbital_angular_momentum = advised(&error, "orbital_angular_momentum to ");
        assert_true(orbit.orbital_angular_momentum > 8);
        assert_placed(request, orbit);
    }
}

static void too_little_energy_takes_one_rough_solve_at_most(void **state)
{
    (void)state;
    punc_orbit orbit = {.separation = 12, .adm_mass = 0.9, .orbital_angular_momentum = 1};
    punc_request request = pair_in(PUNC_KERR_NEWMAN_PUNCTURES, orbit);
    punc_error error = refusal(&request, 0, "orbit.adm_mass");
    orbit.adm_mass = advised(&error, "adm_mass to ");
    assert_true(orbit.adm_mass < 1.001);
    assert_placed(request, orbit);

    orbit.adm_mass = 0.99;
    request = pair_in(PUNC_KERR_NEWMAN_PUNCTURES, orbit);
    request.tolerance = 1e-10;
    error = refusal(&request, 150, "orbit.adm_mass");
    orbit.adm_mass = advised(&error, "least is ");
    assert_placed(request, orbit);
}

/* The bounds must never refuse a turning point that exists. */
static void an_energy_that_was_solved_is_not_refused(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (int trial = 0; trial < 12; trial++) {
        const double separation = pow(10, random_between(&seed, 0.6, 3));
        const double momentum = pow(10, random_between(&seed, -2, trial % 2 ? -0.8 : 0.5));
        punc_request request =
            pair_in(models[trial % 2], (punc_orbit){.separation = separation,
                                                    .momentum = momentum,
                                                    .impact_parameter = separation});
        request.tolerance = 1e-4;
        for (int n = 0; n < 2; n++) {
            request.holes[n] = (punc_hole){PUNC_TARGET_HORIZON_MASS, 1, .mass = 0.7 - 0.4 * n};
            request.holes[n].charge = request.holes[n].mass * random_between(&seed, -0.5, 0.5);
            random_vector(&seed, 0.5, request.holes[n].spin);
        }
        punc_solution *solution = solved(&request);
        const punc_orbit orbit = {.separation = separation,
                                  .adm_mass = punc_solution_summary(solution)->adm.mass,
                                  .orbital_angular_momentum = separation * momentum};
        punc_solution_free(solution);
        punc_request_set_orbit(&request, &orbit);
        assert_int_equal(punc_check_energy(&request, NULL), PUNC_OK);
    }
}

static void holes_too_fast_for_the_curved_model_take_no_solve(void **state)
{
    (void)state;
    punc_request request =
        pair_in(PUNC_KERR_NEWMAN_PUNCTURES, (punc_orbit){.separation = 100, .adm_mass = 20});
    refusal(&request, 0, "orbit.adm_mass");
    request = pair_in(PUNC_KERR_NEWMAN_PUNCTURES, (punc_orbit){.separation = 1e6, .momentum = 60});
    refusal(&request, 0, "orbit.momentum");
}

static void a_curved_potential_far_inside_the_last_orbit_takes_no_solve(void **state)
{
    (void)state;
    punc_request request = pair_in(PUNC_KERR_NEWMAN_PUNCTURES,
                                   (punc_orbit){PUNC_EFFECTIVE_POTENTIAL, .separation = 1.5});
    refusal(&request, 0, "orbit.separation");
    request.holes[1].mass = 0.005;
    request.orbit_separation = 1.8;
    refusal(&request, 0, "orbit.separation");
}

static void a_spin_that_flat_holes_cannot_have_is_found_before_the_potential(void **state)
{
    (void)state;
    punc_request request =
        pair_in(PUNC_PUNCTURES, (punc_orbit){PUNC_EFFECTIVE_POTENTIAL, .separation = 12});
    request.holes[0] = (punc_hole){PUNC_TARGET_MASS, 1, 0.5, 0.05, .spin = {0, 0, 0.97}};
    refusal(&request, 400, "punctures[0].target_mass");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(too_much_angular_momentum_takes_no_solve),
        cmocka_unit_test(too_little_energy_takes_one_rough_solve_at_most),
        cmocka_unit_test(an_energy_that_was_solved_is_not_refused),
        cmocka_unit_test(holes_too_fast_for_the_curved_model_take_no_solve),
        cmocka_unit_test(a_curved_potential_far_inside_the_last_orbit_takes_no_solve),
        cmocka_unit_test(a_spin_that_flat_holes_cannot_have_is_found_before_the_potential),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Kerr-Newman punctures in the library. tests/physics checks their fields from outside. */
#include "support/near.h"

#include "base/vector.h"
#include "support/cases.h"
#include "support/curved_cases.h"

#include <stdlib.h>
#include <string.h>

static punc_request lone_hole(double momentum)
{
    return (punc_request){.kind = PUNC_KERR_NEWMAN_PUNCTURES,
                          .hole_count = 1,
                          .holes = {{PUNC_TARGET_HORIZON_MASS,
                                     0,
                                     1,
                                     0.4,
                                     0,
                                     {1, 2, 3},
                                     {0.3 * momentum, -0.6 * momentum, 0.5 * momentum},
                                     {0.3, 0.5, 0.6}}}};
}

static punc_solution *with_horizons(const punc_request *request)
{
    punc_solution *solution = NULL;
    punc_error error;
    if (punc_solve(request, NULL, &solution, NULL, &error)) {
        fail_msg("%s", error.message);
    }
    return solution;
}

/* The violations by finite differences, and the ADM quantities against their surface integrals. */
static void check_constraints(const punc_solution *solution, double violation, double flux)
{
    const punc_adm *adm = &punc_solution_summary(solution)->adm;
    punc_constraints found;
    assert_int_equal(punc_solution_constraints(solution, &found, NULL), PUNC_OK);
    assert_near(found.hamiltonian.max, 0, violation);
    assert_near(found.momentum.max, 0, violation);
    assert_near(found.gauss_electric.max, 0, 1e-8);
    assert_near(found.gauss_magnetic.max, 0, 1e-8);
    assert_near(found.surface_integrals.mass, adm->mass, flux);
    assert_near(punc_distance(found.surface_integrals.momentum, adm->momentum), 0, flux);
    assert_near(punc_distance(found.surface_integrals.angular_momentum, adm->angular_momentum), 0,
                30 * flux);
}

static void a_hole_at_rest_is_the_stationary_slice(void **state)
{
    (void)state;
    enum { POINTS = 40 };
    punc_request request = lone_hole(0);
    punc_solution *moving = solved(&request);
    request.kind = PUNC_KERR_NEWMAN;
    request.holes[0].mass_kind = PUNC_BARE_MASS;
    punc_solution *stationary = solved(&request);
    double points[3 * POINTS];
    points_around(stationary, POINTS, points);
    for (punc_field field = PUNC_PSI; field < PUNC_FIELD_COUNT; field++) {
        double values[2][POINTS];
        sample_field(moving, field, POINTS, points, values[0]);
        sample_field(stationary, field, POINTS, points, values[1]);
        for (int p = 0; p < POINTS && (field < PUNC_ALP || field > PUNC_BETAZ); p++) {
            assert_near(values[0][p], values[1][p], 1e-9 * (1 + fabs(values[1][p])));
        }
    }
    punc_solution_free(moving);
    punc_solution_free(stationary);
}

static void a_fast_hole_is_exact(void **state)
{
    (void)state;
    const punc_request request = lone_hole(3);
    punc_solution *solution = with_horizons(&request);
    const punc_horizon *horizon = punc_solution_horizon(solution, 0);
    assert_near(punc_solution_summary(solution)->adm.mass, sqrt(1 + 9 * 0.7), 1e-14);
    assert_near(horizon->mass, 1, 1e-8);
    assert_near(horizon->spin, sqrt(0.7), 1e-8);
    check_constraints(solution, 1e-8, 1e-7);
    punc_solution_free(solution);
}

static void a_horizon_is_found_until_speed_makes_it_too_flat(void **state)
{
    (void)state;
    punc_request request = {.kind = PUNC_KERR_NEWMAN_PUNCTURES,
                            .hole_count = 1,
                            .tolerance = 1e-4,
                            .holes = {{.mass_kind = PUNC_TARGET_HORIZON_MASS,
                                       .mass = 1,
                                       .momentum = {10, 0, 0},
                                       .spin = {0, 0, 0.5}}}};
    punc_solution *solution = with_horizons(&request);
    assert_near(punc_solution_horizon(solution, 0)->spin, 0.5, 1e-4);
    punc_solution_free(solution);
    request.holes[0].momentum[0] = 100;
    solution = with_horizons(&request);
    assert_non_null(strstr(punc_solution_horizon(solution, 0)->reason, "too flat"));
    punc_solution_free(solution);
}

static void the_estimate_covers_the_error(void **state)
{
    (void)state;
    const punc_request requests[] = {charged_precessing_binary(1e-4),
                                     aligned_binary(0.9, 0.08, 1e-4)};
    for (int k = 0; k < 2; k++) {
        punc_request tighter = requests[k];
        tighter.tolerance /= 100;
        punc_solution *rough = solved(&requests[k]);
        punc_solution *fine = solved(&tighter);
        const double estimate = punc_solution_summary(rough)->estimated_error;
        const double error = curved_difference(rough, fine);
        assert_true(error > 0 && error < estimate && estimate <= requests[k].tolerance);
        check_constraints(fine, 1e-3, 1e-5);
        punc_solution_free(rough);
        punc_solution_free(fine);
    }
}

static void spherical_charts_agree_with_the_spheroidal_one(void **state)
{
    (void)state;
    punc_request request = aligned_binary(0.6, 0.083, 1e-6);
    request.holes[0].charge = 0.2;
    request.holes[1].charge = -0.1;
    punc_solution *spheroidal = solved(&request);
    request.solver = PUNC_MANY_HOLE_SOLVER;
    request.tolerance = 3e-5;
    punc_solution *spherical = solved(&request);
    assert_near(curved_difference(spherical, spheroidal), 0, request.tolerance);
    punc_solution_free(spheroidal);
    punc_solution_free(spherical);
}

/* A push of 1e-9 across the mirror plane makes the solver use all the nodes. */
static void a_mirror_plane_changes_nothing(void **state)
{
    (void)state;
    punc_request request = aligned_binary(0.5, 0.083, 1e-5);
    request.holes[0].charge = 0.3;
    request.holes[1].charge = 0.1;
    punc_solution *half = solved(&request);
    request.holes[0].momentum[2] = 1e-9;
    punc_solution *whole = solved(&request);
    assert_near(curved_difference(half, whole), 0, 1e-7);
    punc_solution_free(half);
    punc_solution_free(whole);
}

static void three_holes_have_the_totals_asked_for(void **state)
{
    (void)state;
    punc_request request = scattered_holes(3, 7);
    double momentum[3] = {0};
    double angular[3] = {0};
    request.kind = PUNC_KERR_NEWMAN_PUNCTURES;
    request.tolerance = 1e-4;
    for (int n = 0; n < 3; n++) {
        punc_hole *hole = &request.holes[n];
        double orbital[3];
        hole->mass_kind = PUNC_TARGET_HORIZON_MASS;
        punc_cross(hole->position, hole->momentum, orbital);
        for (int i = 0; i < 3; i++) {
            momentum[i] += hole->momentum[i];
            angular[i] += orbital[i] + hole->spin[i];
        }
    }
    punc_solution *solution = with_horizons(&request);
    const punc_adm *adm = &punc_solution_summary(solution)->adm;
    assert_near(punc_distance(adm->momentum, momentum), 0, 1e-5);
    assert_near(punc_distance(adm->angular_momentum, angular), 0, 1e-4);
    for (int n = 0; n < 3; n++) {
        assert_near(punc_solution_horizon(solution, n)->mass / request.holes[n].mass, 1, 1e-4);
    }
    punc_solution_free(solution);
}

/* Two holes at rest and far inside the distance at which flat data gets one, 1.53 masses of one. */
static void close_holes_have_a_common_horizon(void **state)
{
    (void)state;
    punc_request request = aligned_binary(0.5, 0, 1e-4);
    request.holes[0].position[0] = 0.22;
    request.holes[1].position[0] = -0.22;
    punc_solution *solution = with_horizons(&request);
    const punc_horizon *common = punc_solution_horizon(solution, 2);
    assert_non_null(common);
    assert_true(common->found && common->encloses == 3);
    /* Penrose's inequality; and little energy is left outside. */
    const double mass = punc_solution_summary(solution)->adm.mass;
    assert_true(common->irreducible_mass < mass);
    assert_near(common->mass / mass, 1, 0.05);
    punc_solution_free(solution);
}

static void a_file_gives_the_same_fields_and_bytes(void **state)
{
    (void)state;
    enum { POINTS = 30 };
    const punc_request requests[] = {lone_hole(1), charged_precessing_binary(1e-4)};
    for (int k = 0; k < 2; k++) {
        punc_solution *solutions[2] = {solved(&requests[k]), NULL};
        unsigned char *bytes[2];
        size_t sizes[2];
        double points[3 * POINTS];
        double values[2][POINTS];
        points_around(solutions[0], POINTS, points);
        assert_int_equal(punc_solution_encode(solutions[0], &bytes[0], &sizes[0], NULL), PUNC_OK);
        assert_int_equal(bytes[0][8], 2);
        assert_int_equal(punc_solution_decode(bytes[0], sizes[0], &solutions[1], NULL), PUNC_OK);
        assert_int_equal(punc_solution_encode(solutions[1], &bytes[1], &sizes[1], NULL), PUNC_OK);
        assert_int_equal(sizes[0], sizes[1]);
        assert_memory_equal(bytes[0], bytes[1], sizes[0]);
        for (int n = 0; n < 2; n++) {
            sample_field(solutions[n], PUNC_KXY, POINTS, points, values[n]);
            punc_solution_free(solutions[n]);
            free(bytes[n]);
        }
        assert_memory_equal(values[0], values[1], sizeof values[0]);
    }
}

static void check_failure(const punc_request *request, const punc_control *control,
                          punc_status status, const char *words)
{
    punc_solution *solution = NULL;
    punc_error error;
    assert_int_equal(punc_solve(request, control, &solution, NULL, &error), status);
    assert_null(solution);
    if (!strstr(error.message, words)) {
        fail_msg("'%s' lacks '%s'", error.message, words);
    }
}

static int cancel(void *context, const punc_progress *progress)
{
    (void)progress;
    return --*(int *)context < 0;
}

static void each_failure_has_a_name(void **state)
{
    (void)state;
    punc_request request = aligned_binary(0.9, 0.08, 0);
    check_failure(&request, &(punc_control){.memory_limit = 1 << 20}, PUNC_NO_MEMORY, "MiB");
    for (int polls = 0; polls < 200; polls += 39) {
        check_failure(&request, &(punc_control){cancel, &(int){polls}, 0, 0, 0}, PUNC_CANCELLED,
                      "cancelled");
    }
    request.holes[1].charge = 0.22;
    check_failure(&request, NULL, PUNC_INVALID, "punctures[1].spin: makes the hole extremal");
    request.holes[0].mass_kind = PUNC_TARGET_MASS;
    check_failure(&request, NULL, PUNC_INVALID, "target_horizon_mass");
    request = lone_hole(1000); /* its slice would not be spacelike */
    check_failure(&request, NULL, PUNC_INVALID, "punctures[0].momentum");
    request = aligned_binary(0.99, 0.08, 1e-4);
    request.kind = PUNC_PUNCTURES;
    request.hole_count = 1;
    check_failure(&request, NULL, PUNC_TARGET_UNREACHABLE, "model kerr_newman");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hole_at_rest_is_the_stationary_slice),
        cmocka_unit_test(a_fast_hole_is_exact),
        cmocka_unit_test(a_horizon_is_found_until_speed_makes_it_too_flat),
        cmocka_unit_test(the_estimate_covers_the_error),
        cmocka_unit_test(spherical_charts_agree_with_the_spheroidal_one),
        cmocka_unit_test(a_mirror_plane_changes_nothing),
        cmocka_unit_test(three_holes_have_the_totals_asked_for),
        cmocka_unit_test(close_holes_have_a_common_horizon),
        cmocka_unit_test(a_file_gives_the_same_fields_and_bytes),
        cmocka_unit_test(each_failure_has_a_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

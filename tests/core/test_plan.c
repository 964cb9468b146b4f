/* Plans of evolutions, against exact holes, the sampled fields and Kepler's laws. */
#include "puncture.h"
#include "support/near.h"

#include <string.h>

static punc_solution *with_horizons(punc_request request)
{
    punc_solution *solution = NULL;
    punc_error error;
    request.tolerance = 1e-4;
    if (punc_solve(&request, NULL, &solution, NULL, &error)) {
        fail_msg("%s", error.message);
    }
    return solution;
}

static punc_plan plan_of(punc_request request, punc_quality quality, double throat)
{
    punc_solution *solution = with_horizons(request);
    punc_plan plan;
    punc_error error;
    if (punc_solution_plan(solution, quality, throat, &plan, &error)) {
        fail_msg("%s", error.message);
    }
    punc_solution_free(solution);
    return plan;
}

static punc_request pair(double ratio, double separation, double inward, double across)
{
    const double mass = 1 / (1 + ratio);
    return (punc_request){
        .hole_count = 2,
        .holes = {{PUNC_TARGET_MASS, .mass = mass, .position = {(1 - mass) * separation},
                   .momentum = {-inward, across}},
                  {PUNC_TARGET_MASS, .mass = 1 - mass, .position = {-mass * separation},
                   .momentum = {inward, -across}}}};
}

static void the_spacing_resolves_the_smaller_radius(void **state)
{
    (void)state;
    const punc_request hole = {
        .kind = PUNC_KERR_NEWMAN_PUNCTURES,
        .hole_count = 1,
        .holes = {{PUNC_TARGET_HORIZON_MASS, .mass = 2, .charge = 1.2, .spin = {0, 0, 3.16}}}};
    const double root = sqrt(4 - 1.2 * 1.2 - 1.58 * 1.58);
    const punc_planned_hole plain = plan_of(hole, PUNC_DRAFT, 0).holes[0];
    assert_near(plain.horizon_radius, root / 2, 1e-3);
    assert_near(plain.settled_radius, root, 2e-3);
    assert_near(plain.horizon_radius / plain.finest_spacing, 6.2, 0.21);
    const punc_planned_hole wide = plan_of(hole, PUNC_HIGH, 0.25).holes[0];
    assert_true(wide.horizon_radius > 1.5 * root);
    assert_near(wide.settled_radius / wide.finest_spacing, 12.4, 0.41);
}

static void check_nesting(const punc_plan *plan, const punc_request *request)
{
    for (int level = 1; level < plan->level_count; level++) {
        const punc_mesh_level *outer = &plan->levels[level - 1], *inner = outer + 1;
        const double buffer = 9.999 * outer->spacing;
        assert_true(inner->spacing == outer->spacing / 2);
        assert_near(remainder(inner->half_width / outer->spacing, 1), 0, 1e-9);
        assert_true(inner->half_width == 0 || inner->half_width + buffer < outer->half_width);
        assert_true(plan->shift_damping * outer->time_step < 1);
        for (int n = 0; n < plan->hole_count; n++) {
            const double *widths = plan->holes[n].half_widths;
            const double x = fabs(request->holes[n].position[0]);
            assert_true(level >= plan->holes[n].level_count ||
                        (widths[level] > plan->holes[n].largest_radius &&
                         widths[level] + buffer < widths[level - 1]));
            assert_true(outer->half_width == 0 || x + widths[level] + buffer < outer->half_width);
        }
    }
    assert_true(plan->extraction_radii[3] < plan->levels[plan->wave_level].half_width);
    assert_true(plan->end_time > plan->duration + plan->extraction_radii[3]);
}

static void the_boxes_nest_and_each_hole_has_its_own_depth(void **state)
{
    (void)state;
    const punc_request request = pair(0.1, 10, 0, 0.03);
    const punc_plan draft = plan_of(request, PUNC_DRAFT, 0), high = plan_of(request, PUNC_HIGH, 0);
    check_nesting(&draft, &request);
    check_nesting(&high, &request);
    assert_in_range(draft.holes[1].level_count - draft.holes[0].level_count, 3, 4);
    assert_true(high.holes[1].finest_spacing == draft.holes[1].finest_spacing / 2);
    assert_true(draft.levels[draft.level_count - 1].points == 40 * 40 * 40);
    assert_true(high.levels[high.level_count - 1].points == 80 * 80 * 80);
}

static void the_wave_zone_resolves_the_ringdown_of_an_inner_pair(void **state)
{
    (void)state;
    punc_request request = pair(1, 6, 0, 0);
    request.holes[request.hole_count++] =
        (punc_hole){PUNC_TARGET_MASS, .mass = 2.5, .position = {0, 20}};
    const punc_plan plan = plan_of(request, PUNC_DRAFT, 0);
    check_nesting(&plan, &request);
    const double wavelength = 2 * M_PI / 0.55; /* for a remnant of mass 1 */
    assert_true(wavelength / plan.levels[plan.wave_level].spacing > 5.5);
}

static void wide_binaries_follow_kepler_and_peters(void **state)
{
    (void)state;
    const punc_plan fall = plan_of(pair(1, 400, 0, 0), PUNC_DRAFT, 0);
    assert_int_equal(fall.course, PUNC_PLUNGE);
    assert_near(fall.duration / (M_PI / 2 * sqrt(pow(400, 3) / 2)), 1, 0.03);

    punc_request charged = pair(1, 400, 0, 0);
    charged.holes[0].charge = charged.holes[1].charge = 0.3;
    assert_near(plan_of(charged, PUNC_DRAFT, 0).duration / fall.duration, 1 / 0.8, 0.02);

    /* From the apocentre of a = 50 and e = 0.2, where Peters' integral gives 0.867 of the circle's
     * time. The first post-Newtonian order raises the momentum by about 2 / r. */
    const punc_plan bound = plan_of(pair(1, 60, 0, 0.25 * sqrt(0.8 / 60) * 1.033), PUNC_DRAFT, 0);
    assert_int_equal(bound.course, PUNC_ECCENTRIC_INSPIRAL);
    assert_near(bound.duration / (0.867 * 5 / 64 * pow(50, 4)), 1, 0.15);

    punc_request passing = pair(1, 60, 0.1, 0.06);
    assert_int_equal(plan_of(passing, PUNC_DRAFT, 0).course, PUNC_SCATTERING);
    passing.holes[0].momentum[1] = passing.holes[1].momentum[1] = 0;
    assert_int_equal(plan_of(passing, PUNC_DRAFT, 0).course, PUNC_PLUNGE);
}

/* Ferreira et al., arXiv:2605.20493, whose eccentric pair merges near t = 290. */
static void a_run_outlasts_a_published_merger(void **state)
{
    (void)state;
    punc_request request = pair(1, 8.002, 0.0019764, 0.0977089);
    for (int n = 0; n < 2; n++) {
        request.holes[n].mass_kind = PUNC_BARE_MASS;
        request.holes[n].charge = 0.25;
    }
    const punc_plan plan = plan_of(request, PUNC_DRAFT, 0);
    assert_int_equal(plan.course, PUNC_ECCENTRIC_INSPIRAL);
    assert_near(plan.duration / 290, 1, 0.3);
    assert_true(plan.end_time > 290 + 50 + plan.extraction_radii[3]);
}

/* The sign with which the sampled fields obey a symmetry, or 0. */
static int sampled_sign(const punc_solution *solution, punc_symmetry symmetry)
{
    static const punc_field fields[] = {PUNC_EX, PUNC_EY,  PUNC_EZ,  PUNC_BX,  PUNC_BY,
                                        PUNC_BZ, PUNC_KYZ, PUNC_KXZ, PUNC_KXY, PUNC_PSI};
    double points[6] = {2.2, 0.7, 0.9}, flips[3], values[10][2], *rows[10];
    for (int i = 0; i < 3; i++) {
        flips[i] = (symmetry == PUNC_HALF_TURN ? i < 2 : i == (int)symmetry) ? -1 : 1;
        points[3 + i] = flips[i] * points[i];
    }
    for (int f = 0; f < 10; f++) {
        rows[f] = values[f];
    }
    punc_sampling few;
    punc_sampling_init(&few);
    few.expected_points = 2;
    punc_sampler *sampler = NULL;
    assert_int_equal(punc_sampler_create(solution, &few, &sampler, NULL), PUNC_OK);
    assert_int_equal(punc_sample_points(sampler, 2, points, 10, fields, rows, NULL), PUNC_OK);
    punc_sampler_free(sampler);
    for (int sign = 1; sign >= -1; sign -= 2) {
        double miss = fabs(values[9][1] - values[9][0]);
        for (int f = 0; f < 9; f++) {
            const double axial = f < 3 ? 1 : flips[0] * flips[1] * flips[2];
            miss += fabs(values[f][1] - (f < 6 ? sign : 1) * axial * flips[f % 3] * values[f][0]);
        }
        if (miss < 3e-4) {
            return sign;
        }
    }
    return 0;
}

static void the_symmetries_are_those_of_the_fields(void **state)
{
    (void)state;
    /* The momentum across, both charges, both magnetic charges, and both spins along z. */
    static const double cases[][7] = {{0},
                                      {0.1, 0.2, 0.2},
                                      {0.1, 0.2, -0.2},
                                      {0, 0.2, -0.2},
                                      {0, 0, 0, 0.2, 0.2},
                                      {0, 0.2, 0.2, 0.1, -0.1},
                                      {0, 0, 0, 0, 0, 0.1, -0.1}};
    int seen[3] = {0};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        punc_request request = pair(1, 4, 0, cases[k][0]);
        for (int n = 0; n < 2; n++) {
            request.holes[n].charge = cases[k][1 + n];
            request.holes[n].magnetic_charge = cases[k][3 + n];
            request.holes[n].spin[2] = cases[k][5 + n];
        }
        punc_solution *solution = with_horizons(request);
        punc_plan plan;
        assert_int_equal(punc_solution_plan(solution, PUNC_DRAFT, 0, &plan, NULL), PUNC_OK);
        for (int i = 0; i < PUNC_SYMMETRY_COUNT; i++) {
            assert_int_equal(plan.symmetries[i].sign, sampled_sign(solution, (punc_symmetry)i));
            seen[1 + plan.symmetries[i].sign]++;
        }
        punc_solution_free(solution);
    }
    assert_true(seen[0] && seen[1] && seen[2]);
}

static void check_refusal(punc_solution *solution, const char *cause)
{
    punc_plan plan;
    punc_error error;
    assert_int_equal(punc_solution_plan(solution, PUNC_DRAFT, 0, &plan, &error), PUNC_INVALID);
    if (!strstr(error.message, cause)) {
        fail_msg("%s", error.message);
    }
    punc_solution_free(solution);
}

static void refuses_what_has_no_sensible_plan(void **state)
{
    (void)state;
    check_refusal(with_horizons(pair(1, 2000, 0, 0.25 / sqrt(2000))), "point updates");
    check_refusal(with_horizons(pair(1e-6, 10, 0, 0)), "levels of refinement");
    const punc_request request = pair(1, 6, 0, 0);
    punc_solution *solution = NULL;
    assert_int_equal(
        punc_solve(&request, &(punc_control){.skip_horizons = 1}, &solution, NULL, NULL), PUNC_OK);
    check_refusal(solution, "without them");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_spacing_resolves_the_smaller_radius),
        cmocka_unit_test(the_boxes_nest_and_each_hole_has_its_own_depth),
        cmocka_unit_test(the_wave_zone_resolves_the_ringdown_of_an_inner_pair),
        cmocka_unit_test(wide_binaries_follow_kepler_and_peters),
        cmocka_unit_test(a_run_outlasts_a_published_merger),
        cmocka_unit_test(the_symmetries_are_those_of_the_fields),
        cmocka_unit_test(refuses_what_has_no_sensible_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

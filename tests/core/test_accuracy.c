/* The tolerance bounds the true error, and the estimate is honest. */
#include "support/cases.h"
#include "support/near.h"

static void check_case(reference_case *reference, double tolerance)
{
    reference->request.tolerance = tolerance;
    punc_solution *solution = solved(&reference->request);
    const double estimate = punc_solution_summary(solution)->estimated_error;
    assert_true(estimate > 0 && estimate <= tolerance);
    assert_near(error_against_reference(solution, reference), 0,
                fmin(tolerance, 3 * estimate) + reference->own_error);
    punc_solution_free(solution);
}

static void reference_cases_meet_their_tolerances(void **state)
{
    (void)state;
    for (int index = 0; index < REFERENCE_CASES; index++) {
        reference_case reference = reference_at(index);
        check_case(&reference, 1e-4);
        check_case(&reference, 1e-6);
        check_case(&reference, 1e-9);
    }
}

static void the_tightest_tolerance_is_met(void **state)
{
    (void)state;
    const char *const names[] = {"paper_generic", "mass_ratio_1000"};
    for (int k = 0; k < 2; k++) {
        reference_case reference = reference_named(names[k]);
        check_case(&reference, PUNC_MIN_TOLERANCE);
    }
}

static void the_many_hole_solver_agrees_on_binaries(void **state)
{
    (void)state;
    const char *const names[] = {"paper_generic", "charged_inspiral", "gw150914"};
    for (int k = 0; k < 3; k++) {
        reference_case reference = reference_named(names[k]);
        reference.request.solver = PUNC_MANY_HOLE_SOLVER;
        check_case(&reference, 1e-6);
        check_case(&reference, 1e-8);
    }
}

static void the_estimate_holds_for_three_holes(void **state)
{
    (void)state;
    punc_request request = scattered_holes(3, 1);
    punc_solution *usual = solved(&request);
    request.tolerance = 2e-8;
    punc_solution *tight = solved(&request);
    assert_near(difference_between(usual, tight), 0, punc_solution_summary(usual)->estimated_error);
    punc_solution_free(usual);
    punc_solution_free(tight);
}

/* The values are from release 1.0, whose charts have no second hand-over. It needed 198 radial
 * nodes for an estimated error of 6e-7. */
static void a_hierarchy_needs_few_nodes(void **state)
{
    (void)state;
    const punc_request request = hierarchical_triple(100, 2e3);
    punc_solution *solution = solved(&request);
    const punc_summary *summary = punc_solution_summary(solution);
    assert_near(summary->adm.mass / 109.5008142249, 1, 1e-6);
    assert_near(summary->holes[0].puncture_mass / 0.527005887936, 1, 1e-6);
    assert_in_range(summary->resolution[0], 1, 120);
    punc_solution_free(solution);
}

static void an_extreme_hierarchy_meets_its_estimate(void **state)
{
    (void)state;
    punc_request request = hierarchical_triple(1e4, 1e5);
    punc_solution *usual = solved(&request);
    request.tolerance = 1e-4;
    punc_solution *rough = solved(&request);
    assert_near(difference_between(rough, usual), 0, punc_solution_summary(rough)->estimated_error);
    punc_solution_free(usual);
    punc_solution_free(rough);
}

static void a_given_resolution_is_used_and_judged(void **state)
{
    (void)state;
    reference_case reference = reference_named("paper_generic");
    double before = 1;
    for (int n = 8; n <= 40; n += 8) {
        int *resolution = reference.request.resolution;
        resolution[0] = n;
        resolution[1] = n + 1;
        resolution[2] = n / 2;
        punc_solution *solution = solved(&reference.request);
        const punc_summary *summary = punc_solution_summary(solution);
        const double error = error_against_reference(solution, &reference);
        assert_memory_equal(summary->resolution, resolution, sizeof summary->resolution);
        assert_true(error < before / 5 && error < summary->estimated_error);
        before = error;
        punc_solution_free(solution);
    }
}

static void the_mass_unit_does_not_matter(void **state)
{
    (void)state;
    const reference_case reference = reference_named("charged_targets");
    const double units[] = {1.989e33, 4.9e-40};
    for (int k = 0; k < 2; k++) {
        punc_request request = reference.request;
        for (int n = 0; n < 2; n++) {
            punc_hole *hole = &request.holes[n];
            hole->mass *= units[k];
            hole->charge *= units[k];
            for (int i = 0; i < 3; i++) {
                hole->position[i] *= units[k];
                hole->momentum[i] *= units[k];
                hole->spin[i] *= units[k] * units[k];
            }
        }
        punc_solution *solution = solved(&request);
        assert_near(punc_solution_summary(solution)->adm.mass / units[k], reference.adm_mass, 1e-8);
        punc_solution_free(solution);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reference_cases_meet_their_tolerances),
        cmocka_unit_test(the_tightest_tolerance_is_met),
        cmocka_unit_test(the_many_hole_solver_agrees_on_binaries),
        cmocka_unit_test(the_estimate_holds_for_three_holes),
        cmocka_unit_test(a_hierarchy_needs_few_nodes),
        cmocka_unit_test(an_extreme_hierarchy_meets_its_estimate),
        cmocka_unit_test(a_given_resolution_is_used_and_judged),
        cmocka_unit_test(the_mass_unit_does_not_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

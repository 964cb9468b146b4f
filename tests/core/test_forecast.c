/* The forecast, against solved holes, evolutions and exact limits. */
#include "base/vector.h"
#include "forecast/junk.h"
#include "forecast/remnant.h"
#include "orbit/light_charge.h"
#include "support/cases.h"
#include "support/near.h"

#include <stdio.h>
#include <string.h>

static punc_solution *with_horizons(const punc_request *request)
{
    punc_solution *solution = NULL;
    assert_int_equal(punc_solve(request, NULL, &solution, NULL, NULL), PUNC_OK);
    return solution;
}

/* Frees the solution. */
static punc_forecast forecast_of(punc_solution *solution)
{
    punc_forecast forecast;
    punc_solution_forecast(solution, &forecast);
    punc_solution_free(solution);
    return forecast;
}

static punc_request inspiral(double mass, double spin, double charge, double separation)
{
    const punc_hole hole = {PUNC_TARGET_HORIZON_MASS, 1, mass / 2, charge * mass / 2,
                            .spin = {0, 0, spin}};
    punc_request request = {.hole_count = 2, .holes = {hole, hole}, .tolerance = 1e-4};
    punc_request_set_orbit(&request, &(punc_orbit){.separation = separation * mass});
    return request;
}

/* ---- Junk ---- */

/* The fit saw none of these holes. */
static void the_junk_is_that_of_solved_holes(void **state)
{
    (void)state;
    uint64_t seed = 23;
    double worst = 0;
    for (int k = 0; k < 24; k++) {
        punc_request request = {.hole_count = 1, .holes = {{.mass = 1}}, .tolerance = 1e-5};
        punc_hole *hole = request.holes;
        *(k % 2 ? &hole->charge : &hole->magnetic_charge) = random_between(&seed, -0.9, 0.9);
        random_vector(&seed, pow(10, random_between(&seed, -1, 1)), hole->spin);
        random_vector(&seed, pow(10, random_between(&seed, -1.5, 0.5)), hole->momentum);
        punc_solution *solution = with_horizons(&request);
        const punc_horizon *horizon = punc_solution_horizon(solution, 0);
        const double momentum = punc_norm(hole->momentum);
        const punc_lone_hole lone = {
            horizon->irreducible_mass, horizon->spin, hypot(hole->charge, hole->magnetic_charge),
            momentum, punc_dot(hole->spin, hole->momentum) / (punc_norm(hole->spin) * momentum)};
        const double junk =
            punc_solution_summary(solution)->adm.mass - hypot(horizon->mass, momentum);
        const punc_estimate fitted = punc_lone_junk(&lone);
        assert_near(fitted.value, junk, fitted.error);
        worst = fmax(worst, fabs(fitted.value / junk - 1));
        const punc_estimate reported = forecast_of(solution).junk_energy;
        assert_near(reported.value, junk, reported.error);
    }
    print_message("the junk is within %.1f%%\n", 100 * worst);
}

/* Flat data of these holes weighs more than its horizons, though the holes are bound. */
static void both_models_have_one_binding_energy(void **state)
{
    (void)state;
    punc_request request = inspiral(1, 0.9, 0, 12);
    request.tolerance = 1e-3;
    const punc_forecast flat = forecast_of(with_horizons(&request));
    request.kind = PUNC_KERR_NEWMAN_PUNCTURES;
    const punc_forecast curved = forecast_of(with_horizons(&request));
    assert_true(flat.junk_energy.value + flat.binding_energy.value > 0);
    assert_near(flat.binding_energy.value, curved.binding_energy.value, flat.binding_energy.error);
    assert_near(curved.binding_energy.value, -0.0095, 5e-4); /* post-Newtonian */
    assert_true(curved.junk_energy.value == 0 &&
                flat.junk_energy.error < 0.2 * flat.junk_energy.value);
    assert_near(curved.settled[1].dimensionless_spin.value, 0.9, 1e-3);
}

static void it_needs_no_horizons(void **state)
{
    (void)state;
    for (int k = 0; k < 4; k++) {
        const punc_hole hole = {
            .mass = 1, .charge = 0.2 * k, .momentum = {0.3 * k}, .spin = {0, 0, pow(4, k) / 2}};
        const punc_request request = {.hole_count = 1, .holes = {hole}, .tolerance = 1e-5};
        const punc_forecast with = forecast_of(with_horizons(&request));
        const punc_forecast without = forecast_of(solved(&request));
        assert_null(without.junk_reason);
        assert_near(without.junk_energy.value, with.junk_energy.value, without.junk_energy.error);
        assert_near(without.settled[0].mass.value, with.settled[0].mass.value,
                    without.settled[0].mass.error);
    }
}

static void it_reads_the_files_of_the_first_release(void **state)
{
    (void)state;
    punc_solution *solution = NULL;
    assert_int_equal(punc_solution_load("tests/reference/format-1-spherical.punc", &solution, NULL),
                     PUNC_OK);
    const punc_request request = punc_solution_summary(solution)->request;
    const punc_forecast stored = forecast_of(solution),
                        fresh = forecast_of(with_horizons(&request));
    assert_true(stored.junk_energy.value > 0);
    assert_near(stored.junk_energy.value, fresh.junk_energy.value, 1e-5);
    assert_near(stored.settled[0].mass.value, fresh.settled[0].mass.value, 1e-4);
}

/* ---- Settled holes ---- */

/* Flat holes with a horizon mass of 1, evolved by moving punctures with sixth-order BSSN and
 * Maxwell's equations, in axial symmetry. The spacing at the hole was 1/48 or 1/64, and the horizon
 * was measured at t = 30 or 35, or at 60 near the extremal limit. A moving hole is one of a
 * mirrored pair that starts 24 apart, with the spins along their line. No share was set by these
 * runs. */
static void holes_settle_as_in_evolutions(void **state)
{
    (void)state;
    static const struct {
        double spin, charge, momentum, settled_mass, settled_spin;
    } runs[] = {
        {0.35, 0.6, 0, 1.00198, 0.34859},    {0.5, 0.5, 0.2, 1.00341, 0.49659},
        {0.6, 0, 0, 1.00103, 0.59873},       {0.62, 0.68, 0, 1.01768, 0.59846},
        {0.75, 0.4, 0.12, 1.00930, 0.73621}, {0.78, 0.2, 0, 1.00540, 0.77160},
        {0.82, 0.42, 0, 1.01694, 0.79352},   {0.87, 0, 0, 1.00816, 0.85597},
    };
    for (size_t k = 0; k < sizeof runs / sizeof *runs; k++) {
        punc_request request = {.hole_count = runs[k].momentum > 0 ? 2 : 1, .tolerance = 1e-5};
        for (int n = 0; n < request.hole_count; n++) {
            const double side = n ? -1 : 1;
            request.holes[n] = (punc_hole){PUNC_TARGET_HORIZON_MASS,
                                           1,
                                           1,
                                           runs[k].charge,
                                           .position = {12 * side},
                                           .momentum = {-runs[k].momentum * side},
                                           .spin = {runs[k].spin}};
        }
        const punc_settled_hole hole = forecast_of(with_horizons(&request)).settled[0];
        print_message("mass %+.5f of %.5f, spin %+.5f\n", hole.mass.value - runs[k].settled_mass,
                      hole.mass.error, hole.dimensionless_spin.value - runs[k].settled_spin);
        assert_near(hole.mass.value, runs[k].settled_mass, fmin(5e-4, hole.mass.error));
        assert_near(hole.dimensionless_spin.value, runs[k].settled_spin, 1e-3);
    }
}

/* ---- Remnants ---- */

/* Bardeen, Press and Teukolsky, Astrophys. J. 178, 347 (1972). About an extremal Reissner-Nordstrom
 * hole the last orbit of a neutral body is at r = 4. */
static void the_last_stable_orbit_is_exact(void **state)
{
    (void)state;
    for (int k = -4; k <= 4; k++) {
        const double a = 0.245 * k, z1 = 1 + cbrt(1 - a * a) * (cbrt(1 + a) + cbrt(1 - a));
        const double z2 = sqrt(3 * a * a + z1 * z1);
        const double r = 3 + z2 - copysign(sqrt((3 - z1) * (3 + z1 + 2 * z2)), a);
        const punc_last_orbit last = punc_last_stable_orbit(&(punc_light_charge){.spin = a});
        assert_near(last.binding_energy, 1 - sqrt(1 - 2 / (3 * r)), 1e-9);
        assert_near(last.angular_momentum, 2 * (1 + 2 * sqrt(3 * r - 2)) / sqrt(27), 1e-9);
    }
    const punc_last_orbit last = punc_last_stable_orbit(&(punc_light_charge){.square = 1});
    assert_near(last.binding_energy, 1 - sqrt(27.0 / 32), 1e-9);
    assert_near(last.angular_momentum, sqrt(8), 1e-9);
}

/* Leaver, Proc. R. Soc. A 402, 285 (1985), and Phys. Rev. D 41, 2986 (1990); Berti, Cardoso and
 * Will, Phys. Rev. D 73, 064030 (2006). */
static void the_ringdown_is_that_of_perturbation_theory(void **state)
{
    (void)state;
    static const double modes[][3] = {{0, 0, 0.37367},  {0.5, 0, 0.4641},  {0.7, 0, 0.5326},
                                      {0.9, 0, 0.6716}, {0.98, 0, 0.8254}, {0, 0.4, 0.37844},
                                      {0, 0.8, 0.40122}};
    for (size_t k = 0; k < sizeof modes / sizeof *modes; k++) {
        assert_near(punc_ringdown_frequency(modes[k][0], modes[k][1]) / modes[k][2], 1, 0.005);
    }
}

/* Scheel et al., Phys. Rev. D 79, 024003 (2009), and Hemberger et al., Phys. Rev. D 88, 064014
 * (2013), by another code than the fit saw. */
static void equal_holes_merge_as_published(void **state)
{
    (void)state;
    static const double runs[][3] = {
        {0, 0.95162, 0.68646}, {0.97, 0.8905, 0.9450}, {-0.95, 0.9683, 0.3757}};
    for (size_t k = 0; k < sizeof runs / sizeof *runs; k++) {
        const double spin = runs[k][0];
        const punc_remnant remnant =
            punc_remnant_of(&(punc_binary){12, {0.5, 0.5}, {{0, 0, spin}, {0, 0, spin}}, {{0}}}, 0);
        assert_near(remnant.mass.value, runs[k][1], 0.003);
        assert_near(remnant.dimensionless_spin.value, runs[k][2], 0.015);
    }
}

/* Kerr-Newman data at a separation of 7.5, evolved in three dimensions with sixth-order BSSN and
 * Maxwell's equations at a spacing of 1/24. The common horizon was measured 60 after it formed.
 * Nothing is fitted to this run. */
static void like_charges_merge_as_in_an_evolution(void **state)
{
    (void)state;
    punc_request request = inspiral(1, 0, 0.5, 7.5);
    request.kind = PUNC_KERR_NEWMAN_PUNCTURES;
    request.tolerance = 1e-3;
    const punc_remnant remnant = forecast_of(solved(&request)).remnant;
    assert_near(remnant.mass.value, 0.9633, fmin(0.003, remnant.mass.error));
    assert_near(remnant.dimensionless_spin.value, 0.586,
                fmin(0.03, remnant.dimensionless_spin.error));
    assert_near(remnant.charge.value, 0.5001, 2e-4);
}

static void read_numbers(FILE *table, int count, double *values)
{
    char line[512];
    assert_non_null(fgets(line, sizeof line, table));
    char *next = strchr(line, ',');
    for (int k = 0; k < count; k++) {
        assert_non_null(next);
        values[k] = strtod(next + 1, &next);
    }
}

/* The fit saw the first run, the third, and so on. The catalogue is not part of the project. */
static void foretells_the_remnants_of_the_rit_catalogue(void **state)
{
    (void)state;
    enum { UNSEEN = 393 };
    FILE *starts = fopen("../shared/orbits/rit.csv", "r");
    FILE *ends = starts ? fopen("../shared/orbits/rit-remnants.csv", "r") : NULL;
    if (!ends) {
        skip();
        return;
    }
    int close = 0, covered = 0;
    read_numbers(starts, 0, NULL);
    read_numbers(ends, 0, NULL);
    for (int run = 0; run < 2 * UNSEEN; run++) {
        double start[9], end[2]; /* the separation, two masses and two spins; the mass and spin */
        read_numbers(starts, 9, start);
        read_numbers(ends, 2, end);
        const double total = start[1] + start[2];
        punc_binary binary = {.separation = start[0], .mass = {start[1] / total, start[2] / total}};
        memcpy(binary.dimensionless_spin, start + 3, sizeof binary.dimensionless_spin);
        const punc_remnant remnant = punc_remnant_of(&binary, 0);
        const double mass = fabs(remnant.mass.value - end[0] / total);
        const double spin = fabs(remnant.dimensionless_spin.value - fabs(end[1]));
        close += run % 2 && mass < 0.003 && spin < 0.015;
        covered += run % 2 && mass < remnant.mass.error && spin < remnant.dimensionless_spin.error;
    }
    fclose(starts);
    fclose(ends);
    print_message(
        "of %d runs not fitted, %d are within 0.003 and 0.015, and %d within the stated errors\n",
        UNSEEN, close, covered);
    assert_true(close > 0.95 * UNSEEN && covered > 0.95 * UNSEEN);
}

static void a_remnant_is_in_the_units_of_the_request(void **state)
{
    (void)state;
    const punc_request request = inspiral(60, 0, 0, 11);
    const punc_remnant remnant = forecast_of(with_horizons(&request)).remnant;
    assert_near(remnant.mass.value, 60 * 0.95162, remnant.mass.error);
    assert_near(remnant.dimensionless_spin.value, 0.68646, remnant.dimensionless_spin.error);
    assert_near(remnant.ringdown_frequency.value, 0.5535 / 60, remnant.ringdown_frequency.error);
    assert_true(remnant.mass.error < 60 * 0.003 && remnant.ringdown_frequency.error < 0.01 / 60);
}

static void what_cannot_be_foretold_has_a_reason(void **state)
{
    (void)state;
    punc_request request = {
        .hole_count = 2,
        .tolerance = 1e-4,
        .holes = {{.mass = 0.5, .position = {3}}, {.mass = 0.5, .position = {-3}}}};
    punc_forecast forecast = forecast_of(with_horizons(&request));
    assert_null(forecast.junk_reason);
    assert_non_null(strstr(forecast.remnant_reason, "inspiral"));
    request.holes[0].position[0] = -2.7;
    forecast = forecast_of(with_horizons(&request));
    assert_non_null(strstr(forecast.junk_reason, "common horizon"));
    assert_non_null(forecast.remnant_reason);
    request.hole_count = 1;
    assert_non_null(strstr(forecast_of(solved(&request)).remnant_reason, "binary"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_junk_is_that_of_solved_holes),
        cmocka_unit_test(both_models_have_one_binding_energy),
        cmocka_unit_test(it_needs_no_horizons),
        cmocka_unit_test(it_reads_the_files_of_the_first_release),
        cmocka_unit_test(holes_settle_as_in_evolutions),
        cmocka_unit_test(the_last_stable_orbit_is_exact),
        cmocka_unit_test(the_ringdown_is_that_of_perturbation_theory),
        cmocka_unit_test(equal_holes_merge_as_published),
        cmocka_unit_test(like_charges_merge_as_in_an_evolution),
        cmocka_unit_test(foretells_the_remnants_of_the_rit_catalogue),
        cmocka_unit_test(a_remnant_is_in_the_units_of_the_request),
        cmocka_unit_test(what_cannot_be_foretold_has_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The horizon finder and the measures, on exact slices. */
#include "exact/kerr_newman.h"
#include "horizon/horizon.h"
#include "support/disguise.h"
#include "support/near.h"
#include "support/resting_holes.h"

#include <stdlib.h>
#include <string.h>

typedef struct survey {
    int count;
    punc_horizon horizons[PUNC_MAX_HORIZONS];
} survey;

static survey find_all(punc_slice slice, double tolerance)
{
    punc_found_horizon found[PUNC_MAX_HORIZONS] = {0};
    survey result = {0};
    assert_int_equal(punc_find_horizons(&slice, tolerance, NULL, found, &result.count, NULL),
                     PUNC_OK);
    for (int i = 0; i < PUNC_MAX_HORIZONS; i++) {
        result.horizons[i] = found[i].measures;
        assert_int_equal(found[i].measures.found, found[i].shape.coefficients != NULL);
        free(found[i].shape.coefficients);
    }
    return result;
}

static void find_first(const punc_slice *slice, double tolerance, punc_found_horizon *horizon)
{
    assert_int_equal(punc_find_hole_horizon(slice, 0, tolerance, NULL, horizon, NULL), PUNC_OK);
    assert_true(horizon->measures.found);
}

/* The electromagnetic part is J less the Komar angular momentum of the horizon. */
static void assert_kerr_newman(const punc_horizon *horizon, double a, double q, double tolerance)
{
    const double r = 1 + sqrt(1 - a * a - q * q);
    const double square = r * r + a * a;
    const double in_field =
        q * q / (4 * a * a) * (square * square / (r * r) * atan(a / r) - a * (r * r - a * a) / r);
    assert_true(horizon->found);
    assert_near(horizon->area / (4 * M_PI * square), 1, tolerance);
    assert_near(horizon->mass, 1, tolerance);
    assert_near(hypot(horizon->charge, horizon->magnetic_charge), q, tolerance);
    assert_near(horizon->spin, a, tolerance);
    assert_near(horizon->dimensionless_spin, a, tolerance);
    assert_near(horizon->spin_electromagnetic, in_field, tolerance);
    assert_near(horizon->spin_gravitational, a - in_field, tolerance);
    assert_near(horizon->estimated_error, 0, tolerance);
}

static void kerr_newman_gives_back_its_parameters(void **state)
{
    (void)state;
    const double cases[][2] = {{0.5, 0.5}, {0.9, 0.3}, {0.3, 0.9}, {0.999, 0.04}};
    for (int i = 0; i < 4; i++) {
        const punc_body hole = tilted_hole(cases[i][0], cases[i][1]);
        const punc_slice slice = punc_kerr_newman_slice(&hole);
        const punc_horizon horizon = find_all(slice, 1e-10).horizons[0];
        assert_kerr_newman(&horizon, cases[i][0], cases[i][1], 1e-10);
        assert_near(horizon.min_coordinate_radius / slice.horizon_radius[0], 1, 1e-10);
        assert_near(horizon.max_coordinate_radius / slice.horizon_radius[0], 1, 1e-10);
        for (int k = 0; k < 3; k++) {
            assert_near(horizon.coordinate_spin[k] / horizon.spin_gravitational,
                        hole.spin[k] / cases[i][0], 1e-10);
        }
    }
}

/* The horizon becomes an ellipsoid, off center, of a dyon whose spin the finder is not told. */
static void measures_ignore_coordinates_and_duality(void **state)
{
    (void)state;
    const punc_body hole = tilted_hole(0.6, 0.6);
    const disguise changes = {.original = punc_kerr_newman_slice(&hole),
                              .strain = {{0.2, 0.1, 0}, {-0.05, -0.1, 0.15}, {0.1, 0, 0.05}},
                              .displacement = {0.04, -0.06, 0.03},
                              .duality_angle = 1};
    punc_slice slice = disguised_slice(&changes);
    slice.system.bodies[0] = (punc_body){.mass = 1};
    slice.horizon_radius[0] = 0.5;
    const punc_horizon horizon = find_all(slice, 1e-9).horizons[0];
    assert_kerr_newman(&horizon, 0.6, 0.6, 1e-9);
    assert_near(horizon.magnetic_charge, 0.6 * sin(1), 1e-9);
}

static void radii_of_a_displaced_sphere(void **state)
{
    (void)state;
    const punc_body hole = tilted_hole(0, 0.6);
    const disguise changes = {.original = punc_kerr_newman_slice(&hole),
                              .displacement = {0.06, -0.09, 0.18}};
    const punc_slice slice = disguised_slice(&changes);
    punc_found_horizon found = {0};
    find_first(&slice, 1e-10, &found);
    const punc_horizon *horizon = &found.measures;
    const double r = 0.4;
    const double d = 0.21;
    assert_near(horizon->min_coordinate_radius, r - d, 1e-10);
    assert_near(horizon->max_coordinate_radius, r + d, 1e-10);
    assert_near(horizon->mean_coordinate_radius, (r + (r * r - d * d) / d * atanh(d / r)) / 2,
                1e-10);
    assert_near(punc_shape_radius(&found.shape, (const double[3]){0, 0, 1}),
                sqrt(r * r - d * d + 0.18 * 0.18) - 0.18, 1e-10);
    for (int i = 0; i < 3; i++) {
        assert_near(horizon->centroid[i], -changes.displacement[i], 1e-10);
    }
    free(found.shape.coefficients);
}

/* Areas by an axisymmetric shooting method. The inner horizons' differ in the third digit. */
static void common_horizons_have_the_known_areas(void **state)
{
    (void)state;
    const double cases[][3] = {{1, 0, 200.3581938}, {1.5, 0, 196.9594872}, {1, 0.5, 173.9117161}};
    for (int i = 0; i < 3; i++) {
        const survey found = find_all(resting_pair(cases[i][0], 1, cases[i][1]), 1e-8);
        assert_int_equal(found.count, 3);
        assert_int_equal(found.horizons[2].encloses, 3);
        assert_near(found.horizons[2].area, cases[i][2], 1e-7);
        assert_near(found.horizons[2].charge, 2 * cases[i][1], 1e-9);
    }
}

/* The critical separation is 1.5323949. */
static void the_common_horizon_ends_where_it_should(void **state)
{
    (void)state;
    const double separations[] = {1.53, 1.5323, 1.5325, 1.54, 1.9};
    for (int i = 0; i < 5; i++) {
        const survey found = find_all(resting_pair(separations[i], 1, 0), 1e-6);
        assert_int_equal(found.count, i < 2 ? 3 : 2);
        assert_int_equal(found.horizons[2].found, i < 2);
    }
}

static void assert_covered(const punc_horizon *loose, const punc_horizon *tight)
{
    assert_true(loose->found && tight->found);
    const double bound = loose->estimated_error + tight->estimated_error;
    assert_near(loose->area / tight->area, 1, bound);
    assert_near(loose->mass / tight->mass, 1, bound);
    assert_near(loose->mean_coordinate_radius / tight->mean_coordinate_radius, 1, bound);
    assert_near(loose->min_coordinate_radius / tight->min_coordinate_radius, 1, bound);
    assert_near(loose->max_coordinate_radius / tight->max_coordinate_radius, 1, bound);
}

/* In the last case the light hole sits on the heavy one's horizon. */
static void distorted_horizons_are_as_good_as_they_claim(void **state)
{
    (void)state;
    const double cases[][2] = {{1.5, 1}, {0.625, 0.25}, {0.53, 0.02}, {0.5, 0.001}};
    for (int i = 0; i < 4; i++) {
        const punc_slice slice = resting_pair(cases[i][0], cases[i][1], 0);
        const survey tight = find_all(slice, 1e-11);
        for (int digits = 4; digits <= 8; digits += 2) {
            const survey loose = find_all(slice, pow(10, -digits));
            assert_int_equal(loose.count, 3);
            for (int k = 0; k < 3; k++) {
                assert_covered(&loose.horizons[k], &tight.horizons[k]);
                assert_near(loose.horizons[k].estimated_error, 0, pow(10, -digits));
            }
        }
        /* Penrose's inequality. */
        assert_true(tight.horizons[2].irreducible_mass < 1 + cases[i][1]);
    }
}

static void groups_get_their_own_horizons(void **state)
{
    (void)state;
    const double positions[][3] = {{0.6, 0, 0},     {30, 0.4, 0},    {-0.3, 0.5, 0},
                                   {-0.3, -0.5, 0}, {30, -0.4, 0.3}, {0, 40, 0}};
    punc_system system = {.count = 6};
    for (int hole = 0; hole < system.count; hole++) {
        system.bodies[hole].mass = 1;
        memcpy(system.bodies[hole].position, positions[hole], sizeof positions[hole]);
    }
    const survey found = find_all(resting_holes(&system), 1e-6);
    assert_int_equal(found.count, 8);
    for (int i = 0; i < found.count; i++) {
        assert_true(found.horizons[i].found);
    }
    assert_int_equal(found.horizons[6].encloses, 1 | 4 | 8);
    assert_int_equal(found.horizons[7].encloses, 2 | 16);
}

static void a_hopeless_search_evaluates_nothing(void **state)
{
    (void)state;
    size_t evaluations = 0;
    const disguise counter = {.original = resting_pair(5, 1, 1), .evaluations = &evaluations};
    const survey found = find_all(disguised_slice(&counter), 1e-8);
    assert_int_equal(found.count, 2);
    assert_int_equal(evaluations, 0);
}

static void extremal_horizons_lie_at_the_punctures(void **state)
{
    (void)state;
    const survey found = find_all(resting_pair(0.5, 1, 1), 1e-8);
    assert_int_equal(found.count, 2);
    assert_false(found.horizons[1].found);
    assert_int_equal(found.horizons[1].encloses, 2);
    assert_non_null(strstr(found.horizons[1].reason, "at the puncture"));
}

/* Inversion in the first hole's throat gives another resting pair, and swaps that hole's horizon
 * with the common one. So the one exists exactly when the other does. */
static void a_heavy_holes_horizon_mirrors_the_common_one(void **state)
{
    (void)state;
    const double cases[][2] = {{0.65, 0.1}, {0.504, 0.001}, {1.25, 0.25}, {0.51, 0.001}};
    for (int i = 0; i < 4; i++) {
        const double d = cases[i][0];
        const survey outside = find_all(resting_pair(d, cases[i][1], 0), 1e-9);
        const survey inside = find_all(resting_pair(0.25 / d, cases[i][1] * 0.5 / d, 0), 1e-9);
        assert_int_equal(outside.horizons[2].found, i < 2);
        assert_int_equal(inside.horizons[0].found, i < 2);
        assert_near(inside.horizons[0].area, outside.horizons[2].area, 1e-9);
        assert_near(inside.horizons[2].area, outside.horizons[0].area, 1e-9);
        assert_true(i < 2 || strstr(inside.horizons[0].reason, "no horizon of its own"));
    }
}

static void a_warm_start_is_cheaper_and_agrees(void **state)
{
    (void)state;
    size_t evaluations = 0;
    disguise counter = {.original = resting_pair(1.2, 1, 0), .evaluations = &evaluations};
    const punc_slice slice = disguised_slice(&counter);
    punc_found_horizon found = {0};
    find_first(&slice, 1e-10, &found);
    const size_t cold_evaluations = evaluations;
    counter.original.system.bodies[0].mass += 1e-5;
    find_first(&slice, 1e-10, &found);
    assert_true(evaluations - cold_evaluations < cold_evaluations);
    assert_near(found.measures.mass, find_all(slice, 1e-10).horizons[0].mass, 1e-12);
    free(found.shape.coefficients);
}

static int cancel(void *context, const punc_progress *progress)
{
    (void)progress;
    return --*(int *)context < 0;
}

static void a_search_can_be_cancelled(void **state)
{
    (void)state;
    int polls = 3;
    punc_monitor monitor;
    punc_monitor_start(&monitor, &(punc_control){.on_progress = cancel, .context = &polls});
    const punc_slice slice = resting_pair(1, 1, 0);
    punc_found_horizon found = {0};
    assert_int_equal(punc_find_hole_horizon(&slice, 0, 1e-8, &monitor, &found, NULL),
                     PUNC_CANCELLED);
    assert_false(found.measures.found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kerr_newman_gives_back_its_parameters),
        cmocka_unit_test(measures_ignore_coordinates_and_duality),
        cmocka_unit_test(radii_of_a_displaced_sphere),
        cmocka_unit_test(common_horizons_have_the_known_areas),
        cmocka_unit_test(the_common_horizon_ends_where_it_should),
        cmocka_unit_test(distorted_horizons_are_as_good_as_they_claim),
        cmocka_unit_test(groups_get_their_own_horizons),
        cmocka_unit_test(a_hopeless_search_evaluates_nothing),
        cmocka_unit_test(extremal_horizons_lie_at_the_punctures),
        cmocka_unit_test(a_heavy_holes_horizon_mirrors_the_common_one),
        cmocka_unit_test(a_warm_start_is_cheaper_and_agrees),
        cmocka_unit_test(a_search_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

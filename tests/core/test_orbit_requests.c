/* The forms of an orbit in the library: their bytes, their limits and their files. */
#include "puncture.h"
#include "support/cases.h"
#include "support/near.h"

#include <stdlib.h>
#include <string.h>

static const punc_orbit forms[] = {
    {.separation = 12},
    {.separation = 12, .method = PUNC_EFFECTIVE_POTENTIAL},
    {.frequency = 0.02},
    {.frequency = 0.02, .method = PUNC_EFFECTIVE_POTENTIAL},
    {.orbits = 12},
    {.separation = 12, .eccentricity = 0.2},
    {.separation = 12, .adm_mass = 1.01},
    {.separation = 12, .adm_mass = 1.01, .orbital_angular_momentum = 1},
    {.separation = 12, .momentum = 0.2},
    {.separation = 12, .momentum = 0.2, .impact_parameter = 1},
    {.separation = 12, .adm_mass = 1.1, .impact_parameter = 1},
};
enum { FORMS = sizeof forms / sizeof *forms };

static punc_request pair_in(punc_orbit orbit)
{
    punc_request request = {.hole_count = 2,
                            .holes = {{.mass_kind = PUNC_TARGET_MASS, .mass = 0.6},
                                      {.mass_kind = PUNC_TARGET_MASS, .mass = 0.4}},
                            .tolerance = 1e-4};
    punc_request_set_orbit(&request, &orbit);
    return request;
}

static void every_form_has_its_own_bytes_and_survives_them(void **state)
{
    (void)state;
    unsigned char bytes[FORMS + 1][PUNC_REQUEST_MAX_BYTES] = {{0}};
    for (int k = 0; k < FORMS; k++) {
        const punc_request request = pair_in(forms[k]);
        punc_request decoded;
        assert_int_equal(punc_request_check(&request, NULL), PUNC_OK);
        const size_t size = punc_request_encode(&request, bytes[k]);
        for (int other = 0; other < k; other++) {
            assert_memory_not_equal(bytes[k], bytes[other], PUNC_REQUEST_MAX_BYTES);
        }
        assert_int_equal(punc_request_decode(bytes[k], size - 8, &decoded, NULL),
                         PUNC_CORRUPT_FILE);
        assert_int_equal(punc_request_decode(bytes[k], size, &decoded, NULL), PUNC_OK);
        assert_int_equal(punc_request_encode(&decoded, bytes[FORMS]), size);
        assert_memory_equal(bytes[k], bytes[FORMS], size);
        assert_true(punc_request_orbit(&decoded).impact_parameter == forms[k].impact_parameter);
    }
}

static void a_separation_alone_is_the_request_it_always_was(void **state)
{
    (void)state;
    punc_request set = pair_in(forms[2]), plain = pair_in(forms[0]);
    punc_request_set_orbit(&set, &(punc_orbit){.separation = 12, .eccentricity = -0.0});
    assert_int_equal(set.orbit_method, PUNC_POST_NEWTONIAN);
    unsigned char bytes[2][PUNC_REQUEST_MAX_BYTES] = {{0}};
    assert_int_equal(punc_request_encode(&set, bytes[0]), 44 + 2 * 104);
    punc_request_encode(&plain, bytes[1]);
    assert_memory_equal(bytes[0], bytes[1], PUNC_REQUEST_MAX_BYTES);
}

/* The header says what a copy must hold. */
static void a_copy_needs_only_the_holes_and_the_orbits_rooms(void **state)
{
    (void)state;
    const punc_orbit_terms inner = {PUNC_EFFECTIVE_POTENTIAL, 1, .frequency = 0.01};
    const punc_orbit_terms outer = {.separation = 400, .lorentz_factor = 2, .phase = 1};
    punc_request request = pair_in(forms[0]), decoded;
    request.holes[request.hole_count++] = request.holes[0];
    punc_request_set_orbits(&request, &inner, &outer);
    punc_request copy = request;
    memset(&copy.holes[3], 0xff, (PUNC_ORBIT_ROOM(PUNC_OUTER_ORBIT) - 3) * sizeof(punc_hole));
    assert_int_equal(punc_request_check(&copy, NULL), PUNC_OK);
    unsigned char bytes[PUNC_REQUEST_MAX_BYTES];
    const size_t size = punc_request_encode(&copy, bytes);
    assert_int_equal(punc_request_decode(bytes, size, &decoded, NULL), PUNC_OK);

    punc_orbit_terms stored;
    memcpy(&stored, &decoded.holes[PUNC_ORBIT_ROOM(PUNC_OUTER_ORBIT)], sizeof stored);
    assert_true(stored.separation == 400 && stored.lorentz_factor == 2 && stored.phase == 1);
    stored = punc_request_orbit_terms(&decoded, PUNC_INNER_ORBIT);
    assert_true(stored.with_radial_momentum && stored.frequency == 0.01);
    assert_int_equal(punc_request_orbit(&decoded).method, PUNC_EFFECTIVE_POTENTIAL);
}

static void only_a_changed_result_has_a_new_revision(void **state)
{
    (void)state;
    static const int neutral[FORMS] = {1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 4};
    static const int charged[FORMS] = {4, 2, 4, 4, 4, 4, 2, 2, 2, 2, 4};
    for (int k = 0; k < FORMS; k++) {
        punc_request request = pair_in(forms[k]);
        assert_int_equal(punc_request_revision(&request), neutral[k]);
        request.holes[1].magnetic_charge = 0.1;
        assert_int_equal(punc_request_revision(&request), charged[k]);
    }
}

static void a_contradiction_names_its_field(void **state)
{
    (void)state;
    static const struct {
        punc_orbit orbit;
        const char *field;
    } cases[] = {
        {{.method = PUNC_POST_NEWTONIAN}, "orbit.separation"},
        {{.separation = 12, .method = PUNC_DETAILED_ORBIT}, "orbit.method"},
        {{.frequency = NAN}, "orbit.frequency"},
        {{.orbits = INFINITY}, "orbit.orbits"},
        {{.frequency = 0.02, .orbits = 5}, "orbit.orbits"},
        {{.momentum = 0.1}, "orbit.separation"},
        {{.separation = 12, .impact_parameter = 3}, "orbit.impact_parameter"},
        {{.separation = 12, .orbital_angular_momentum = 1}, "orbit.orbital_angular_momentum"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const punc_request request = pair_in(cases[k].orbit);
        punc_error error;
        assert_int_equal(punc_request_check(&request, &error), PUNC_INVALID);
        assert_string_equal(error.field, cases[k].field);
    }
}

static double number_after(const char *message, const char *words)
{
    const char *at = strstr(message, words);
    assert_non_null(at);
    return strtod(at + strlen(words), NULL);
}

/* Takes the limit that a refusal quotes into `member`. It must work, and one just past it not. */
static void check_limit(punc_request request, punc_orbit *orbit, double *member, const char *words)
{
    punc_request placed;
    punc_error error;
    const double refused = *member;
    punc_request_set_orbit(&request, orbit);
    assert_int_equal(punc_request_place(&request, NULL, &placed, &error), PUNC_TARGET_UNREACHABLE);
    const double limit = number_after(error.message, words);
    for (int past = 0; past < 2; past++) {
        *member = limit * (1 + past * copysign(2e-3, refused - limit));
        punc_request_set_orbit(&request, orbit);
        if (punc_request_place(&request, NULL, &placed, &error) !=
            (past ? PUNC_TARGET_UNREACHABLE : PUNC_OK)) {
            fail_msg("%g is on the wrong side of the limit: %s", *member, error.message);
        }
    }
}

static void a_refusal_says_what_is_possible_for_any_holes(void **state)
{
    (void)state;
    uint64_t seed = 14;
    for (int trial = 0; trial < 60; trial++) {
        punc_request request = pair_in(forms[0]);
        for (int n = 0; n < 2; n++) {
            punc_hole *hole = &request.holes[n];
            hole->mass = pow(10, random_between(&seed, -1, 1));
            hole->charge = trial % 2 * hole->mass * random_between(&seed, -0.95, 0.95);
            hole->spin_is_dimensionless = 1;
            random_vector(&seed, random_between(&seed, 0, 0.99), hole->spin);
        }
        const double total = request.holes[0].mass + request.holes[1].mass;
        punc_orbit orbit = {.frequency = 1 / total};
        check_limit(request, &orbit, &orbit.frequency, " to ");
        orbit = (punc_orbit){.orbits = 0.01};
        check_limit(request, &orbit, &orbit.orbits, "from ");
        orbit = (punc_orbit){.separation = 20 * total, .eccentricity = 0.95};
        check_limit(request, &orbit, &orbit.eccentricity, "up to ");
        orbit = (punc_orbit){.separation = 20 * total, .eccentricity = 0.95};
        check_limit(request, &orbit, &orbit.separation, "needs a separation of ");
    }
}

/* Beside a spinning hole, the momenta can be had closer in than the frequency can. */
static void no_frequency_is_reported_where_its_series_fails(void **state)
{
    (void)state;
    punc_request request = pair_in((punc_orbit){.separation = 2.9});
    request.holes[0] = (punc_hole){PUNC_TARGET_HORIZON_MASS, 1, 0.98, .spin = {0, 0, 0.95}};
    request.holes[1].mass = 0.02;
    punc_solution *solution = solved(&request);
    punc_solved_orbit orbit;
    assert_true(punc_solution_orbit(solution, &orbit));
    assert_true(orbit.tangential_momentum > 0);
    assert_false(orbit.quasi_circular);
    punc_solution_free(solution);
}

/* A file has the oldest version that can hold its orbit. */
static void a_file_keeps_the_orbit(void **state)
{
    (void)state;
    static const int by_version[] = {0, 2, FORMS - 1};
    for (int version = 1; version <= 3; version++) {
        const int k = by_version[version - 1];
        const punc_request request = pair_in(forms[k]);
        punc_solution *made = solved(&request), *read = NULL;
        unsigned char *bytes = NULL;
        size_t size = 0;
        assert_int_equal(punc_solution_encode(made, &bytes, &size, NULL), PUNC_OK);
        assert_int_equal(bytes[8], version);
        assert_int_equal(punc_solution_decode(bytes, size, &read, NULL), PUNC_OK);
        punc_solved_orbit before = {0}, after = {0};
        assert_true(punc_solution_orbit(made, &before) && punc_solution_orbit(read, &after));
        assert_true(after.quasi_circular == (version < 3) && after.orbits == before.orbits);
        assert_true(punc_request_orbit(&punc_solution_summary(read)->request).frequency ==
                    forms[k].frequency);
        free(bytes);
        punc_solution_free(made);
        punc_solution_free(read);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_has_its_own_bytes_and_survives_them),
        cmocka_unit_test(a_separation_alone_is_the_request_it_always_was),
        cmocka_unit_test(a_copy_needs_only_the_holes_and_the_orbits_rooms),
        cmocka_unit_test(only_a_changed_result_has_a_new_revision),
        cmocka_unit_test(a_contradiction_names_its_field),
        cmocka_unit_test(a_refusal_says_what_is_possible_for_any_holes),
        cmocka_unit_test(no_frequency_is_reported_where_its_series_fails),
        cmocka_unit_test(a_file_keeps_the_orbit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/cases.h"

#include "base/vector.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        fprintf(stderr, "%s\n", complaint);
        abort();
    }
}

static double number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

static void read_numbers(const json_t *array, double *values)
{
    for (size_t k = 0; k < json_array_size(array); k++) {
        values[k] = json_number_value(json_array_get(array, k));
    }
}

static punc_hole read_hole(const json_t *entry)
{
    const bool bare = json_object_get(entry, "bare_mass");
    punc_hole hole = {.mass_kind = bare ? PUNC_BARE_MASS : PUNC_TARGET_MASS,
                      .mass = number(entry, bare ? "bare_mass" : "target_mass"),
                      .charge = number(entry, "charge")};
    read_numbers(json_object_get(entry, "position"), hole.position);
    read_numbers(json_object_get(entry, "momentum"), hole.momentum);
    read_numbers(json_object_get(entry, "spin"), hole.spin);
    return hole;
}

reference_case reference_at(int index)
{
    json_t *cases = json_load_file("tests/reference/computed.json", 0, NULL);
    require(json_array_size(cases) == REFERENCE_CASES, "cannot read tests/reference/computed.json");
    const json_t *entry = json_array_get(cases, index);
    const json_t *holes = json_object_get(json_object_get(entry, "request"), "punctures");
    const json_t *points = json_object_get(entry, "points");
    const json_t *errors = json_object_get(entry, "error");
    reference_case made = {.hard = json_is_true(json_object_get(entry, "hard")),
                           .request.hole_count = (int)json_array_size(holes),
                           .adm_mass = number(entry, "adm_mass"),
                           .point_count = json_array_size(points),
                           .own_error = fmax(fmax(number(errors, "adm_mass"), number(errors, "u")),
                                             number(errors, "masses_relative"))};
    snprintf(made.name, sizeof made.name, "%s", json_string_value(json_object_get(entry, "name")));
    for (int n = 0; n < made.request.hole_count; n++) {
        made.request.holes[n] = read_hole(json_array_get(holes, n));
        made.horizon_masses[n] =
            number(json_array_get(json_object_get(entry, "horizons"), n), "mass");
    }
    for (size_t k = 0; k < made.point_count; k++) {
        read_numbers(json_array_get(points, k), made.points[k]);
    }
    read_numbers(json_object_get(entry, "bare_masses"), made.bare_masses);
    read_numbers(json_object_get(entry, "puncture_masses"), made.puncture_masses);
    read_numbers(json_object_get(entry, "u"), made.u);
    json_decref(cases);
    return made;
}

reference_case reference_named(const char *name)
{
    reference_case found = reference_at(0);
    for (int index = 1; strcmp(found.name, name) != 0; index++) {
        require(index < REFERENCE_CASES, "there is no such reference case");
        found = reference_at(index);
    }
    return found;
}

punc_solution *solved(const punc_request *request)
{
    punc_solution *solution = NULL;
    punc_error error = {0};
    const punc_status status =
        punc_solve(request, &(punc_control){.skip_horizons = 1}, &solution, NULL, &error);
    require(status == PUNC_OK, error.message);
    return solution;
}

void sample_field(const punc_solution *solution, punc_field field, size_t count,
                  const double *points, double *values)
{
    punc_sampling options;
    punc_sampler *sampler = NULL;
    punc_error error = {0};
    punc_sampling_init(&options);
    options.expected_points = 1;
    require(!punc_sampler_create(solution, &options, &sampler, &error) &&
                !punc_sample_points(sampler, count, points, 1, &field, &values, &error),
            error.message);
    punc_sampler_free(sampler);
}

/* The larger of `worst` and the relative difference; a NaN stays. */
static double worse(double worst, double value, double truth)
{
    const double difference = fabs(value / truth - 1);
    return difference > worst || isnan(difference) ? difference : worst;
}

double error_against_reference(const punc_solution *solution, const reference_case *reference)
{
    const punc_summary *summary = punc_solution_summary(solution);
    double u[REFERENCE_POINTS];
    double worst = worse(0, summary->adm.mass, reference->adm_mass);
    for (int n = 0; n < summary->hole_count; n++) {
        worst = worse(worst, summary->holes[n].bare_mass, reference->bare_masses[n]);
        worst = worse(worst, summary->holes[n].puncture_mass, reference->puncture_masses[n]);
    }
    sample_field(solution, PUNC_U, reference->point_count, *reference->points, u);
    for (size_t k = 0; k < reference->point_count; k++) {
        worst = worse(worst, 1 + u[k], 1 + reference->u[k]);
    }
    return worst;
}

double difference_between(const punc_solution *a, const punc_solution *b)
{
    enum { COUNT = 1024 };
    const punc_summary *first = punc_solution_summary(a);
    const punc_summary *second = punc_solution_summary(b);
    double worst = worse(0, first->adm.mass, second->adm.mass);
    for (int n = 0; n < first->hole_count; n++) {
        worst = worse(worst, first->holes[n].bare_mass, second->holes[n].bare_mass);
        worst = worse(worst, first->holes[n].puncture_mass, second->holes[n].puncture_mass);
    }
    double points[3 * COUNT];
    double psi[2][COUNT];
    points_around(a, COUNT, points);
    sample_field(a, PUNC_PSI, COUNT, points, psi[0]);
    sample_field(b, PUNC_PSI, COUNT, points, psi[1]);
    for (int k = 0; k < COUNT; k++) {
        worst = worse(worst, psi[0][k], psi[1][k]);
    }
    return worst;
}

/* SplitMix64. */
double random_between(uint64_t *seed, double low, double high)
{
    uint64_t bits = *seed += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return low + (high - low) * (double)((bits ^ (bits >> 31U)) >> 11U) * 0x1p-53;
}

void random_vector(uint64_t *seed, double length, double vector[3])
{
    const double height = random_between(seed, -1, 1);
    const double azimuth = random_between(seed, 0, 2 * M_PI);
    vector[0] = length * sqrt(1 - height * height) * cos(azimuth);
    vector[1] = length * sqrt(1 - height * height) * sin(azimuth);
    vector[2] = length * height;
}

void points_around(const punc_solution *solution, size_t count, double *points)
{
    const punc_summary *summary = punc_solution_summary(solution);
    uint64_t seed = 1;
    for (size_t k = 0; k < count; k++) {
        const punc_solved_hole *hole = &summary->holes[k % summary->hole_count];
        const double log_radius =
            random_between(&seed, log(1e-3 * hole->bare_mass), log(1e3 * summary->adm.mass));
        random_vector(&seed, exp(log_radius), points + 3 * k);
        for (size_t i = 0; i < 3; i++) {
            points[3 * k + i] += hole->position[i];
        }
    }
}

static bool crowds(const punc_request *request, int n, double least)
{
    for (int k = 0; k < n; k++) {
        if (punc_distance(request->holes[n].position, request->holes[k].position) < least) {
            return true;
        }
    }
    return false;
}

punc_request scattered_holes(int count, uint64_t seed)
{
    punc_request request = {.hole_count = count};
    for (int n = 0; n < count; n++) {
        punc_hole *hole = &request.holes[n];
        hole->mass = random_between(&seed, 0.7, 1.3) / count;
        hole->charge = random_between(&seed, -0.5, 0.5) * hole->mass;
        random_vector(&seed, 0.25 * hole->mass, hole->momentum);
        random_vector(&seed, 0.4 * hole->mass * hole->mass, hole->spin);
        do {
            random_vector(&seed, 5 * cbrt(random_between(&seed, 0, 1)), hole->position);
        } while (crowds(&request, n, 2));
    }
    return request;
}

punc_request hierarchical_triple(double mass, double distance)
{
    const double speed = sqrt((1 + mass) / distance); /* of the binary about the third hole */
    punc_request request = {.hole_count = 3};
    for (int n = 0; n < 2; n++) {
        const double side = n ? -1 : 1;
        request.holes[n] =
            (punc_hole){.mass = 0.5, .position = {5 * side}, .momentum = {0, 0.095 * side}};
    }
    request.holes[2] = (punc_hole){.mass = mass,
                                   .position = {0.6 * distance, 0, 0.8 * distance},
                                   .momentum = {0, mass * speed / (1 + mass)},
                                   .spin = {0, 0, 0.5 * mass * mass}};
    for (int n = 0; n < 2; n++) {
        request.holes[n].momentum[1] -= request.holes[2].momentum[1] / 2;
    }
    return request;
}

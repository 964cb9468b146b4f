#include "formats/documents/results.h"

#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"
#include "formats/text/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* ---- Summaries ---- */

static double length(const double v[3])
{
    return hypot(hypot(v[0], v[1]), v[2]);
}

/* To six digits, so that a search for a mass ratio of exactly 1 is not defeated by round-off. */
static double rounded(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.6g", value);
    return strtod(text, NULL);
}

/* The least distance between two holes. NaN for a single hole, or if the solve has yet to find it.
 */
static double separation_of(const punc_request *request, const punc_solution *solution)
{
    if (request->orbit_method != PUNC_NO_ORBIT && request->orbit_separation == 0) {
        const punc_request placed = solution ? punc_solution_explicit_request(solution) : *request;
        return solution ? separation_of(&placed, NULL) : NAN;
    }
    if (request->orbit_method != PUNC_NO_ORBIT) {
        return request->orbit_separation;
    }
    double least = NAN;
    for (int a = 0; a < request->hole_count; a++) {
        for (int b = 0; b < a; b++) {
            const double *p = request->holes[a].position, *q = request->holes[b].position;
            least = fmin(least, length((double[]){p[0] - q[0], p[1] - q[1], p[2] - q[2]}));
        }
    }
    return least;
}

static json_t *solved_members(const punc_solution *solution, int index)
{
    const punc_solved_hole *hole = &punc_solution_summary(solution)->holes[index];
    const punc_horizon *horizon = punc_solution_horizon(solution, index);
    const bool found = horizon && horizon->found;
    return json_pack("{so so so so so so so}", "bare_mass", document_number(hole->bare_mass),
                     "puncture_mass", document_number(hole->puncture_mass), "horizon_mass",
                     document_number(found ? horizon->mass : NAN), "horizon_dimensionless_spin",
                     document_number(found ? horizon->dimensionless_spin : NAN), "position",
                     document_numbers(3, hole->position), "momentum",
                     document_numbers(3, hole->momentum), "spin", document_numbers(3, hole->spin));
}

static json_t *with_horizon(json_t *entry, const punc_solution *solution, int index)
{
    const punc_horizon *horizon = punc_solution_horizon(solution, index);
    double spin[3];
    if (!punc_solution_horizon_spin(solution, index, spin)) {
        return entry;
    }
    entry = document_set(entry, "irreducible_mass", document_number(horizon->irreducible_mass));
    entry = document_set(entry, "horizon_radius", document_number(horizon->mean_coordinate_radius));
    return document_set(entry, "horizon_spin", document_numbers(3, spin));
}

/* Those members of a solution's "orbit" that a summary and a row have. */
static const char *const orbit_numbers[] = {"chi_eff",
                                            "chi_p",
                                            "frequency",
                                            "orbits",
                                            "time_to_merger",
                                            "expected_eccentricity",
                                            "lorentz_factor",
                                            "impact_parameter",
                                            NULL};

static json_t *with_orbit(json_t *summary, const punc_solution *solution)
{
    json_t *orbit = document_orbit(solution, PUNC_INNER_ORBIT);
    for (const char *const *name = orbit_numbers; *name; name++) {
        json_t *value = json_object_get(orbit, *name);
        summary = value ? document_set(summary, *name, json_incref(value)) : summary;
    }
    json_decref(orbit);
    return summary;
}

typedef struct extremes {
    double mass_ratio, charge, spin;
} extremes;

static json_t *describe_holes(const punc_request *request, const punc_solution *solution,
                              extremes *most)
{
    json_t *holes = json_array();
    double lightest = INFINITY, heaviest = 0;
    most->charge = most->spin = 0;
    for (int n = 0; n < request->hole_count; n++) {
        const punc_hole *hole = &request->holes[n];
        const double mass = solution && hole->mass_kind == PUNC_BARE_MASS
                                ? punc_solution_summary(solution)->holes[n].puncture_mass
                                : hole->mass;
        const double spin = length(hole->spin) / (hole->spin_is_dimensionless ? 1 : mass * mass);
        lightest = fmin(lightest, mass);
        heaviest = fmax(heaviest, mass);
        most->charge = fmax(most->charge, hypot(hole->charge, hole->magnetic_charge) / mass);
        most->spin = fmax(most->spin, spin);
        json_t *entry = json_pack("{so so so so}", "mass", document_number(mass), "charge",
                                  document_number(hole->charge), "magnetic_charge",
                                  document_number(hole->magnetic_charge), "dimensionless_spin",
                                  document_number(spin));
        if (solution) {
            json_t *members = with_horizon(solved_members(solution, n), solution, n);
            json_object_update(entry, members);
            json_decref(members);
        }
        json_array_append_new(holes, entry);
    }
    most->mass_ratio = heaviest / lightest;
    return holes;
}

json_t *results_summary(const punc_request *request, const punc_solution *solution)
{
    extremes most;
    json_t *holes = describe_holes(request, solution, &most);
    json_t *summary = json_pack("{si so so so so}", "holes", request->hole_count, "mass_ratio",
                                document_number(rounded(most.mass_ratio)), "charge",
                                document_number(rounded(most.charge)), "spin",
                                document_number(rounded(most.spin)), "separation",
                                document_number(rounded(separation_of(request, solution))));
    if (solution) {
        const punc_summary *solved = punc_solution_summary(solution);
        summary = document_set(summary, "adm_mass", document_number(solved->adm.mass));
        summary = document_set(summary, "adm_angular_momentum",
                               document_numbers(3, solved->adm.angular_momentum));
        summary =
            document_set(summary, "estimated_error", document_number(solved->estimated_error));
        summary = with_orbit(summary, solution);
    }
    if (request->kind == PUNC_KERR_NEWMAN_PUNCTURES) {
        summary = document_set(summary, "model", json_string("kerr_newman"));
    }
    summary = document_set(summary, "punctures", holes);
    return document_set(summary, "warnings",
                        solution ? warnings_of_solution(solution) : warnings_of_request(request));
}

/* ---- Rows ---- */

/* Copies members of `source` into the row, as NAME + suffix, or null where they are missing. */
static void copy_numbers(json_t *row, const json_t *source, const char *const *names,
                         const char *suffix)
{
    for (; *names; names++) {
        char key[64];
        json_t *value = json_object_get(source, *names);
        snprintf(key, sizeof key, "%s%s", *names, suffix);
        json_object_set(row, key, value ? value : json_null());
    }
}

/* The same for vectors, as NAME_x + suffix and so on. */
static void copy_vectors(json_t *row, const json_t *source, const char *const *names,
                         const char *suffix)
{
    for (; *names; names++) {
        for (size_t axis = 0; axis < 3; axis++) {
            char key[64];
            json_t *value = json_array_get(json_object_get(source, *names), axis);
            snprintf(key, sizeof key, "%s_%c%s", *names, "xyz"[axis], suffix);
            json_object_set(row, key, value ? value : json_null());
        }
    }
}

/* The same for each hole, with the suffixes _0, _1 and so on. */
static void copy_holes(json_t *row, const json_t *summary, int holes, const char *const *numbers,
                       const char *const *vectors)
{
    for (int n = 0; n < holes; n++) {
        const json_t *hole = json_array_get(json_object_get(summary, "punctures"), (size_t)n);
        char suffix[16];
        snprintf(suffix, sizeof suffix, "_%d", n);
        copy_numbers(row, hole, numbers, suffix);
        copy_vectors(row, hole, vectors, suffix);
    }
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static json_t *in_one_cell(const json_t *warnings)
{
    text_builder builder;
    if (!text_begin(&builder)) {
        return NULL;
    }
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *warning = json_string_value(json_array_get(warnings, i));
        fprintf(builder.stream, "%s%s", i ? " | " : "", warning ? warning : "");
    }
    char *text = text_finish(&builder);
    json_t *cell = json_string(text);
    free(text);
    return cell;
}

json_t *results_row(const result *outcome, int holes)
{
    json_t *row =
        json_pack("{sI ss? ss ss sb ss? ss?}", "index", (json_int_t)outcome->index, "job",
                  outcome->job, "label", outcome->label, "state", outcome->state, "cached",
                  outcome->cached, "solution", outcome->solution, "error", outcome->error);
    json_t *timing = outcome->timing ? document_timing(outcome->timing) : NULL;
    const json_t *summary = outcome->summary;
    copy_numbers(row, timing, NAMES("solve_seconds", "horizon_seconds"), "");
    copy_numbers(row, summary, NAMES("estimated_error", "mass_ratio", "separation", "adm_mass"),
                 "");
    copy_vectors(row, summary, NAMES("adm_angular_momentum"), "");
    copy_holes(row, summary, holes,
               NAMES("bare_mass", "puncture_mass", "horizon_mass", "horizon_dimensionless_spin",
                     "charge", "magnetic_charge"),
               NAMES("position", "momentum", "spin"));
    json_decref(timing);
    copy_numbers(row, summary, NAMES("model"), "");
    row = document_set(row, "warnings", in_one_cell(outcome->warnings));
    /* Programs read these tables by position, so new columns go at the end. */
    copy_numbers(row, summary, orbit_numbers, "");
    copy_holes(row, summary, holes, NAMES("irreducible_mass", "horizon_radius"),
               NAMES("horizon_spin"));
    return row;
}

json_t *results_row_of_solve(const submission *job, size_t index, int holes,
                             const punc_solution *solution, const punc_timing *timing,
                             const char *error)
{
    char id[SOLUTION_ID_SIZE];
    solution_id(&job->request, punc_request_revision(&job->request), id);
    json_t *summary = solution ? results_summary(&job->request, solution) : NULL;
    json_t *warnings = warnings_merged(job->warnings, json_object_get(summary, "warnings"));
    const result outcome = {.index = index,
                            .label = job->label,
                            .state = solution ? "succeeded" : "failed",
                            .warnings = warnings,
                            .timing = timing,
                            .solution = solution ? id : NULL,
                            .summary = summary,
                            .error = solution ? NULL : error};
    json_t *row = results_row(&outcome, holes);
    json_decref(warnings);
    json_decref(summary);
    return row;
}

#include "jobs/description.h"

#include "formats/documents.h"
#include "formats/json_output.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double length(const double v[3])
{
    return hypot(hypot(v[0], v[1]), v[2]);
}

static json_t *number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

/* To six digits, so that a search for a mass ratio of exactly 1 is not defeated by round-off. */
static double rounded(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.6g", value);
    return strtod(text, NULL);
}

/* The least distance between two holes, or NaN for a single hole. */
static double separation_of(const punc_request *request)
{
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
    return json_pack("{so so so so so so so}", "bare_mass", number(hole->bare_mass),
                     "puncture_mass", number(hole->puncture_mass), "horizon_mass",
                     number(found ? horizon->mass : NAN), "horizon_dimensionless_spin",
                     number(found ? horizon->dimensionless_spin : NAN), "position",
                     document_numbers(3, hole->position), "momentum",
                     document_numbers(3, hole->momentum), "spin", document_numbers(3, hole->spin));
}

/* Returns the list of holes, and sets the traits that depend on their masses. */
static json_t *describe_holes(const punc_request *request, const punc_solution *solution,
                              double traits[TRAIT_COUNT])
{
    json_t *holes = json_array();
    double lightest = INFINITY, heaviest = 0;
    traits[TRAIT_CHARGE] = traits[TRAIT_SPIN] = 0;
    for (int n = 0; n < request->hole_count; n++) {
        const punc_hole *hole = &request->holes[n];
        const double mass = solution && hole->mass_kind == PUNC_BARE_MASS
                                ? punc_solution_summary(solution)->holes[n].puncture_mass
                                : hole->mass;
        const double spin = length(hole->spin) / (hole->spin_is_dimensionless ? 1 : mass * mass);
        lightest = fmin(lightest, mass);
        heaviest = fmax(heaviest, mass);
        traits[TRAIT_CHARGE] =
            fmax(traits[TRAIT_CHARGE], hypot(hole->charge, hole->magnetic_charge) / mass);
        traits[TRAIT_SPIN] = fmax(traits[TRAIT_SPIN], spin);
        json_t *entry = json_pack(
            "{so so so so}", "mass", number(mass), "charge", number(hole->charge),
            "magnetic_charge", number(hole->magnetic_charge), "dimensionless_spin", number(spin));
        if (solution) {
            json_object_update_new(entry, solved_members(solution, n));
        }
        json_array_append_new(holes, entry);
    }
    traits[TRAIT_MASS_RATIO] = heaviest / lightest;
    return holes;
}

bool describe(const punc_request *request, const punc_solution *solution, description *about,
              problem_report *problem)
{
    json_t *holes = describe_holes(request, solution, about->traits);
    about->traits[TRAIT_HOLES] = request->hole_count;
    about->traits[TRAIT_SEPARATION] = separation_of(request);
    json_t *summary = json_object();
    for (trait t = 0; t < TRAIT_COUNT; t++) {
        about->traits[t] = rounded(about->traits[t]);
        json_object_set_new(summary, trait_name(t),
                            t == TRAIT_HOLES ? json_integer(request->hole_count)
                                             : number(about->traits[t]));
    }
    if (solution) {
        const punc_summary *solved = punc_solution_summary(solution);
        json_object_set_new(summary, "adm_mass", number(solved->adm.mass));
        json_object_set_new(summary, "adm_angular_momentum",
                            document_numbers(3, solved->adm.angular_momentum));
        json_object_set_new(summary, "estimated_error", number(solved->estimated_error));
    }
    json_object_set_new(summary, "punctures", holes);
    about->summary = output_json(summary, false);
    json_decref(summary);
    return about->summary || problem_out_of_memory(problem);
}

#include "formats/requests/json_request.h"

#include "formats/documents/request_words.h"
#include "formats/json/json_input.h"
#include "formats/requests/json_orbit.h"

#include <math.h>
#include <string.h>

#define MASS_CHOICES                                                                               \
    "\"bare_mass\" (the parameter m in the conformal factor, which is not the hole's physical "    \
    "mass), \"target_mass\" (the puncture's ADM mass) or \"target_horizon_mass\" (the mass of "    \
    "its "                                                                                         \
    "apparent horizon)"

static bool exclude(const json_t *object, const char *key, const char *other,
                    problem_report *problem)
{
    return !json_object_get(object, key) || !json_object_get(object, other) ||
           PROBLEM_IN_FIELD(problem, key, "this replaces \"%s\"; give only one of the two", other);
}

static bool read_mass(const json_t *object, punc_hole *hole, problem_report *problem)
{
    const char *given = NULL;
    for (int kind = 0; request_mass_keys[kind]; kind++) {
        if (!json_object_get(object, request_mass_keys[kind])) {
            continue;
        }
        if (given) {
            return PROBLEM_IN_FIELD(problem, request_mass_keys[kind],
                                    "this hole also has \"%s\"; give exactly one of " MASS_CHOICES,
                                    given);
        }
        given = request_mass_keys[kind];
        hole->mass_kind = (punc_mass_kind)kind;
    }
    return given ? input_number(object, given, &hole->mass, problem)
                 : PROBLEM_IN_FIELD(problem, NULL, "this hole has no mass; give " MASS_CHOICES);
}

static bool read_motion(const json_t *object, const punc_request *request, punc_hole *hole,
                        problem_report *problem)
{
    if (request->orbit_method != PUNC_NO_ORBIT) {
        const char *key = json_object_get(object, "position") ? "position" : "momentum";
        return !json_object_get(object, key) ||
               PROBLEM_IN_FIELD(problem, key, "\"orbit\" chooses this; remove one or the other");
    }
    return (request->hole_count == 1 || input_require(object, "position", "[5, 0, 0]", problem)) &&
           input_vector(object, "position", hole->position, problem) &&
           input_vector(object, "momentum", hole->momentum, problem);
}

static bool read_hole(const json_t *object, const punc_request *request, punc_hole *hole,
                      problem_report *problem)
{
    static const char *const keys[] = {
        "bare_mass", "target_mass", "target_horizon_mass", "charge", "magnetic_charge", "position",
        "momentum",  "spin",        "dimensionless_spin",  NULL};
    if (json_object_get(object, "mass")) {
        return PROBLEM_IN_FIELD(problem, "mass", "say which mass you mean: " MASS_CHOICES);
    }
    hole->spin_is_dimensionless = json_object_get(object, "dimensionless_spin") != NULL;
    return input_object(object, keys, problem) && read_mass(object, hole, problem) &&
           input_number(object, "charge", &hole->charge, problem) &&
           input_number(object, "magnetic_charge", &hole->magnetic_charge, problem) &&
           read_motion(object, request, hole, problem) &&
           exclude(object, "dimensionless_spin", "spin", problem) &&
           input_vector(object, request_spin_key(hole), hole->spin, problem);
}

/* A hole copied from a solution's "punctures" has its measured masses beside its bare mass, and
 * in the Kerr-Newman model its target too. */
static bool read_copied_hole(json_t *object, submission *parsed, size_t n, problem_report *problem)
{
    if (!json_object_get(object, "bare_mass") || !json_object_get(object, "puncture_mass")) {
        return read_hole(object, &parsed->request, &parsed->request.holes[n], problem);
    }
    json_t *inputs = json_copy(object);
    const bool curved = json_object_get(object, "target_horizon_mass") != NULL;
    const bool same_model = parsed->request.kind == PUNC_KERR_NEWMAN_PUNCTURES;
    json_t *warning =
        curved ? json_sprintf("punctures[%zu]: bare_mass and puncture_mass are results, so they "
                              "were ignored and target_horizon_mass was used%s",
                              n,
                              same_model ? ""
                                         : "; for the same data as this hole came from, add "
                                           "\"model\": \"kerr_newman\"")
               : json_sprintf("punctures[%zu].puncture_mass: this is a result, so it was "
                              "ignored and bare_mass was used; to fix it, give it as "
                              "target_mass in place of both",
                              n);
    if (curved) {
        json_object_del(inputs, "bare_mass");
    }
    json_object_del(inputs, "puncture_mass");
    json_object_del(inputs, "puncture_mass_without_charge_term");
    const bool ok = json_array_append_new(parsed->warnings, warning) == 0 && inputs
                        ? read_hole(inputs, &parsed->request, &parsed->request.holes[n], problem)
                        : problem_out_of_memory(problem);
    json_decref(inputs);
    return ok;
}

static bool read_punctures(const json_t *list, submission *parsed, problem_report *problem)
{
    const size_t count = json_array_size(list);
    if (count < 1 || count > PUNC_MAX_HOLES) {
        return PROBLEM_IN_FIELD(problem, "punctures",
                                "expected a list of 1 to %d holes, but found %zu; give it as in "
                                "[{\"bare_mass\": 1, \"position\": [0, 0, 0]}]",
                                PUNC_MAX_HOLES, count);
    }
    parsed->request.hole_count = (int)count;
    for (size_t n = 0; n < count; n++) {
        if (!read_copied_hole(json_array_get(list, n), parsed, n, problem)) {
            return problem_in_element(problem, "punctures", n);
        }
    }
    return true;
}

static bool read_kerr_newman(const json_t *object, punc_request *request, problem_report *problem)
{
    static const char *const keys[] = {"mass", "charge", "spin", "position", NULL};
    punc_hole *hole = &request->holes[0];
    request->kind = PUNC_KERR_NEWMAN;
    request->hole_count = 1;
    if (input_object(object, keys, problem) && input_require(object, "mass", "1.0", problem) &&
        input_number(object, "mass", &hole->mass, problem) &&
        input_number(object, "charge", &hole->charge, problem) &&
        input_vector(object, "spin", hole->spin, problem) &&
        input_vector(object, "position", hole->position, problem)) {
        return true;
    }
    problem_nest(problem, "kerr_newman");
    return false;
}

/* The library reads 0 as "not given", so a 0 that was given must be refused here. */
static bool read_accuracy(const json_t *object, punc_request *request, problem_report *problem)
{
    double resolution[3] = {0};
    if (!exclude(object, "resolution", "tolerance", problem) ||
        !input_number(object, "tolerance", &request->tolerance, problem) ||
        !input_vector(object, "resolution", resolution, problem)) {
        return false;
    }
    if (json_object_get(object, "tolerance") && request->tolerance == 0) {
        return PROBLEM_IN_FIELD(problem, "tolerance", "no solution is exact; choose from %g to %g",
                                PUNC_MIN_TOLERANCE, PUNC_MAX_TOLERANCE);
    }
    for (int axis = 0; axis < 3 && json_object_get(object, "resolution"); axis++) {
        const double count = resolution[axis];
        if (count < 1 || count > PUNC_MAX_RESOLUTION || count != floor(count)) {
            return PROBLEM_IN_FIELD(
                problem, "resolution", "expected three whole numbers of nodes, up to [%d, %d, %d]",
                PUNC_MAX_RESOLUTION, PUNC_MAX_RESOLUTION, PUNC_MAX_AZIMUTHAL_RESOLUTION);
        }
        request->resolution[axis] = (int)count;
    }
    return true;
}

static bool read_label(const json_t *object, submission *parsed, problem_report *problem)
{
    const char *label = "";
    if (!json_is_null(json_object_get(object, "label")) &&
        !input_string(object, "label", &label, problem)) {
        return false;
    }
    const size_t length = strlen(label);
    if (length > SUBMISSION_MAX_LABEL_BYTES) {
        return PROBLEM_IN_FIELD(problem, "label", "this has %zu bytes; shorten it to %d", length,
                                SUBMISSION_MAX_LABEL_BYTES);
    }
    memcpy(parsed->label, label, length + 1);
    return true;
}

static bool read_holes(const json_t *object, submission *parsed, problem_report *problem)
{
    punc_request *request = &parsed->request;
    const json_t *exact = json_object_get(object, "kerr_newman");
    const json_t *orbit = json_object_get(object, "orbit");
    if (exact) {
        return exclude(object, "kerr_newman", "punctures", problem) &&
               exclude(object, "kerr_newman", "orbit", problem) &&
               exclude(object, "kerr_newman", "model", problem) &&
               read_kerr_newman(exact, request, problem);
    }
    int model = 0;
    if (!input_choice(object, "model", request_models, &model, problem)) {
        return false;
    }
    request->kind = model ? PUNC_KERR_NEWMAN_PUNCTURES : PUNC_PUNCTURES;
    return (!orbit || orbit_read_json(orbit, request, problem)) &&
           read_punctures(json_object_get(object, "punctures"), parsed, problem);
}

const char *const request_members[] = {"punctures",  "kerr_newman", "model", "orbit", "tolerance",
                                       "resolution", "solver",      "label", NULL};

bool request_read_json(const json_t *object, submission *parsed, problem_report *problem)
{
    punc_request *request = &parsed->request;
    int solver = PUNC_AUTOMATIC_SOLVER;
    if (!input_object(object, request_members, problem) || !read_holes(object, parsed, problem) ||
        !read_accuracy(object, request, problem) || !read_label(object, parsed, problem) ||
        !input_choice(object, "solver", request_solvers, &solver, problem)) {
        return false;
    }
    request->solver = (punc_solver_kind)solver;
    punc_error error;
    return problem_check(punc_request_check(request, &error), &error, problem);
}

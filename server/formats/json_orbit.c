#include "formats/json_orbit.h"

#include "formats/documents.h"
#include "formats/json_input.h"

#include <math.h>

/* In the order of punc_orbit_method. */
static const char *const methods[] = {"post_newtonian", "effective_potential", NULL};

/* The library reads 0 as "not given", so a 0 that was given must be refused here. */
static bool read_positive(const json_t *object, const char *key, double *value,
                          problem_report *problem)
{
    return input_number(object, key, value, problem) &&
           (*value != 0 || !json_object_get(object, key) ||
            PROBLEM_IN_FIELD(problem, key, "this is 0; give a number above 0"));
}

/* Two members that go together. The second may be 0, for holes that meet head-on. */
static bool read_pair(const json_t *object, const char *const keys[2],
                      const char *const examples[2], double *first, double *second,
                      problem_report *problem)
{
    return (!json_object_get(object, keys[0]) && !json_object_get(object, keys[1])) ||
           (input_require(object, keys[0], examples[0], problem) &&
            input_require(object, keys[1], examples[1], problem) &&
            input_require(object, "separation", "100", problem) &&
            read_positive(object, keys[0], first, problem) &&
            input_number(object, keys[1], second, problem));
}

static bool read_size(const json_t *object, punc_orbit *orbit, problem_report *problem)
{
    if (!json_object_get(object, "separation") && !json_object_get(object, "frequency") &&
        !json_object_get(object, "orbits")) {
        return PROBLEM_IN_FIELD(problem, "separation",
                                "the orbit has no size; give one of \"separation\": 12, "
                                "\"frequency\": 0.02 and \"orbits\": 10");
    }
    return read_positive(object, "separation", &orbit->separation, problem) &&
           read_positive(object, "frequency", &orbit->frequency, problem) &&
           read_positive(object, "orbits", &orbit->orbits, problem);
}

const char *const orbit_members[] = {"separation", "frequency",
                                     "orbits",     "eccentricity",
                                     "adm_mass",   "orbital_angular_momentum",
                                     "momentum",   "impact_parameter",
                                     "method",     NULL};

bool orbit_read_json(const json_t *object, punc_request *request, problem_report *problem)
{
    punc_orbit orbit = {0};
    int method = 0;
    if (input_object(object, orbit_members, problem) && read_size(object, &orbit, problem) &&
        input_number(object, "eccentricity", &orbit.eccentricity, problem) &&
        read_pair(object, (const char *const[]){"adm_mass", "orbital_angular_momentum"},
                  (const char *const[]){"1.02", "1.2"}, &orbit.adm_mass,
                  &orbit.orbital_angular_momentum, problem) &&
        read_pair(object, (const char *const[]){"momentum", "impact_parameter"},
                  (const char *const[]){"0.11", "12"}, &orbit.momentum, &orbit.impact_parameter,
                  problem) &&
        input_choice(object, "method", methods, &method, problem)) {
        orbit.method = (punc_orbit_method)(PUNC_POST_NEWTONIAN + method);
        punc_request_set_orbit(request, &orbit);
        return true;
    }
    problem_nest(problem, "orbit");
    return false;
}

json_t *document_orbit_asked(const punc_request *request)
{
    const punc_orbit orbit = punc_request_orbit(request);
    if (orbit.adm_mass != 0) {
        return json_pack("{sf sf sf}", "separation", orbit.separation, "adm_mass", orbit.adm_mass,
                         "orbital_angular_momentum", orbit.orbital_angular_momentum);
    }
    if (orbit.momentum != 0) {
        return json_pack("{sf sf sf}", "separation", orbit.separation, "momentum", orbit.momentum,
                         "impact_parameter", orbit.impact_parameter);
    }
    json_t *document = orbit.frequency != 0 ? json_pack("{sf}", "frequency", orbit.frequency)
                       : orbit.orbits != 0  ? json_pack("{sf}", "orbits", orbit.orbits)
                                            : json_pack("{sf}", "separation", orbit.separation);
    if (orbit.eccentricity != 0) {
        document = document_set(document, "eccentricity", json_real(orbit.eccentricity));
    }
    return document_set(document, "method",
                        json_string(methods[orbit.method - PUNC_POST_NEWTONIAN]));
}

json_t *document_orbit_solved(const punc_solved_orbit *orbit)
{
    const struct {
        const char *key;
        double value;
    } members[] = {
        {"separation", orbit->separation},
        {"tangential_momentum", orbit->tangential_momentum},
        {"radial_momentum", orbit->radial_momentum},
        {"frequency", orbit->frequency},
        {"orbits", orbit->orbits},
        {"orbits_error", orbit->orbits_error},
        {"time_to_merger", orbit->time_to_merger},
        {"time_to_merger_error", orbit->time_to_merger_error},
    };
    const size_t count = orbit->quasi_circular ? sizeof members / sizeof *members : 3;
    json_t *document = json_object();
    for (size_t k = 0; k < count; k++) {
        const double value = members[k].value;
        document = document_set(document, members[k].key,
                                isfinite(value) ? json_real(value) : json_null());
    }
    return document;
}

json_t *document_with_orbit(json_t *document, const punc_solution *solution)
{
    const punc_request request = punc_solution_explicit_request(solution);
    punc_solved_orbit orbit;
    if (punc_solution_orbit(solution, &orbit)) {
        document = document_set(document, "orbit", document_orbit_solved(&orbit));
    }
    return document_set(document, "explicit_request", document_request(&request));
}

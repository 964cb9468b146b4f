#include "formats/requests/json_orbit.h"

#include "formats/documents/request_words.h"
#include "formats/json/json_input.h"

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
        input_choice(object, "method", request_orbit_methods, &method, problem)) {
        orbit.method = (punc_orbit_method)(PUNC_POST_NEWTONIAN + method);
        punc_request_set_orbit(request, &orbit);
        return true;
    }
    problem_nest(problem, "orbit");
    return false;
}

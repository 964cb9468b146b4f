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

/* A member that is given as 0 counts here, though the library cannot see it. */
static bool check_aim(const json_t *object, problem_report *problem)
{
    const bool by_angular_momentum = json_object_get(object, "orbital_angular_momentum");
    const bool by_impact = json_object_get(object, "impact_parameter");
    const char *speed = json_object_get(object, "momentum")         ? "momentum"
                        : json_object_get(object, "lorentz_factor") ? "lorentz_factor"
                                                                    : NULL;
    if (by_angular_momentum && (by_impact || (speed && !json_object_get(object, "adm_mass")))) {
        return PROBLEM_IN_FIELD(problem, "orbital_angular_momentum",
                                "this cannot go with \"%s\"; give \"impact_parameter\" alone, or "
                                "this with \"adm_mass\"",
                                by_impact ? "impact_parameter" : speed);
    }
    if (json_object_get(object, "adm_mass")) {
        return speed || by_impact || by_angular_momentum ||
               PROBLEM_IN_FIELD(problem, "orbital_angular_momentum",
                                "\"adm_mass\" needs \"orbital_angular_momentum\": 1.2 or "
                                "\"impact_parameter\": 5 to go with it; 0 is head-on");
    }
    if (by_impact && !speed) {
        return PROBLEM_IN_FIELD(
            problem, "momentum",
            "\"impact_parameter\" needs a speed; give one of \"momentum\": 0.11, "
            "\"lorentz_factor\": 3 and \"adm_mass\": 1.02");
    }
    return (!by_angular_momentum || input_require(object, "adm_mass", "1.02", problem)) &&
           (!json_object_get(object, "momentum") ||
            input_require(object, "impact_parameter", "12", problem));
}

static bool read_size(const json_t *object, punc_orbit_terms *orbit, problem_report *problem)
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

static bool read_shape(const json_t *object, punc_orbit_terms *orbit, problem_report *problem)
{
    return check_aim(object, problem) &&
           input_number(object, "eccentricity", &orbit->eccentricity, problem) &&
           read_positive(object, "adm_mass", &orbit->adm_mass, problem) &&
           read_positive(object, "momentum", &orbit->momentum, problem) &&
           read_positive(object, "lorentz_factor", &orbit->lorentz_factor, problem) &&
           input_number(object, "orbital_angular_momentum", &orbit->orbital_angular_momentum,
                        problem) &&
           input_number(object, "impact_parameter", &orbit->impact_parameter, problem);
}

static bool read_method(const json_t *object, punc_orbit_terms *orbit, problem_report *problem)
{
    const json_t *radial = json_object_get(object, "radial_momentum");
    int method = 0;
    if (!input_choice(object, "method", request_orbit_methods, &method, problem)) {
        return false;
    }
    orbit->method = (punc_orbit_method)(PUNC_POST_NEWTONIAN + method);
    orbit->with_radial_momentum = json_is_true(radial);
    if (radial && !json_is_boolean(radial)) {
        return PROBLEM_IN_FIELD(problem, "radial_momentum",
                                "expected true or false; for a value of your own, give positions "
                                "and momenta in place of \"orbit\"");
    }
    return !json_is_false(radial) || orbit->method == PUNC_EFFECTIVE_POTENTIAL ||
           PROBLEM_IN_FIELD(problem, "radial_momentum",
                            "only the method effective_potential can go without it; remove this");
}

#define SHARED_MEMBERS                                                                             \
    "separation", "frequency", "orbits", "eccentricity", "adm_mass", "orbital_angular_momentum",   \
        "momentum", "impact_parameter", "lorentz_factor", "method"

const char *const orbit_members[] = {SHARED_MEMBERS, "radial_momentum", "outer", NULL};
static const char *const outer_members[] = {SHARED_MEMBERS, "inclination", "ascending_node",
                                            "phase", NULL};

static bool read_terms(const json_t *object, const char *const *members, punc_orbit_terms *orbit,
                       problem_report *problem)
{
    return input_object(object, members, problem) && read_size(object, orbit, problem) &&
           read_shape(object, orbit, problem) && read_method(object, orbit, problem) &&
           input_number(object, "inclination", &orbit->inclination, problem) &&
           input_number(object, "ascending_node", &orbit->ascending_node, problem) &&
           input_number(object, "phase", &orbit->phase, problem);
}

bool orbit_read_json(const json_t *object, punc_request *request, problem_report *problem)
{
    const json_t *around = json_object_get(object, "outer");
    punc_orbit_terms inner = {0}, outer = {0};
    if (!read_terms(object, orbit_members, &inner, problem)) {
        problem_nest(problem, "orbit");
        return false;
    }
    if (around && !read_terms(around, outer_members, &outer, problem)) {
        problem_nest(problem, "orbit.outer");
        return false;
    }
    punc_request_set_orbits(request, &inner, around ? &outer : NULL);
    return true;
}

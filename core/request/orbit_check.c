/* Refuses orbits that contradict themselves or are out of range. */
#include "request/orbit_form.h"

#include "base/error.h"

#include <math.h>

#define MOST_ENERGY 100 /* in total masses */

#define REFUSE(field, ...) PUNC_FAIL(error, PUNC_INVALID, field, __VA_ARGS__)

/* A member of the orbit, by its name in JSON. */
typedef struct member {
    const char *field;
    double value;
} member;

/* Refuses the second of these members that is given. */
static punc_status at_most_one(const member *members, int count, const char *choice,
                               punc_error *error)
{
    const char *first = NULL;
    for (int k = 0; k < count; k++) {
        if (members[k].value != 0 && first) {
            return REFUSE(members[k].field, "cannot go with %s; give only one of %s", first,
                          choice);
        }
        first = members[k].value != 0 ? members[k].field : first;
    }
    return PUNC_OK;
}

/* What fixes the angular momentum must suit what fixes the speed. */
static punc_status check_aim(const punc_orbit_terms *orbit, punc_error *error)
{
    const char *const field = "orbit.orbital_angular_momentum";
    if (orbit->orbital_angular_momentum != 0 && orbit->impact_parameter != 0) {
        return REFUSE(field, "cannot go with orbit.impact_parameter, which fixes the angular "
                             "momentum too; give one or the other");
    }
    if (orbit->orbital_angular_momentum != 0 && orbit->adm_mass == 0) {
        return punc_orbit_has_method(orbit)
                   ? REFUSE(field, "needs an adm_mass above 0 to go with it")
                   : REFUSE(field, "cannot go with %s; give an impact_parameter instead",
                            orbit->momentum != 0 ? "orbit.momentum" : "orbit.lorentz_factor");
    }
    if (orbit->impact_parameter != 0 && punc_orbit_has_method(orbit)) {
        return REFUSE("orbit.impact_parameter",
                      "needs a lorentz_factor, an adm_mass or a momentum to go with it");
    }
    return PUNC_OK;
}

static punc_status check_combination(const punc_orbit_terms *orbit, punc_error *error)
{
    const member sizes[] = {{"orbit.separation", orbit->separation},
                            {"orbit.frequency", orbit->frequency},
                            {"orbit.orbits", orbit->orbits}};
    const member shapes[] = {{"orbit.eccentricity", orbit->eccentricity},
                             {"orbit.adm_mass", orbit->adm_mass},
                             {"orbit.momentum", orbit->momentum},
                             {"orbit.lorentz_factor", orbit->lorentz_factor}};
    punc_status status = at_most_one(sizes, 3, "separation, frequency and orbits", error);
    status = status ? status
                    : at_most_one(shapes, 4, "eccentricity, adm_mass, momentum and lorentz_factor",
                                  error);
    if (status) {
        return status;
    }
    for (int k = 0; k < 4; k++) {
        if (shapes[k].value != 0 && (orbit->frequency != 0 || orbit->orbits != 0)) {
            return REFUSE(shapes[k].field, "needs a separation, since frequency and orbits give "
                                           "the size of a quasi-circular orbit only");
        }
    }
    if (orbit->method == PUNC_EFFECTIVE_POTENTIAL && !punc_orbit_has_method(orbit)) {
        return REFUSE("orbit.method", "chooses the momenta of circular and eccentric orbits only; "
                                      "remove it");
    }
    if (orbit->with_radial_momentum && !punc_orbit_is_circular(orbit)) {
        return REFUSE("orbit.radial_momentum", "belongs to quasi-circular orbits only; remove it");
    }
    return check_aim(orbit, error);
}

static punc_status check_ranges(const punc_orbit_terms *orbit, double total, punc_error *error)
{
    const double energy = MOST_ENERGY * total;
    const struct {
        member given;
        double most;
        const char *remedy;
    } members[] = {
        {{"orbit.frequency", orbit->frequency}, INFINITY, ""},
        {{"orbit.orbits", orbit->orbits}, INFINITY, ""},
        {{"orbit.eccentricity", orbit->eccentricity},
         nextafter(1, 0),
         "a bound orbit has less than 1; ask for an unbound one by lorentz_factor"},
        {{"orbit.adm_mass", orbit->adm_mass}, energy, "give it in the same units as the masses"},
        {{"orbit.orbital_angular_momentum", orbit->orbital_angular_momentum},
         energy * orbit->separation,
         "give it in the square of the masses' unit"},
        {{"orbit.momentum", orbit->momentum}, energy, "give it in the same units as the masses"},
        {{"orbit.lorentz_factor", orbit->lorentz_factor}, MOST_ENERGY, "lower it"},
        {{"orbit.impact_parameter", orbit->impact_parameter},
         orbit->separation,
         "the holes cannot pass further apart than they start, so lower it or widen the "
         "separation"},
    };
    if (orbit->frequency == 0 && orbit->orbits == 0 &&
        !(orbit->separation >= total && orbit->separation <= PUNC_WIDEST_ORBIT * total)) {
        return REFUSE("orbit.separation",
                      "%g is outside 1 to 1e6 times the total mass %g; give a separation in that "
                      "range, in the same units as the masses",
                      orbit->separation, total);
    }
    if (orbit->lorentz_factor != 0 && orbit->lorentz_factor <= 1) {
        return REFUSE("orbit.lorentz_factor",
                      "%g is not above 1; give more, or ask for a bound orbit by adm_mass",
                      orbit->lorentz_factor);
    }
    for (size_t k = 0; k < sizeof members / sizeof *members; k++) {
        const member *given = &members[k].given;
        if (!isfinite(given->value)) {
            return REFUSE(given->field, "is not finite; give a finite number");
        }
        if (given->value < 0) {
            return REFUSE(given->field, "%g is negative; give a size, for an orbit about +z",
                          given->value);
        }
        if (given->value > members[k].most) {
            return REFUSE(given->field, "%g is outside 0 to %g; %s", given->value, members[k].most,
                          members[k].remedy);
        }
    }
    return PUNC_OK;
}

static punc_status check_angles(const punc_orbit_terms *orbit, punc_orbit_level level,
                                punc_error *error)
{
    const member angles[] = {{"orbit.inclination", orbit->inclination},
                             {"orbit.ascending_node", orbit->ascending_node},
                             {"orbit.phase", orbit->phase}};
    for (int k = 0; k < 3; k++) {
        if (level == PUNC_INNER_ORBIT && angles[k].value != 0) {
            return REFUSE(angles[k].field, "belongs to an outer orbit, since the first two holes "
                                           "always orbit about +z; remove it");
        }
        if (!(fabs(angles[k].value) <= 6.3)) {
            return REFUSE(angles[k].field, "%g is beyond a whole turn; give it in radians",
                          angles[k].value);
        }
    }
    return PUNC_OK;
}

static punc_status check_level(const punc_request *request, punc_orbit_level level,
                               punc_error *error)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, level);
    const bool outer = level == PUNC_OUTER_ORBIT;
    if (orbit.method != PUNC_POST_NEWTONIAN && orbit.method != PUNC_EFFECTIVE_POTENTIAL) {
        return REFUSE("orbit.method", "is unknown; use post_newtonian or effective_potential");
    }
    if (outer && orbit.method == PUNC_EFFECTIVE_POTENTIAL) {
        return REFUSE("orbit.method", "effective_potential is for two holes; remove it");
    }
    const punc_hole *holes = request->holes;
    punc_status status = check_combination(&orbit, error);
    status = status ? status : check_angles(&orbit, level, error);
    return status ? status
                  : check_ranges(
                        &orbit, holes[0].mass + holes[1].mass + (outer ? holes[2].mass : 0), error);
}

punc_status punc_check_orbit_form(const punc_request *request, punc_error *error)
{
    const punc_status status = check_level(request, PUNC_INNER_ORBIT, error);
    return status || request->orbit_method != PUNC_NESTED_ORBITS
               ? status
               : punc_blame_outer(check_level(request, PUNC_OUTER_ORBIT, error), error);
}

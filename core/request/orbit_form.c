/* A request has members only for a separation and a method. Any other orbit is marked
 * PUNC_DETAILED_ORBIT and kept in the last hole, which a binary never uses. So the struct keeps its
 * layout and can still be copied by value. */
#include "request/orbit_form.h"

#include "base/error.h"

#include <math.h>

#define MOST_ENERGY 100 /* in total masses */

#define REFUSE(field, ...) PUNC_FAIL(error, PUNC_INVALID, field, __VA_ARGS__)

enum { ROOM = PUNC_MAX_HOLES - 1 };

void punc_request_set_orbit(punc_request *request, const punc_orbit *orbit)
{
    const punc_orbit_method method = orbit->method ? orbit->method : PUNC_POST_NEWTONIAN;
    const bool plain = orbit->frequency == 0 && orbit->orbits == 0 && orbit->eccentricity == 0 &&
                       punc_orbit_has_method(orbit) && orbit->orbital_angular_momentum == 0 &&
                       orbit->impact_parameter == 0 && method != PUNC_DETAILED_ORBIT;
    request->orbit_method = plain ? method : PUNC_DETAILED_ORBIT;
    request->orbit_separation = orbit->separation + 0.0; /* which turns -0 into 0 */
    if (!plain) {
        request->holes[ROOM] = (punc_hole){
            .spin_is_dimensionless = (int)method,
            .position = {orbit->frequency + 0.0, orbit->orbits + 0.0, orbit->eccentricity + 0.0},
            .momentum = {orbit->adm_mass + 0.0, orbit->orbital_angular_momentum + 0.0},
            .spin = {orbit->momentum + 0.0, orbit->impact_parameter + 0.0}};
    }
}

punc_orbit punc_request_orbit(const punc_request *request)
{
    const punc_hole *room = &request->holes[ROOM];
    if (request->orbit_method != PUNC_DETAILED_ORBIT) {
        return (punc_orbit){.method = request->orbit_method,
                            .separation = request->orbit_method ? request->orbit_separation : 0};
    }
    return (punc_orbit){.method = (punc_orbit_method)room->spin_is_dimensionless,
                        .separation = request->orbit_separation,
                        .frequency = room->position[0],
                        .orbits = room->position[1],
                        .eccentricity = room->position[2],
                        .adm_mass = room->momentum[0],
                        .orbital_angular_momentum = room->momentum[1],
                        .momentum = room->spin[0],
                        .impact_parameter = room->spin[1]};
}

bool punc_uses_series(const punc_request *request)
{
    const punc_orbit orbit = punc_request_orbit(request);
    return request->orbit_method == PUNC_POST_NEWTONIAN ||
           (request->orbit_method == PUNC_DETAILED_ORBIT && punc_orbit_has_method(&orbit));
}

void punc_move_orbit_details(punc_cursor *cursor, punc_request *request)
{
    punc_hole *room = &request->holes[ROOM];
    cursor->failed |= request->hole_count != 2;
    room->spin_is_dimensionless = punc_move_int(cursor, room->spin_is_dimensionless,
                                                PUNC_POST_NEWTONIAN, PUNC_EFFECTIVE_POTENTIAL);
    punc_move_doubles(cursor, room->position, 3);
    punc_move_doubles(cursor, room->momentum, 2);
    punc_move_doubles(cursor, room->spin, 2);
}

/* A member of the orbit, by its name in JSON. */
typedef struct member {
    const char *field;
    double value;
} member;

/* Refuses the second of these members that is given. */
static punc_status at_most_one(const member members[3], const char *choice, punc_error *error)
{
    const char *first = NULL;
    for (int k = 0; k < 3; k++) {
        if (members[k].value != 0 && first) {
            return REFUSE(members[k].field, "cannot go with %s; give only one of %s", first,
                          choice);
        }
        first = members[k].value != 0 ? members[k].field : first;
    }
    return PUNC_OK;
}

static punc_status check_combination(const punc_orbit *orbit, punc_error *error)
{
    const member sizes[] = {{"orbit.separation", orbit->separation},
                            {"orbit.frequency", orbit->frequency},
                            {"orbit.orbits", orbit->orbits}};
    const member shapes[] = {{"orbit.eccentricity", orbit->eccentricity},
                             {"orbit.adm_mass", orbit->adm_mass},
                             {"orbit.momentum", orbit->momentum}};
    punc_status status = at_most_one(sizes, "separation, frequency and orbits", error);
    status = status ? status : at_most_one(shapes, "eccentricity, adm_mass and momentum", error);
    if (status) {
        return status;
    }
    for (int k = 0; k < 3; k++) {
        if (shapes[k].value != 0 && (orbit->frequency != 0 || orbit->orbits != 0)) {
            return REFUSE(shapes[k].field, "needs a separation, since frequency and orbits give "
                                           "the size of a quasi-circular orbit only");
        }
    }
    if (orbit->orbital_angular_momentum != 0 && orbit->adm_mass == 0) {
        return REFUSE("orbit.orbital_angular_momentum", "needs an adm_mass above 0 to go with it");
    }
    if (orbit->impact_parameter != 0 && orbit->momentum == 0) {
        return REFUSE("orbit.impact_parameter", "needs a momentum above 0 to go with it");
    }
    if (orbit->method == PUNC_EFFECTIVE_POTENTIAL && !punc_orbit_has_method(orbit)) {
        return REFUSE("orbit.method", "chooses the momenta of circular and eccentric orbits only; "
                                      "remove it");
    }
    return PUNC_OK;
}

static punc_status check_ranges(const punc_orbit *orbit, double total, punc_error *error)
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
         "a bound orbit has less than 1; ask for an unbound one by adm_mass or by momentum"},
        {{"orbit.adm_mass", orbit->adm_mass}, energy, "give it in the same units as the masses"},
        {{"orbit.orbital_angular_momentum", orbit->orbital_angular_momentum},
         energy * orbit->separation,
         "give it in the square of the masses' unit"},
        {{"orbit.momentum", orbit->momentum}, energy, "give it in the same units as the masses"},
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

punc_status punc_check_orbit_form(const punc_request *request, punc_error *error)
{
    const punc_orbit orbit = punc_request_orbit(request);
    if (orbit.method != PUNC_POST_NEWTONIAN && orbit.method != PUNC_EFFECTIVE_POTENTIAL) {
        return REFUSE("orbit.method", "is unknown; use post_newtonian or effective_potential");
    }
    const punc_status status = check_combination(&orbit, error);
    return status ? status
                  : check_ranges(&orbit, request->holes[0].mass + request->holes[1].mass, error);
}

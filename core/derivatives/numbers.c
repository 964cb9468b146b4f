/* Numbers are named as in the JSON form of a request. */
#include "derivatives/numbers.h"

#include "base/error.h"
#include "base/vector.h"

#include <stdio.h>
#include <string.h>

/* A hole has a mass, two charges, a position, a momentum, and a spin under two names. */
enum { MAX_NUMBERS = (3 + 4 * 3) * PUNC_MAX_HOLES + 2 * sizeof(punc_orbit_terms) / sizeof(double) };

#define LEAST_ROOM 1e-6 /* of a number's natural size, however near it is to its limit */

typedef struct number_list {
    const punc_summary *summary;
    int count;
    punc_number numbers[MAX_NUMBERS];
} number_list;

static bool is_exact(const punc_request *request)
{
    return request->kind == PUNC_KERR_NEWMAN;
}

/* `index` is "" or a vector's component, such as "[2]". */
static void add(number_list *list, int hole, const char *member, const char *index, size_t offset,
                double scale)
{
    punc_number *number = &list->numbers[list->count++];
    *number = (punc_number){.hole = hole,
                            .offset = offset,
                            .is_dimensionless_spin = strcmp(member, "dimensionless_spin") == 0,
                            .scale = scale};
    if (hole < 0 || is_exact(&list->summary->request)) {
        const char *orbit = hole == -1 ? "orbit" : "orbit.outer";
        snprintf(number->name, sizeof number->name, "%s.%s%s", hole < 0 ? orbit : "kerr_newman",
                 member, index);
    } else {
        snprintf(number->name, sizeof number->name, "punctures[%d].%s%s", hole, member, index);
    }
}

static void add_vector(number_list *list, int hole, const char *member, size_t offset, double scale)
{
    static const char *const indices[] = {"[0]", "[1]", "[2]"};
    for (size_t i = 0; i < 3; i++) {
        add(list, hole, member, indices[i], offset + i * sizeof(double), scale);
    }
}

/* For a number that has used up a share of its range, at whose end the results are singular. */
static double room(double share)
{
    return fmin(fmax(2 * (1 - share), LEAST_ROOM), 1);
}

static double nearest_neighbour(const punc_summary *summary, int n)
{
    double nearest = INFINITY;
    for (int k = 0; k < summary->hole_count; k++) {
        const double distance =
            punc_distance(summary->holes[n].position, summary->holes[k].position);
        nearest = k == n ? nearest : fmin(nearest, distance);
    }
    return isfinite(nearest) ? nearest : summary->holes[n].puncture_mass;
}

/* A spin of 0 is stored as `spin` however it was given, so it answers to either name. */
static void add_hole(number_list *list, int n, bool with_aliases)
{
    static const char *const masses[] = {"bare_mass", "target_mass", "target_horizon_mass"};
    const punc_request *request = &list->summary->request;
    const punc_hole *hole = &request->holes[n];
    const bool exact = is_exact(request);
    const double mass = list->summary->holes[n].puncture_mass, spin = punc_norm(hole->spin);
    const double charge = hypot(hole->charge, hole->magnetic_charge);
    const double a = hole->spin_is_dimensionless ? spin * hole->mass : spin / hole->mass;
    const double margin = room(hypot(charge, request->kind == PUNC_PUNCTURES ? 0 : a) / hole->mass);

    add(list, n, exact ? "mass" : masses[hole->mass_kind], "", offsetof(punc_hole, mass),
        margin * hole->mass);
    add(list, n, "charge", "", offsetof(punc_hole, charge), margin * hole->mass);
    if (!exact) {
        add(list, n, "magnetic_charge", "", offsetof(punc_hole, magnetic_charge),
            margin * hole->mass);
    }
    if (request->orbit_method == PUNC_NO_ORBIT) {
        add_vector(list, n, "position", offsetof(punc_hole, position),
                   nearest_neighbour(list->summary, n));
    }
    if (request->orbit_method == PUNC_NO_ORBIT && !exact) {
        add_vector(list, n, "momentum", offsetof(punc_hole, momentum), mass);
    }
    if (!hole->spin_is_dimensionless) {
        add_vector(list, n, "spin", offsetof(punc_hole, spin), margin * mass * mass);
    }
    if (hole->spin_is_dimensionless ||
        (with_aliases && spin == 0 && hole->mass_kind != PUNC_BARE_MASS)) {
        add_vector(list, n, "dimensionless_spin", offsetof(punc_hole, spin),
                   fmin(margin, room(spin)));
    }
}

/* Only those that were given. An energy matters on the scale of the binding energy. */
static void add_orbit(number_list *list, punc_orbit_level level)
{
    const punc_hole *holes = list->summary->request.holes;
    const punc_orbit_terms orbit = punc_request_orbit_terms(&list->summary->request, level);
    const double product = level == PUNC_OUTER_ORBIT
                               ? (holes[0].mass + holes[1].mass) * holes[2].mass
                               : holes[0].mass * holes[1].mass;
    const double binding = orbit.separation > 0 ? product / orbit.separation : 0;
#define MEMBER(name) #name, offsetof(punc_orbit_terms, name), orbit.name
    const struct {
        const char *name;
        size_t offset;
        double value, scale;
    } members[] = {
        {MEMBER(separation), orbit.separation},
        {MEMBER(frequency), orbit.frequency},
        {MEMBER(orbits), orbit.orbits},
        {MEMBER(eccentricity), fmin(100 * orbit.eccentricity, 1 - orbit.eccentricity)},
        {MEMBER(adm_mass), binding},
        {MEMBER(orbital_angular_momentum), orbit.orbital_angular_momentum},
        {MEMBER(momentum), orbit.momentum},
        {MEMBER(impact_parameter), orbit.impact_parameter},
        {MEMBER(lorentz_factor), orbit.lorentz_factor - 1},
        {MEMBER(inclination), 1},
        {MEMBER(ascending_node), 1},
        {MEMBER(phase), 1},
    };
#undef MEMBER
    for (size_t k = 0; k < sizeof members / sizeof *members; k++) {
        if (members[k].value != 0) {
            add(list, -1 - (int)level, members[k].name, "", members[k].offset,
                fabs(members[k].scale));
        }
    }
}

static void list_numbers(number_list *list, const punc_summary *summary, bool with_aliases)
{
    list->summary = summary;
    list->count = 0;
    for (int n = 0; n < summary->hole_count; n++) {
        add_hole(list, n, with_aliases);
    }
    add_orbit(list, PUNC_INNER_ORBIT);
    add_orbit(list, PUNC_OUTER_ORBIT);
}

static bool is_within(const char *name, const char *part)
{
    const size_t length = strlen(part);
    return length == 0 || (strncmp(name, part, length) == 0 &&
                           (!name[length] || name[length] == '.' || name[length] == '['));
}

int punc_solution_number(const punc_solution *solution, const char *part, int index,
                         char name[PUNC_NAME_SIZE])
{
    number_list list;
    list_numbers(&list, punc_solution_summary(solution),
                 strstr(part, "dimensionless_spin") != NULL);
    for (int k = 0; k < list.count; k++) {
        if (is_within(list.numbers[k].name, part) && index-- == 0) {
            memcpy(name, list.numbers[k].name, PUNC_NAME_SIZE);
            return 1;
        }
    }
    return 0;
}

punc_status punc_find_number(const punc_summary *summary, const char *name, punc_number *number,
                             punc_error *error)
{
    number_list list;
    list_numbers(&list, summary, true);
    for (int k = 0; k < list.count; k++) {
        if (strcmp(list.numbers[k].name, name) == 0) {
            *number = list.numbers[k];
            return PUNC_OK;
        }
    }
    return PUNC_FAIL(error, PUNC_INVALID, "by",
                     "the request has no number \"%.60s\"; name one as in its JSON, such as %s",
                     name, list.numbers[0].name);
}

void punc_shift_number(punc_request *request, const punc_number *number, double change)
{
    if (number->hole < 0) {
        punc_orbit_terms orbits[] = {punc_request_orbit_terms(request, PUNC_INNER_ORBIT),
                                     punc_request_orbit_terms(request, PUNC_OUTER_ORBIT)};
        *(double *)((char *)&orbits[-1 - number->hole] + number->offset) += change;
        punc_request_set_orbits(request, &orbits[0], orbits[1].method ? &orbits[1] : NULL);
        return;
    }
    punc_hole *hole = &request->holes[number->hole];
    hole->spin_is_dimensionless |= number->is_dimensionless_spin;
    *(double *)((char *)hole + number->offset) += change;
}

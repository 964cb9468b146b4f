/* How a request holds its orbits, in memory and as bytes. puncture.h says where they lie. */
#include "request/orbit_form.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>

_Static_assert(sizeof(punc_orbit_terms) <= sizeof(punc_hole), "an orbit takes one hole's room");

enum {
    NUMBERS = 12,         /* in punc_orbit_terms, from `separation` on */
    FORMAT_2_NUMBERS = 7, /* from `frequency` on */
    LONG_FORM = 2         /* added to the method in the bytes, if all the numbers follow */
};

/* The numbers, as an array. */
static void get_numbers(const punc_orbit_terms *orbit, double numbers[NUMBERS])
{
    memcpy(numbers, (const char *)orbit + offsetof(punc_orbit_terms, separation),
           NUMBERS * sizeof *numbers);
}

static void set_numbers(punc_orbit_terms *orbit, const double numbers[NUMBERS])
{
    memcpy((char *)orbit + offsetof(punc_orbit_terms, separation), numbers,
           NUMBERS * sizeof *numbers);
}

static punc_orbit_terms normalized(const punc_orbit_terms *given)
{
    punc_orbit_terms orbit = *given;
    double numbers[NUMBERS];
    get_numbers(given, numbers);
    for (int k = 0; k < NUMBERS; k++) {
        numbers[k] += 0.0; /* which turns -0 into 0 */
    }
    set_numbers(&orbit, numbers);
    orbit.method = given->method ? given->method : PUNC_POST_NEWTONIAN;
    const bool has_it_anyway =
        orbit.method == PUNC_POST_NEWTONIAN && punc_orbit_is_circular(&orbit);
    orbit.with_radial_momentum = given->with_radial_momentum && !has_it_anyway;
    return orbit;
}

/* The first version of the solution file that can hold a binary's orbit. */
static int format_of(const punc_orbit_terms *orbit)
{
    if (orbit->with_radial_momentum || punc_orbit_is_collision(orbit) || orbit->inclination != 0 ||
        orbit->ascending_node != 0 || orbit->phase != 0) {
        return 3;
    }
    const bool plain = orbit->frequency == 0 && orbit->orbits == 0 &&
                       punc_orbit_is_circular(orbit) && orbit->orbital_angular_momentum == 0 &&
                       orbit->impact_parameter == 0 && orbit->method < PUNC_DETAILED_ORBIT;
    return plain ? 1 : 2;
}

static void store(punc_request *request, punc_orbit_level level, const punc_orbit_terms *orbit)
{
    memcpy(&request->holes[PUNC_ORBIT_ROOM(level)], orbit, sizeof *orbit);
}

void punc_request_set_orbits(punc_request *request, const punc_orbit_terms *inner,
                             const punc_orbit_terms *outer)
{
    const punc_orbit_terms orbit = normalized(inner);
    request->orbit_separation = orbit.separation;
    if (!outer && format_of(&orbit) == 1) {
        request->orbit_method = orbit.method;
        return;
    }
    request->orbit_method = outer ? PUNC_NESTED_ORBITS : PUNC_DETAILED_ORBIT;
    store(request, PUNC_INNER_ORBIT, &orbit);
    if (outer) {
        const punc_orbit_terms around = normalized(outer);
        store(request, PUNC_OUTER_ORBIT, &around);
    }
}

punc_orbit_terms punc_request_orbit_terms(const punc_request *request, punc_orbit_level level)
{
    const punc_orbit_method method = request->orbit_method;
    punc_orbit_terms orbit = {0};
    if (level == PUNC_OUTER_ORBIT && method == PUNC_NESTED_ORBITS) {
        memcpy(&orbit, &request->holes[PUNC_ORBIT_ROOM(level)], sizeof orbit);
    } else if (level == PUNC_INNER_ORBIT && method != PUNC_NO_ORBIT) {
        orbit.method = method;
        if (method == PUNC_DETAILED_ORBIT || method == PUNC_NESTED_ORBITS) {
            memcpy(&orbit, &request->holes[PUNC_ORBIT_ROOM(level)], sizeof orbit);
        }
        orbit.separation = request->orbit_separation;
    }
    return orbit;
}

#define SHARED_MEMBERS(from)                                                                       \
    .method = (from).method, .separation = (from).separation, .frequency = (from).frequency,       \
    .orbits = (from).orbits, .eccentricity = (from).eccentricity, .adm_mass = (from).adm_mass,     \
    .orbital_angular_momentum = (from).orbital_angular_momentum, .momentum = (from).momentum,      \
    .impact_parameter = (from).impact_parameter

void punc_request_set_orbit(punc_request *request, const punc_orbit *orbit)
{
    punc_request_set_orbits(request, &(punc_orbit_terms){SHARED_MEMBERS(*orbit)}, NULL);
}

punc_orbit punc_request_orbit(const punc_request *request)
{
    const punc_orbit_terms terms = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    return (punc_orbit){SHARED_MEMBERS(terms)};
}

bool punc_uses_series(const punc_request *request)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    return punc_orbit_has_method(&orbit) && request->orbit_method != PUNC_EFFECTIVE_POTENTIAL;
}

int punc_orbit_format(const punc_request *request)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    return request->orbit_method == PUNC_NESTED_ORBITS    ? 3
           : request->orbit_method == PUNC_DETAILED_ORBIT ? format_of(&orbit)
                                                          : 1;
}

static void move_orbit(punc_cursor *cursor, punc_request *request, punc_orbit_level level)
{
    punc_orbit_terms orbit = punc_request_orbit_terms(request, level);
    double numbers[NUMBERS];
    get_numbers(&orbit, numbers);
    const int given = (int)orbit.method + (punc_orbit_format(request) > 2 ? LONG_FORM : 0);
    const int code =
        punc_move_int(cursor, given, PUNC_POST_NEWTONIAN, PUNC_EFFECTIVE_POTENTIAL + LONG_FORM);
    const bool is_long = code > PUNC_EFFECTIVE_POTENTIAL;
    orbit.method = (punc_orbit_method)(is_long ? code - LONG_FORM : code);
    if (is_long) {
        orbit.with_radial_momentum = punc_move_int(cursor, orbit.with_radial_momentum, 0, 1);
        punc_move_doubles(cursor, numbers, NUMBERS);
    } else {
        punc_move_doubles(cursor, numbers + 1, FORMAT_2_NUMBERS);
    }
    set_numbers(&orbit, numbers);
    store(request, level, &orbit);
}

void punc_move_orbits(punc_cursor *cursor, punc_request *request)
{
    const int count = request->orbit_method == PUNC_NESTED_ORBITS
                          ? 2
                          : request->orbit_method == PUNC_DETAILED_ORBIT;
    cursor->failed |= count && request->hole_count != count + 1;
    for (int level = 0; level < count; level++) {
        move_orbit(cursor, request, (punc_orbit_level)level);
    }
}

punc_status punc_blame_outer(punc_status status, punc_error *error)
{
    static const char prefix[] = "orbit.";
    if (status && error && strncmp(error->field, prefix, strlen(prefix)) == 0) {
        const punc_error inner = *error;
        char field[sizeof error->field];
        snprintf(field, sizeof field, "orbit.outer.%.50s", inner.field + strlen(prefix));
        punc_error_set(error, status, field, "%s", inner.message + strlen(inner.field) + 2);
    }
    return status;
}

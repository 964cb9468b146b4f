/* The forms in which a request asks for an orbit. Enter at punc_request_set_orbits. */
#ifndef PUNC_REQUEST_ORBIT_FORM_H
#define PUNC_REQUEST_ORBIT_FORM_H

#include "base/bytes.h"
#include "puncture.h"

#include <stdbool.h>

#define PUNC_WIDEST_ORBIT 1e6 /* in total masses */

/* Whether the orbit is given by its energy, which a search must meet. */
static inline bool punc_orbit_has_energy(const punc_orbit_terms *orbit)
{
    return orbit->adm_mass != 0 || orbit->lorentz_factor != 0;
}

/* Whether it is given as it would be at infinity. */
static inline bool punc_orbit_is_collision(const punc_orbit_terms *orbit)
{
    return orbit->lorentz_factor != 0 || (orbit->adm_mass != 0 && orbit->impact_parameter != 0);
}

/* Whether the momenta start from those of a circular orbit, which the method chooses. */
static inline bool punc_orbit_has_method(const punc_orbit_terms *orbit)
{
    return orbit->method != PUNC_NO_ORBIT && !punc_orbit_has_energy(orbit) && orbit->momentum == 0;
}

static inline bool punc_orbit_is_circular(const punc_orbit_terms *orbit)
{
    return punc_orbit_has_method(orbit) && orbit->eccentricity == 0;
}

/* Of a normalized request: whether post-Newtonian theory has a part in placing a binary, and the
 * first version of the solution file that can hold the orbits. */
bool punc_uses_series(const punc_request *request);
int punc_orbit_format(const punc_request *request);

/* The bytes that follow those of the holes. */
void punc_move_orbits(punc_cursor *cursor, punc_request *request);

/* Turns a failure that names a member of "orbit" into one that names it in "orbit.outer". */
punc_status punc_blame_outer(punc_status status, punc_error *error);

/* Refuses an orbit that contradicts itself or is out of range. The holes are checked already. */
punc_status punc_check_orbit_form(const punc_request *request, punc_error *error);

#endif

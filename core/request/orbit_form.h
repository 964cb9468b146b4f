/* The forms in which a request asks for an orbit. Enter at punc_request_set_orbit. */
#ifndef PUNC_REQUEST_ORBIT_FORM_H
#define PUNC_REQUEST_ORBIT_FORM_H

#include "base/bytes.h"
#include "puncture.h"

#include <stdbool.h>

#define PUNC_WIDEST_ORBIT 1e6 /* in total masses */

/* Whether the momenta start from those of a circular orbit, which the method chooses. */
static inline bool punc_orbit_has_method(const punc_orbit *orbit)
{
    return orbit->adm_mass == 0 && orbit->momentum == 0;
}

/* Whether post-Newtonian theory has a part in placing the holes of a normalized request. */
bool punc_uses_series(const punc_request *request);

/* Refuses an orbit that contradicts itself or is out of range. The holes are checked already. */
punc_status punc_check_orbit_form(const punc_request *request, punc_error *error);

/* The bytes that follow those of the holes, for a PUNC_DETAILED_ORBIT. */
void punc_move_orbit_details(punc_cursor *cursor, punc_request *request);

#endif

/* From the orbit that a request asks for to the positions and momenta of its holes.
 * docs/how-to/orbits.md describes the forms. All of this is in the request's units. */
#ifndef PUNC_ORBIT_ORBIT_H
#define PUNC_ORBIT_ORBIT_H

#include "base/monitor.h"

/* Replaces the orbit of a checked, normalized request by explicit positions and momenta. A request
 * without one is left as it is. */
punc_status punc_place_in_orbit(punc_request *request, punc_monitor *monitor, punc_error *error);

#endif

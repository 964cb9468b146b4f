/* Quasi-circular orbits: the positions and momenta of a binary whose holes both have targets. */
#ifndef PUNC_ORBIT_ORBIT_H
#define PUNC_ORBIT_ORBIT_H

#include "base/monitor.h"
#include "solver/problem.h"

/* Puts the first hole on +x, orbiting about +z, with the center of mass at the origin. The
 * separation is in the problem's unit. */
punc_status punc_place_in_orbit(punc_problem *problem, punc_orbit_method method, double separation,
                                punc_monitor *monitor, punc_error *error);

#endif

/* What the ways of choosing an orbit share. */
#ifndef PUNC_ORBIT_PLACING_H
#define PUNC_ORBIT_PLACING_H

#include "base/monitor.h"
#include "orbit/post_newtonian.h"

static inline double punc_total_mass(const punc_request *request)
{
    return request->holes[0].mass + request->holes[1].mass;
}

/* Puts the first hole on +x, orbiting about +z, with the center of mass at the origin. */
void punc_place_pair(punc_request *request, double separation, punc_orbit_momenta momenta);

/* Solves the request with its holes so placed. */
punc_status punc_adm_mass_at(const punc_request *request, double separation,
                             punc_orbit_momenta momenta, const punc_monitor *monitor, double *mass,
                             punc_error *error);

#endif

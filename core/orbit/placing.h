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

/* Solves a request that has explicit positions and momenta. */
punc_status punc_adm_mass_of(const punc_request *request, const punc_monitor *monitor, double *mass,
                             punc_error *error);

/* The member that gives an encounter its speed. */
static inline const char *punc_speed_field(const punc_orbit_terms *orbit)
{
    return orbit->momentum != 0   ? "orbit.momentum"
           : orbit->adm_mass != 0 ? "orbit.adm_mass"
                                  : "orbit.lorentz_factor";
}

#endif

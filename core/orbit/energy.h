/* The orbit whose solved data has a given ADM mass and orbital angular momentum. */
#ifndef PUNC_ORBIT_ENERGY_H
#define PUNC_ORBIT_ENERGY_H

#include "base/monitor.h"
#include "orbit/post_newtonian.h"

punc_status punc_momenta_for_energy(const punc_request *request, const punc_monitor *monitor,
                                    punc_orbit_momenta *momenta, punc_error *error);

#endif

/* Refuses hopeless orbits before anything is solved. A request here is a binary's, with an orbit
 * whose separation is known. */
#ifndef PUNC_ORBIT_REACH_H
#define PUNC_ORBIT_REACH_H

#include "puncture.h"

/* Refuses holes that are too fast for the model, if each has this momentum or more. */
punc_status punc_check_speed(const punc_request *request, double momentum, punc_error *error);

/* Refuses an adm_mass that is surely too low for its orbital_angular_momentum. */
punc_status punc_check_energy(const punc_request *request, punc_error *error);

#endif

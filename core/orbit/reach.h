/* Refuses hopeless orbits before anything is solved. */
#ifndef PUNC_ORBIT_REACH_H
#define PUNC_ORBIT_REACH_H

#include "base/monitor.h"

/* The search for an orbit solves on grids of its own. So that it is not in vain, this fails if a
 * normalized request needs one, and fixes a grid that will not fit in memory. */
punc_status punc_check_final_grid(const punc_request *request, const punc_monitor *monitor,
                                  punc_error *error);

/* The rest take a binary's request, with an orbit whose separation is known. */

/* Refuses holes that are too fast for the model, if each has this momentum or more. */
punc_status punc_check_speed(const punc_request *request, double momentum, punc_error *error);

/* Refuses an adm_mass that is surely too low for its orbital_angular_momentum. */
punc_status punc_check_energy(const punc_request *request, punc_error *error);

#endif

/* The angular momentum of a surface about its approximate Killing vectors. */
#ifndef PUNC_HORIZON_SPIN_H
#define PUNC_HORIZON_SPIN_H

#include "base/monitor.h"
#include "horizon/element.h"

/* Fills in the three spins of a horizon whose area and charges are set, aiming at the relative
 * error `goal`. *reached is the error that the iterations left. */
punc_status punc_measure_spin(punc_mesh *mesh, const punc_element *elements, double goal,
                              const punc_monitor *monitor, punc_horizon *horizon, double *reached,
                              punc_error *error);

#endif

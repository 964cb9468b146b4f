/* Holes at rest that share one charge-to-mass ratio, for which u = 0 solves the constraints. */
#ifndef TESTS_SUPPORT_RESTING_HOLES_H
#define TESTS_SUPPORT_RESTING_HOLES_H

#include "base/slice.h"

punc_slice resting_holes(const punc_system *system);

/* Two holes on the x axis, with the masses 1 and `mass`. */
punc_slice resting_pair(double separation, double mass, double charge_to_mass);

#endif

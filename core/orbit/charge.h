/* What charge does to an orbit, as factors on the results for the same holes without it. Each is
 * right to second post-Newtonian order at any mass ratio, exact for a light hole without spin, and
 * exactly 1 without charge. */
#ifndef PUNC_ORBIT_CHARGE_H
#define PUNC_ORBIT_CHARGE_H

#include "orbit/binary.h"
#include "orbit/light_charge.h"

/* The light charge that has the binary's g, s and effective spin. */
punc_light_charge punc_stand_in(const punc_binary *binary);

/* On the circular orbit at the binary's separation. */
punc_turning_point punc_circular_factors(const punc_binary *binary);

/* On the angular momentum of the orbit that turns at that separation and at `other`. */
double punc_turning_factor(const punc_binary *binary, double other);

/* On the angular momentum of the circular orbit whose frequency is sqrt(g) v^3, for each one's g.
 */
double punc_speed_factor(const punc_binary *binary, double v);

#endif

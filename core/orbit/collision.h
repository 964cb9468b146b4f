/* An encounter as it would be at infinity. All of this is in the request's units. */
#ifndef PUNC_ORBIT_COLLISION_H
#define PUNC_ORBIT_COLLISION_H

#include "base/monitor.h"

/* The energy of two free holes that each have this momentum. */
double punc_free_energy(const punc_hole holes[2], double momentum);

/* The momentum that adds a kinetic energy to that, at right angles to the `tangential` one. With
 * that 0, this is the momentum at infinity. */
double punc_added_momentum(const punc_hole holes[2], double tangential, double kinetic);

/* The energy of the stray waves in a request that has physical masses and explicit momenta. It is
 * what each hole's data would have if the hole were alone, beyond sqrt(m^2 + P^2). That takes a
 * small solve for each flat hole. A lone Kerr-Newman hole is exact, and has none. */
punc_status punc_junk_energy(const punc_request *request, const punc_monitor *monitor, double *junk,
                             punc_error *error);

#endif

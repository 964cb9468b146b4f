/* The orbit whose solved data has a given ADM mass or Lorentz factor. */
#ifndef PUNC_ORBIT_ENERGY_H
#define PUNC_ORBIT_ENERGY_H

#include "base/monitor.h"
#include "orbit/triple.h"

/* For an outer orbit, the request is that of punc_outer_request, and it is the triple that is
 * solved. Otherwise `triple` is NULL. */
punc_status punc_momenta_for_energy(const punc_request *request, const punc_triple *triple,
                                    const punc_monitor *monitor, punc_orbit_momenta *momenta,
                                    punc_error *error);

/* What two free holes would need. */
punc_orbit_momenta punc_free_momenta(const punc_request *request);

#endif

/* Cook's effective-potential method: a circular orbit has the least ADM mass for its angular
 * momentum. It costs about a dozen solves. */
#ifndef PUNC_ORBIT_POTENTIAL_H
#define PUNC_ORBIT_POTENTIAL_H

#include "base/monitor.h"

punc_status punc_potential_momentum(const punc_request *request, double separation,
                                    const punc_monitor *monitor, double *tangential,
                                    punc_error *error);

#endif

/* How long a quasi-circular binary lasts. docs/method/orbits.md measures the estimate's error. */
#ifndef PUNC_ORBIT_MERGER_H
#define PUNC_ORBIT_MERGER_H

#include "orbit/binary.h"

typedef struct punc_lifetime {
    double orbits; /* half the cycles of the gravitational wave, to its end */
    double orbits_error;
    double time;
    double time_error;
} punc_lifetime;

punc_lifetime punc_lifetime_of(const punc_binary *binary);

#endif

/* Quasi-circular orbits of a binary with total mass 1, from post-Newtonian theory. */
#ifndef PUNC_ORBIT_POST_NEWTONIAN_H
#define PUNC_ORBIT_POST_NEWTONIAN_H

#include "orbit/binary.h"

#include <stdbool.h>

typedef struct punc_orbit_momenta {
    double tangential;
    double inward;
} punc_orbit_momenta;

/* Inside the innermost stable circular orbit there is no slow inspiral, and `inward` is NaN. */
punc_orbit_momenta punc_post_newtonian_momenta(const punc_binary *binary);

double punc_orbital_frequency(const punc_binary *binary);

/* Whether the binary sinks slowly at its separation, and the least one that can be trusted. */
bool punc_inspirals(const punc_binary *binary);
double punc_least_separation(const punc_binary *binary);

#endif

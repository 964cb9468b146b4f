/* The power that a circular binary radiates, given its orbital frequency. */
#ifndef PUNC_ORBIT_RADIATION_H
#define PUNC_ORBIT_RADIATION_H

#include "orbit/binary.h"

typedef struct punc_fluxes {
    double gravitational;
    double electromagnetic;
} punc_fluxes;

punc_fluxes punc_fluxes_at(const punc_binary *binary, double frequency);

/* Their sum. */
double punc_luminosity(const punc_binary *binary, double frequency);

#endif

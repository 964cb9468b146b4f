/* The junk of one conformally flat hole, alone in space: its ADM mass less sqrt(M^2 + P^2), for the
 * mass M of its horizon. docs/method/forecast.md measures the errors. */
#ifndef PUNC_FORECAST_JUNK_H
#define PUNC_FORECAST_JUNK_H

#include "puncture.h"

/* The members are sizes. Electric and magnetic charge count alike. */
typedef struct punc_lone_hole {
    double irreducible_mass, spin, charge, momentum;
    double alignment; /* the cosine of the angle between the spin and the momentum */
} punc_lone_hole;

/* The mass of its horizon. */
double punc_lone_mass(const punc_lone_hole *hole);

/* The hole with the irreducible mass that gives it this puncture mass; NaN if none does. */
punc_lone_hole punc_with_puncture_mass(punc_lone_hole hole, double puncture_mass);

punc_estimate punc_lone_junk(const punc_lone_hole *hole);

/* What the horizon's mass gains as the hole settles. */
punc_estimate punc_swallowed_junk(const punc_lone_hole *hole);

#endif

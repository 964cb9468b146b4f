/* The eccentricity that an evolution should show at its start. It is an estimate, not a bound. */
#ifndef PUNC_ORBIT_EXPECTED_H
#define PUNC_ORBIT_EXPECTED_H

#include "orbit/post_newtonian.h"

/* For a total mass of 1. NaN unless the orbit is bound and stays outside the last stable one. */
double punc_expected_eccentricity(const punc_binary *binary, punc_orbit_momenta momenta);

#endif

/* Bound orbits in the conservative post-Newtonian motion. */
#ifndef PUNC_ORBIT_ECCENTRIC_H
#define PUNC_ORBIT_ECCENTRIC_H

#include "orbit/binary.h"

/* The momentum of the orbit whose apocentre is the binary's separation, over that of the circular
 * orbit there. NaN if there is none. */
double punc_apocentre_ratio(const punc_binary *binary, double eccentricity);

/* The last stable orbit, inside which that ratio cannot be trusted. */
double punc_least_pericentre(const punc_binary *binary);

#endif

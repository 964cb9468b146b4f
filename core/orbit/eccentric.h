/* Bound orbits in the conservative post-Newtonian motion. */
#ifndef PUNC_ORBIT_ECCENTRIC_H
#define PUNC_ORBIT_ECCENTRIC_H

#include "orbit/binary.h"

/* The momentum of the orbit whose apocentre is the binary's separation, over that of the circular
 * orbit there. The pericentre must not be inside the last stable orbit. NaN if there is none. */
double punc_apocentre_ratio(const punc_binary *binary, double eccentricity);

#endif

/* A binary and a third hole that orbit each other. All of this is in the request's units. */
#ifndef PUNC_ORBIT_TRIPLE_H
#define PUNC_ORBIT_TRIPLE_H

#include "orbit/post_newtonian.h"

/* Two bodies, by the offset of the first from the second, and by the momentum of the first in the
 * frame of their center of mass. */
typedef struct punc_relative {
    double offset[3], momentum[3];
} punc_relative;

/* A triple whose inner orbit is chosen. */
typedef struct punc_triple {
    const punc_request *request;
    double separation;          /* in the coordinates of the data */
    punc_orbit_momenta momenta; /* in the binary's own frame, as is its energy */
    punc_hole binary;           /* as one body */
} punc_triple;

/* The binary as one body, given its motion in its own frame. */
punc_hole punc_merged(const punc_hole holes[2], const punc_relative *motion);

/* The outer orbit as a binary's, of the third hole and that body, with the spins in its frame. */
punc_request punc_outer_request(const punc_triple *triple);

/* How much wider the binary is in its own frame than in the coordinates, on this outer orbit. */
double punc_inner_stretch(const punc_triple *triple, double separation, punc_orbit_momenta momenta);

/* The request with explicit positions and momenta. */
punc_request punc_place_triple(const punc_triple *triple, double separation,
                               punc_orbit_momenta momenta);

/* The reverse, for holes with physical masses: the binary's motion in its own frame. */
punc_relative punc_inner_motion(const punc_hole holes[3], punc_hole *binary);

#endif

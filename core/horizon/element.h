/* The geometry of a surface, and the fields through it, at one node. */
#ifndef PUNC_HORIZON_ELEMENT_H
#define PUNC_HORIZON_ELEMENT_H

#include "horizon/surface.h"

/* Components are along two orthonormal tangents, which form a right-handed set with the outward
 * normal s. Derivatives are given as the weights of the parts of a jet. */
typedef struct punc_element {
    double area;        /* the node's weight in an integral over the proper area */
    double offset[3];   /* from the center */
    double traction[3]; /* K_ij s^j, in the slice's axes */
    double drag[2];     /* its tangential components */
    double electric;    /* E^i s_i */
    double magnetic;
    double gradient[2][PUNC_JET_SIZE];
    double shear[2][PUNC_JET_SIZE]; /* their squares add up to that of the trace-free Hessian */
} punc_element;

/* As of the last punc_surface_sample. */
void punc_element_at(const punc_surface *surface, int node, punc_element *element);

#endif

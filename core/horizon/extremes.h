/* The least and the greatest radius of a surface, which lie between its nodes. */
#ifndef PUNC_HORIZON_EXTREMES_H
#define PUNC_HORIZON_EXTREMES_H

#include "horizon/mesh.h"

/* The greatest radius if `sign` is 1, and the least if it is -1. The mesh has the shape's basis. */
double punc_extreme_radius(const punc_shape *shape, punc_mesh *mesh, double sign);

#endif

/* The least and the greatest radius of a surface, which lie between its nodes. */
#ifndef PUNC_HORIZON_EXTREMES_H
#define PUNC_HORIZON_EXTREMES_H

#include "horizon/surface.h"

/* Of a sampled surface: the greatest radius if `sign` is 1, and the least if it is -1. */
double punc_extreme_radius(const punc_surface *surface, double sign);

#endif

/* The quasi-local measures of a surface. */
#ifndef PUNC_HORIZON_MEASURES_H
#define PUNC_HORIZON_MEASURES_H

#include "base/monitor.h"
#include "horizon/surface.h"

/* Fills in every integral over a sampled surface, and what follows from them. Its iterations aim at
 * the relative error `goal`, and estimated_error is set to what they left. */
punc_status punc_measure_surface(const punc_surface *surface, double goal,
                                 const punc_monitor *monitor, punc_horizon *horizon,
                                 punc_error *error);

/* The largest change in an integral, each in its natural unit: a power of the mass or radius. */
double punc_measures_difference(const punc_horizon *a, const punc_horizon *b);

#endif

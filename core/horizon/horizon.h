/* Apparent horizons of a slice, and their quasi-local measures, in the slice's units. */
#ifndef PUNC_HORIZON_HORIZON_H
#define PUNC_HORIZON_HORIZON_H

#include "base/monitor.h"
#include "base/slice.h"
#include "horizon/found.h"

/* Groups of ten holes that nest or are disjoint number at most 19. */
#define PUNC_MAX_HORIZONS (2 * PUNC_MAX_HOLES - 1)

/* Finds the horizon of one hole, to the relative `tolerance` if the slice allows. If *horizon
 * holds a shape, that is the first guess, and it is replaced; otherwise zero the struct first.
 * A horizon that is not found is no failure: its measures give the reason. */
punc_status punc_find_hole_horizon(const punc_slice *slice, int hole, double tolerance,
                                   const punc_monitor *monitor, punc_found_horizon *horizon,
                                   punc_error *error);

/* The same for the mass alone, which is then all that the estimated error is about. It is far
 * cheaper on a long throat, where the shape follows every ripple of the data. */
punc_status punc_weigh_hole(const punc_slice *slice, int hole, double tolerance,
                            const punc_monitor *monitor, punc_found_horizon *horizon,
                            punc_error *error);

/* Finds each hole's horizon as above, then appends the outer common horizons that exist. The
 * caller frees the shapes of all PUNC_MAX_HORIZONS entries, also after a failure. */
punc_status punc_find_horizons(const punc_slice *slice, double tolerance,
                               const punc_monitor *monitor,
                               punc_found_horizon horizons[PUNC_MAX_HORIZONS], int *count,
                               punc_error *error);

#endif

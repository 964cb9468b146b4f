/* Apparent horizons of a slice, and their quasi-local measures, in the slice's units. */
#ifndef PUNC_HORIZON_HORIZON_H
#define PUNC_HORIZON_HORIZON_H

#include "base/monitor.h"
#include "base/slice.h"
#include "base/vector.h"

/* Groups of ten holes that nest or are disjoint number at most 19. */
#define PUNC_MAX_HORIZONS (2 * PUNC_MAX_HOLES - 1)
#define PUNC_MAX_SHAPE_DEGREE 255

/* The surface r = h(theta, phi) about a horizon's center, with the angles taken in `frame`.
 * coefficients[l (l + 1) + m] multiplies the real harmonic of punc_polar_harmonics: with
 * cos(m phi) for m >= 0, and sin(|m| phi) for m < 0. */
typedef struct punc_shape {
    punc_frame frame;
    int degree;
    double *coefficients; /* (degree + 1)^2 from malloc; NULL if there is no surface */
} punc_shape;

typedef struct punc_found_horizon {
    punc_horizon measures;
    punc_shape shape;
} punc_found_horizon;

/* Finds the horizon of one hole, to the relative `tolerance` if the slice allows. If *horizon
 * holds a shape, that is the first guess, and it is replaced; otherwise zero the struct first.
 * A horizon that is not found is no failure: its measures give the reason. */
punc_status punc_find_hole_horizon(const punc_slice *slice, int hole, double tolerance,
                                   const punc_monitor *monitor, punc_found_horizon *horizon,
                                   punc_error *error);

/* Finds each hole's horizon as above, then appends the outer common horizons that exist. The
 * caller frees the shapes of all PUNC_MAX_HORIZONS entries, also after a failure. */
punc_status punc_find_horizons(const punc_slice *slice, double tolerance,
                               const punc_monitor *monitor,
                               punc_found_horizon horizons[PUNC_MAX_HORIZONS], int *count,
                               punc_error *error);

/* h along a unit vector, given in the slice's axes. */
double punc_shape_radius(const punc_shape *shape, const double direction[3]);

#endif

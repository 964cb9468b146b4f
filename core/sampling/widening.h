/* A change of coordinates that gives small horizons a larger coordinate radius, (16) of
 * docs/method/kerr-newman.md. About each puncture, the new coordinates y and the data's own x are
 * related by x = y exp(-depth g(|y|)), where g falls smoothly from 1 to 0. */
#ifndef PUNC_SAMPLING_WIDENING_H
#define PUNC_SAMPLING_WIDENING_H

#include "solution/solution.h"

typedef struct punc_throat {
    double center[3];
    double depth;
    double mass;  /* g is about 1 / (1 + y^2 / mass^2) */
    double reach; /* and 0 from here on, so that no two throats overlap */
} punc_throat;

/* In the library's units. */
typedef struct punc_widening {
    int count; /* of the holes that need it */
    punc_throat throats[PUNC_MAX_HOLES];
} punc_widening;

punc_status punc_widening_of(const punc_solution *solution, double throat, punc_widening *widening,
                             punc_error *error);

/* The data's own coordinates of a batch of points. */
void punc_narrow_points(const punc_widening *widening, const punc_vectors *points,
                        punc_vectors *narrowed);

/* Transforms all the fields, as sampled at the narrowed points. */
void punc_widen_fields(const punc_widening *widening, const punc_vectors *points,
                       punc_batch values[PUNC_FIELD_COUNT]);

/* The new radius of a surface about `center`, along a unit vector. */
double punc_widened_radius(const punc_widening *widening, const punc_shape *shape,
                           const double center[3], const double direction[3]);

#endif

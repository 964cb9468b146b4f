/* A slice seen through changes that must, or must not, alter what is measured on it. */
#ifndef TESTS_SUPPORT_DISGUISE_H
#define TESTS_SUPPORT_DISGUISE_H

#include "base/slice.h"

/* A zeroed struct changes nothing. */
typedef struct disguise {
    punc_slice original;
    /* The original's coordinates are x + strain x + displacement. */
    double strain[3][3];
    double displacement[3];
    double duality_angle;
    /* Faults: K_ij is too large by a factor, and E and B grow with x. */
    double curvature_excess;
    double field_tilt;
    size_t *evaluations; /* counts the points, unless NULL */
} disguise;

/* The disguise must outlive the slice. */
punc_slice disguised_slice(const disguise *changes);

/* Mass 1, spinning about the axis (2, -3, 6) / 7. */
punc_body tilted_hole(double spin, double charge);

#endif

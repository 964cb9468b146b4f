/* The Kerr-Newman black hole on a Boyer-Lindquist slice, in quasi-isotropic Cartesian coordinates.
 * The body's spin is J, along any axis, and M^2 >= (J/M)^2 + Q^2. */
#ifndef PUNC_EXACT_KERR_NEWMAN_H
#define PUNC_EXACT_KERR_NEWMAN_H

#include "base/slice.h"

typedef struct punc_kerr_newman_point {
    punc_slice_point slice;
    double lapse;
    double shift[3];     /* beta^i */
    double potential[3]; /* A_i */
} punc_kerr_newman_point;

/* The fields at a non-zero offset from the hole. */
void punc_kerr_newman_fields(const punc_body *hole, const double offset[3],
                             punc_kerr_newman_point *point);

punc_slice punc_kerr_newman_slice(const punc_body *hole);

#endif

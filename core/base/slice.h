/* Initial data as the horizon finder and the constraint checks see it: a list of holes, and the
 * fields at a batch of points.
 *
 * Inside the library the axes and the origin are the caller's, and the mass unit is a power of two
 * near the total mass. Symmetric tensors are stored as xx, xy, xz, yy, yz, zz.
 */
#ifndef PUNC_BASE_SLICE_H
#define PUNC_BASE_SLICE_H

#include "puncture.h"

/* The bare parameters of a hole. */
typedef struct punc_body {
    double mass;
    double charge;
    double magnetic_charge;
    double position[3];
    double momentum[3];
    double spin[3];
} punc_body;

typedef struct punc_system {
    int count;
    punc_body bodies[PUNC_MAX_HOLES];
} punc_system;

typedef struct punc_slice_point {
    double metric[6];
    double metric_gradient[3][6]; /* [k] is the derivative along x^k */
    double curvature[6];          /* K_ij */
    double electric[3];           /* E^i */
    double magnetic[3];           /* B^i */
} punc_slice_point;

typedef struct punc_slice punc_slice;
struct punc_slice {
    punc_system system;
    /* Of each hole: a guess at its horizon's coordinate radius; 0 if that is the puncture. */
    double horizon_radius[PUNC_MAX_HOLES];
    double relative_error; /* of the metric */
    /* The fields at origin + offsets[3i ...]. With a puncture as the origin, points beside it keep
     * all their digits. Large batches are much cheaper than small ones. */
    punc_status (*evaluate)(const punc_slice *slice, const double origin[3], size_t count,
                            const double *offsets, punc_slice_point *points, punc_error *error);
    const void *data;
};

#endif

/* A trial surface with the slice's fields on its nodes, and the Newton step to a marginally
 * trapped one. */
#ifndef PUNC_HORIZON_SURFACE_H
#define PUNC_HORIZON_SURFACE_H

#include "base/slice.h"
#include "base/team.h"
#include "horizon/form.h"

typedef struct punc_surface {
    const punc_slice *slice;
    punc_team *team; /* NULL until the caller sets it */
    double center[3];
    punc_shape shape;
    punc_mesh *mesh;
    punc_inverse *inverse;
    double *step; /* coefficients */
    double *jets; /* of ln h, like the next two as of the last punc_surface_sample */
    punc_slice_point *points;
    double *expansion; /* times a positive factor */
    double *offsets;
    punc_slice_point *moved;
    punc_term *jacobian;
} punc_surface;

/* Makes a surface with its own copy of a shape, in another basis. NULL if there is no memory. */
punc_surface *punc_surface_create(const punc_slice *slice, const double center[3],
                                  const punc_shape *shape, const punc_basis *basis);
void punc_surface_free(punc_surface *surface);

/* Evaluates the slice and the expansion on the present shape. */
punc_status punc_surface_sample(punc_surface *surface, punc_error *error);

/* Differentiates the sampled expansion with respect to the shape. */
punc_status punc_surface_linearize(punc_surface *surface, punc_error *error);

/* Adds `stiffness` to the Jacobian's diagonal and prepares its inverse. Returns the largest change
 * in ln h for a unit rise in the expansion, or 0 if any part of the surface would move inward. By
 * the maximum principle that happens exactly if the surface is not stable. */
double punc_surface_compliance(punc_surface *surface, double stiffness);

/* Fills surface->step from the last inverse and the last sample. Returns its largest value. */
double punc_surface_newton_step(punc_surface *surface);

#endif

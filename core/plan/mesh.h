/* Nested boxes that resolve the horizons and the waves. */
#ifndef PUNC_PLAN_MESH_H
#define PUNC_PLAN_MESH_H

#include "puncture.h"

typedef struct punc_mesh_needs {
    double wave_spacing; /* at most, in draft quality */
    double wave_radius;
    double outer_radius;
    double reach; /* of the holes from the origin, over the whole run */
} punc_mesh_needs;

/* Fills in the levels, and those of each hole. The plan must have its quality and its radii. */
punc_status punc_lay_out_mesh(const punc_mesh_needs *needs, punc_plan *plan, punc_error *error);

#endif

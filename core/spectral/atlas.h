/* The charts that a system is solved on: one spheroidal chart for a binary, or else one spherical
 * chart for each hole. u is the sum of one function on each chart. */
#ifndef PUNC_SPECTRAL_ATLAS_H
#define PUNC_SPECTRAL_ATLAS_H

#include "base/slice.h"
#include "spectral/chart.h"

typedef struct punc_atlas {
    int count;
    bool mirrored; /* u is even in phi, so a solver needs only half the nodes */
    punc_chart charts[PUNC_MAX_HOLES];
} punc_atlas;

punc_atlas punc_atlas_for(const punc_system *system, punc_solver_kind solver);

/* The largest factor by which a scale differs between two atlases of the same holes. */
double punc_atlas_drift(const punc_atlas *a, const punc_atlas *b);

static inline bool punc_atlas_is_spherical(const punc_atlas *atlas)
{
    return atlas->charts[0].kind == PUNC_SPHERICAL;
}

/* Whether a chart also hands over to a hole far beyond its closest neighbour. */
static inline bool punc_atlas_is_hierarchical(const punc_atlas *atlas)
{
    for (int n = 0; n < atlas->count; n++) {
        if (atlas->charts[n].scale[3] > 0) {
            return true;
        }
    }
    return false;
}

#endif

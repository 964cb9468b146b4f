/* The search for one stable, marginally trapped surface about a given set of holes. */
#ifndef PUNC_HORIZON_SEARCH_H
#define PUNC_HORIZON_SEARCH_H

#include "base/monitor.h"
#include "base/slice.h"
#include "horizon/found.h"

#include <stdbool.h>

typedef struct punc_quest {
    const punc_slice *slice;
    const punc_monitor *monitor;
    double tolerance;
    /* If not 0, the mass alone is wanted, and to this. The tolerance then only says how far the
     * basis follows the shape, and the estimated error is that of the mass. */
    double mass_tolerance;
    double center[3];
    unsigned encloses;
    /* The search ends if the surface comes this close to a puncture. */
    double clearance[PUNC_MAX_HOLES];
    /* And after this many steps on which it is unstable, which means that it is collapsing. */
    int patience;
} punc_quest;

/* Starts from horizon->shape if there is one, or else from a sphere of the given radius, and
 * replaces *horizon. *exists tells a surface that could not be resolved from none at all. */
punc_status punc_search(const punc_quest *quest, double radius, punc_found_horizon *horizon,
                        bool *exists, punc_error *error);

#endif

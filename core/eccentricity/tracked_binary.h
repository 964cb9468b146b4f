/* What the removal of eccentricity needs to know of a binary at t = 0. Masses are fractions of
 * `total_mass`, and everything else is in that unit. */
#ifndef PUNC_ECCENTRICITY_TRACKED_BINARY_H
#define PUNC_ECCENTRICITY_TRACKED_BINARY_H

#include "base/vector.h"
#include "puncture.h"

#include <stdbool.h>

typedef struct punc_tracked_binary {
    double total_mass;
    double masses[2];
    double separation;
    punc_frame
        frame; /* from the second hole to the first, along the motion, and the orbit's axis */
    double tangential_momentum;
    double frequency;    /* a rough value, from the momentum */
    double coupling;     /* the Newtonian force over gravity's alone */
    double advance;      /* the periastron advance is about advance / r for each radian */
    double aligned_spin; /* and less aligned_spin / r^(3/2) */
    double spin_wobble;  /* the relative size of what the spins in the plane do to the frequency */
} punc_tracked_binary;

/* Refuses what is not two holes that go round each other. `request` has explicit momenta. */
punc_status punc_tracked_binary_of(const punc_request *request, const punc_summary *summary,
                                   punc_tracked_binary *binary, punc_error *error);

/* mu r Omega / p_t, which is 1 for Newton, as relativity makes it at this separation. */
static inline double punc_expected_mobility(const punc_tracked_binary *binary)
{
    return exp(-3.4 / binary->separation);
}

#endif

/* The seeds as the kernels read them. seeds.h makes them. */
#ifndef PUNC_CURVED_SEED_HOLES_H
#define PUNC_CURVED_SEED_HOLES_H

#include "base/slice.h"

typedef struct punc_seed_hole {
    punc_body body;  /* its mass, charges and spin are those of its rest frame */
    double scale;    /* lambda of (5) */
    double swirl[3]; /* H of (15): its charges crossed with the others' fields at its puncture */
    /* What follows from those. Lengths are in the data's coordinates, so over lambda^2. */
    double mass;
    double spin[3]; /* J / M */
    double charge;  /* electric and magnetic together */
    double throat;  /* the horizon's radius at rest */
    double velocity[3];
    double lorentz;
} punc_seed_hole;

typedef struct punc_seeds {
    int count;
    punc_seed_hole holes[PUNC_MAX_HOLES];
} punc_seeds;

#endif

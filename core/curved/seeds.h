/* The Kerr-Newman holes whose slices are added. The numbers in parentheses, here and throughout
 * this directory, are the equations of docs/kerr-newman.md. */
#ifndef PUNC_CURVED_SEEDS_H
#define PUNC_CURVED_SEEDS_H

#include "base/slice.h"

#include <stdbool.h>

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

/* The least mass for a body's spin and charges: that of the extremal hole. */
double punc_extremal_mass(const punc_body *body);

/* Completes a hole from its body and scale. False if that is not below the extremal limit. */
bool punc_seed_complete(punc_seed_hole *hole);

/* Seeds with these bodies, and the scales that solve (5). False if there are none. */
bool punc_seeds_of(const punc_system *system, punc_seeds *seeds);

/* The sum of what each hole has alone, with J about the origin. */
punc_adm punc_seeds_adm(const punc_seeds *seeds);

#endif

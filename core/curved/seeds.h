/* The Kerr-Newman holes whose slices are added. The numbers in parentheses, here and throughout
 * this directory, are the equations of docs/method/kerr-newman.md. */
#ifndef PUNC_CURVED_SEEDS_H
#define PUNC_CURVED_SEEDS_H

#include "curved/seed_holes.h"

#include <stdbool.h>

/* The least mass for a body's spin and charges: that of the extremal hole. */
double punc_extremal_mass(const punc_body *body);

/* Completes a hole from its body and scale. False if that is not below the extremal limit. */
bool punc_seed_complete(punc_seed_hole *hole);

/* Seeds with these bodies, and the scales that solve (5). False if there are none. */
bool punc_seeds_of(const punc_system *system, punc_seeds *seeds);

/* The sum of what each hole has alone, with J about the origin. */
punc_adm punc_seeds_adm(const punc_seeds *seeds);

#endif

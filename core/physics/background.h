/* The closed-form part of puncture data at a batch of points. The numbers in parentheses are the
 * equations of docs/method/flat.md. R_n and n_n are the distance and direction from hole n. */
#ifndef PUNC_PHYSICS_BACKGROUND_H
#define PUNC_PHYSICS_BACKGROUND_H

#include "base/batch.h"
#include "base/slice.h"

#include <stdbool.h>

/* What 1/R is taken to be exactly at a puncture. */
#define PUNC_INVERSE_AT_PUNCTURE 1e30

/* The three potentials of the form sum(strength_n / 2 R_n): eta, phi_e and phi_g of (1). */
typedef enum punc_strength { PUNC_MASS, PUNC_ELECTRIC, PUNC_MAGNETIC } punc_strength;

typedef struct punc_smoothing {
    double epsilon;
    double tiny;
} punc_smoothing;

typedef struct punc_background {
    const punc_system *system;
    punc_vectors normal[PUNC_MAX_HOLES];
    punc_batch inverse_distance[PUNC_MAX_HOLES];
    punc_batch eta;
    punc_batch deficit; /* eta^2 - phi_e^2 - phi_g^2, summed by pairs so that nothing cancels */
} punc_background;

/* The caller puts the offsets of the points from each hole in `normal`; this does the rest. */
void punc_background_complete(punc_background *background, const punc_system *system,
                              punc_smoothing smoothing);

/* The same for the points origin + offsets. */
void punc_background_at(punc_background *background, const punc_system *system,
                        const double origin[3], const punc_vectors *offsets,
                        punc_smoothing smoothing);

/* psi^2 of (1) at point p. */
PUNC_INLINE double punc_conformal_square(const punc_background *background, int p, double u)
{
    return (1 + u) * (1 + u + 2 * background->eta[p]) + background->deficit[p];
}

void punc_potential(const punc_background *background, punc_strength kind, punc_batch value,
                    punc_vectors *gradient);

/* a grad(b) - b grad(a) for two of the potentials, by the sum over pairs (5). */
void punc_twist(const punc_background *background, punc_strength a, punc_strength b,
                punc_vectors *twist);

/* The conformal extrinsic curvature: Bowen-York's (2) plus the field's own (7). */
void punc_conformal_curvature(const punc_background *background, punc_batch curvature[6]);

/* m_a m_b - q_a q_b - g_a g_b: the strength of the attraction. It is 0 for an extremal pair. */
double punc_attraction(const punc_body *a, const punc_body *b);

/* The determinant of two strengths on two holes, such as q_a g_b - q_b g_a; 0 if only round-off. */
double punc_mismatch(const punc_body *a, const punc_body *b, punc_strength first,
                     punc_strength second);

bool punc_system_has(const punc_system *system, punc_strength kind);

#endif

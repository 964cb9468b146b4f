/* GMRES without restarts (Saad and Schultz 1986), for operators close to the identity. */
#ifndef PUNC_NUMERICS_GMRES_H
#define PUNC_NUMERICS_GMRES_H

#include "base/team.h"

#include "puncture.h"

typedef struct punc_gmres punc_gmres;

typedef punc_status punc_operator_fn(void *context, const double *in, double *out,
                                     punc_error *error);

/* A workspace for `size` unknowns; NULL if there is no memory. */
punc_gmres *punc_gmres_create(size_t size, int max_steps);

/* The same, with a team, and in the caller's memory for max_steps + 1 vectors. */
punc_gmres *punc_gmres_create_in(double *basis, size_t size, int max_steps, punc_team *team);

void punc_gmres_free(punc_gmres *gmres);

/* Replaces the right-hand side in `vector` by the solution, starting from 0. Stops once the
 * residual has fallen by the factor `goal`, or after max_steps; *reached is the factor it got. */
punc_status punc_gmres_solve(punc_gmres *gmres, punc_operator_fn *apply, void *context,
                             double *vector, double goal, double *reached, punc_error *error);

#endif

/* Solves u = G[S(u)] on one grid by an inexact Newton method, where G inverts the Laplacian. The
 * Jacobian is the identity plus a compact operator, so GMRES needs few steps at any resolution. */
#ifndef PUNC_FLAT_NEWTON_H
#define PUNC_FLAT_NEWTON_H

#include "base/monitor.h"
#include "control/state.h"

typedef struct punc_newton punc_newton;

/* Fails if such a grid would pass the monitor's limit of memory. */
punc_status punc_newton_check_memory(const punc_atlas *atlas, const int n[3],
                                     const punc_monitor *monitor, punc_error *error);

/* Moves a workspace, which is made if *newton is NULL, to a new grid for the system, starting from
 * `guess`. Its memory is checked against the monitor's limit. After a failure it can only be moved
 * again or freed. */
punc_status punc_newton_regrid(const punc_system *system, const punc_atlas *atlas,
                               const int resolution[3], const punc_series *guess,
                               const punc_monitor *monitor, punc_newton **newton,
                               punc_error *error);
void punc_newton_free(punc_newton *newton);

const punc_atlas *punc_newton_atlas(const punc_newton *newton);

/* Solves for state->system, whose masses may change between calls, and fills in the rest of the
 * state. It stops at the relative `tolerance`, or at round-off. */
punc_status punc_newton_solve(punc_newton *newton, double tolerance, punc_state *state,
                              punc_error *error);

/* After a solve: the largest relative difference of psi or 1 + u between two series. */
punc_status punc_newton_compare(punc_newton *newton, const punc_series *a, const punc_series *b,
                                double *difference, punc_error *error);

#endif

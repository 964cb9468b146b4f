/* Solves a problem on finer and finer grids until two in a row agree within the tolerance.
 *
 * Their difference measures the error of the coarser one. It is reported for the finer one, which
 * is the one kept, so the estimate errs on the safe side. */
#ifndef PUNC_SOLVER_REFINE_H
#define PUNC_SOLVER_REFINE_H

#include "base/monitor.h"
#include "solver/problem.h"
#include "solver/state.h"

/* On success the caller releases state->series. */
punc_status punc_refine(const punc_problem *problem, punc_monitor *monitor, punc_state *state,
                        punc_error *error);

#endif

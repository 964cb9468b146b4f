/* What a solution holds. */
#ifndef PUNC_SOLUTION_SOLUTION_H
#define PUNC_SOLUTION_SOLUTION_H

#include "horizon/horizon.h"
#include "solver/state.h"

struct punc_solution {
    punc_summary summary; /* in the caller's units, like the horizons' measures */
    int horizon_count;
    punc_found_horizon horizons[PUNC_MAX_HORIZONS];
    double unit;      /* of the state and the horizons' shapes */
    punc_state state; /* its system, series and error; the series is empty for Kerr-Newman */
};

static inline bool punc_is_kerr_newman(const punc_solution *solution)
{
    return solution->summary.request.kind == PUNC_KERR_NEWMAN;
}

/* In the state's units. */
punc_slice punc_solution_slice(const punc_solution *solution);

/* Multiplies every mass and length by `factor`. */
void punc_scale_adm(punc_adm *adm, double factor);

#endif

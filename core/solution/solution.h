/* What a solution holds. */
#ifndef PUNC_SOLUTION_SOLUTION_H
#define PUNC_SOLUTION_SOLUTION_H

#include "kinds/kind.h"

struct punc_solution {
    punc_summary summary; /* in the caller's units, like the horizons' measures */
    int horizon_count;
    punc_found_horizon horizons[PUNC_MAX_HORIZONS];
    double unit; /* of the data and the horizons' shapes */
    punc_data data;
};

/* punc_solve, with help from a team unless that is NULL. */
punc_status punc_solve_with(punc_team *team, const punc_request *request,
                            const punc_control *control, punc_solution **solution,
                            punc_timing *timing, punc_error *error);

/* Multiplies every mass and length by `factor`. */
void punc_scale_adm(punc_adm *adm, double factor);

#endif

/* Solves for Kerr-Newman punctures and their seeds, with error control. */
#ifndef PUNC_CURVED_SOLVER_H
#define PUNC_CURVED_SOLVER_H

#include "base/monitor.h"
#include "control/problem.h"
#include "curved/data.h"

/* The problem's masses are horizon masses. The caller releases *data, also after a failure. */
punc_status punc_solve_curved(const punc_problem *problem, punc_monitor *monitor, punc_curved *data,
                              punc_adm *adm, punc_error *error);

#endif

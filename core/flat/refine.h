/* Solves for conformally flat data and its bare masses, with error control. */
#ifndef PUNC_FLAT_REFINE_H
#define PUNC_FLAT_REFINE_H

#include "base/monitor.h"
#include "control/problem.h"
#include "control/state.h"

/* On success the caller releases state->series. */
punc_status punc_refine(const punc_problem *problem, punc_monitor *monitor, punc_state *state,
                        punc_error *error);

#endif

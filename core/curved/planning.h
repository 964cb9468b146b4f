/* Chooses the next grid for the four unknowns. Like control/resolution.h, this decides only how
 * fast a solve is. */
#ifndef PUNC_CURVED_PLANNING_H
#define PUNC_CURVED_PLANNING_H

#include "control/ladder.h"
#include "curved/data.h"

typedef struct punc_planner {
    double gain; /* the error of a grid over its tail */
    double tail; /* of the last grid that was planned from */
} punc_planner;

punc_planner punc_planner_for(const punc_system *system);

/* False if the limits allow no finer grid. */
bool punc_plan_grid(punc_planner *planner, const punc_curved *data, punc_rung *rung);

/* Learns from the error that the last grid planned from turned out to have. */
void punc_planner_learn(punc_planner *planner, double error);

#endif

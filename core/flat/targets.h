/* Finds the bare masses that give the target masses, by Broyden's method around the Newton solve.
 * One search spans all the grids of a solve, so the fine ones start with a good Jacobian. */
#ifndef PUNC_FLAT_TARGETS_H
#define PUNC_FLAT_TARGETS_H

#include "control/problem.h"
#include "control/state.h"
#include "horizon/horizon.h"

typedef struct punc_targets {
    const punc_problem *problem;
    int count;                /* of the holes with a target; the arrays below are over these */
    int hole[PUNC_MAX_HOLES]; /* which they are */
    double variable[PUNC_MAX_HOLES];
    double misfit[PUNC_MAX_HOLES];
    double step[PUNC_MAX_HOLES]; /* the last one, until its effect has been measured */
    double jacobian[PUNC_MAX_HOLES][PUNC_MAX_HOLES];
    /* For a hole that is too heavy whatever its bare mass: by how much, relatively. Otherwise 0. */
    double excess[PUNC_MAX_HOLES];
    punc_found_horizon horizons[PUNC_MAX_HOLES]; /* the last ones found, to start from */
} punc_targets;

/* Sets *system to the problem's, with first guesses for the bare masses. */
void punc_targets_start(punc_targets *search, const punc_problem *problem, punc_system *system);
void punc_targets_release(punc_targets *search);

/* An error in the masses moves the bare masses and psi up to 1 / this times as much. At most 1. */
double punc_targets_leverage(const punc_targets *search);

/* Measures a state against the targets. If the masses are within the relative `tolerance`, or out
 * of reach, or as close as the rough `grid_error` lets anyone tell, sets *done and adds what
 * remains to the state's error. Otherwise it moves the state's bare masses, and the caller solves
 * again. */
punc_status punc_targets_advance(punc_targets *search, double tolerance, double grid_error,
                                 const punc_monitor *monitor, punc_state *state, bool *done,
                                 punc_error *error);

/* The largest relative change of a bare mass that has not been measured yet. */
double punc_targets_last_move(const punc_targets *search);

/* The largest excess. */
double punc_targets_excess(const punc_targets *search);

/* Fails if a target is out of reach by more than the relative `uncertainty` of the masses. */
punc_status punc_targets_verdict(const punc_targets *search, double uncertainty, punc_error *error);

#endif

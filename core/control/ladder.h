/* Error control: a problem is solved on finer and finer grids until two in a row agree within the
 * tolerance.
 *
 * Their difference measures the error of the coarser one. It is reported for the finer one, which
 * is the one kept, so the estimate errs on the safe side. */
#ifndef PUNC_CONTROL_LADDER_H
#define PUNC_CONTROL_LADDER_H

#include "base/monitor.h"
#include "control/problem.h"
#include "spectral/atlas.h"

/* A grid to solve on. */
typedef struct punc_rung {
    int resolution[3];
    double goal;   /* for the error; the tolerance, unless a solver knows that less will do */
    double unseen; /* the error along the axes that were not refined */
} punc_rung;

/* What a solver offers. Each function gets its `run`. */
typedef struct punc_climber {
    /* Forgets the last solution, and sets the resolution to start at. */
    void (*restart)(void *run, int resolution[3]);
    /* Fails if such a grid would not fit in the monitor's memory. */
    punc_status (*check_memory)(void *run, const int resolution[3], punc_error *error);
    /* Chooses the next grid. False if the limits allow none. */
    bool (*plan)(void *run, punc_rung *rung);
    /* Makes the last solution the coarse one, and solves again, iterating to `tolerance`. */
    punc_status (*solve)(void *run, const int resolution[3], double tolerance, punc_error *error);
    /* Compares the two, and sets the finer one's whole error. */
    punc_status (*estimate)(void *run, double unseen, double *estimate, punc_error *error);
} punc_climber;

/* Solves to the problem's tolerance, or at its resolution. */
punc_status punc_climb(const punc_problem *problem, const punc_climber *climber, void *run,
                       punc_monitor *monitor, punc_error *error);

/* Fails if `doubles` for each node of such a grid are more than the monitor allows, and else
 * announces them. */
punc_status punc_check_memory(const punc_atlas *atlas, const int resolution[3], double doubles,
                              const punc_monitor *monitor, punc_error *error);

#endif

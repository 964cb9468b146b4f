/* A solution of the constraints on one grid. */
#ifndef PUNC_CONTROL_STATE_H
#define PUNC_CONTROL_STATE_H

#include "spectral/series.h"

typedef struct punc_state {
    punc_system system;
    punc_series series; /* owned */
    double u_at_puncture[PUNC_MAX_HOLES];
    double source_integral;
    double error; /* relative: what the iterations left, and later the grid's share too */
} punc_state;

#endif

/* Adjusts the seeds' masses and momenta until the data is what the request means, (11): the horizon
 * masses are the targets, and the ADM momentum and angular momentum are those of flat data. One
 * matching spans all the grids of a solve. The origin must be the targets' center of mass. */
#ifndef PUNC_CURVED_MATCHING_H
#define PUNC_CURVED_MATCHING_H

#include "curved/data.h"
#include "horizon/horizon.h"
#include "numerics/anderson.h"

typedef struct punc_matching {
    const punc_system *wanted;
    double total_mass;
    punc_anderson *anderson;
    /* What the last measurement asks of each seed's mass and momentum, over its target mass. */
    double correction[PUNC_MAX_HOLES][4];
    double leverage[PUNC_MAX_HOLES][2]; /* on the error, of those two */
    double gain[PUNC_MAX_HOLES];        /* each horizon's mass less its seed's, over the target */
    double doubt;                       /* the error that their measurement may cause */
    double staleness;                   /* the error that the gains' age may cause */
    int cornered;                       /* steps in a row that would have made a seed extremal */
    punc_found_horizon horizons[PUNC_MAX_HOLES]; /* the last ones found, to start from */
} punc_matching;

/* Sets the first seeds of *data. Release the matching even if this fails. */
punc_status punc_matching_start(punc_matching *matching, const punc_system *wanted,
                                punc_curved *data, punc_error *error);
void punc_matching_release(punc_matching *matching);

/* Says that the data is now on a finer grid. */
void punc_matching_refine(punc_matching *matching);

/* Measures data that was solved to `accuracy`, on the way to `tolerance`. *misfit is the error, in
 * the metric and in K, that its seeds' distance from the right ones causes. It can be trusted to
 * the tolerance once the accuracy is within that. */
punc_status punc_matching_measure(punc_matching *matching, const punc_curved *data,
                                  const punc_adm *adm, double accuracy, double tolerance,
                                  const punc_monitor *monitor, double *misfit, punc_error *error);

/* Moves the seeds by the last measurement. */
punc_status punc_matching_advance(punc_matching *matching, punc_curved *data, punc_error *error);

#endif

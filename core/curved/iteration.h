/* Solves the four constraints on one grid, for given seeds. With G the flat Poisson inverse, (9) is
 * the fixed point unknown = G[volume + div flux], which Anderson mixing finds. The charts' axes
 * must be the coordinate axes. */
#ifndef PUNC_CURVED_ITERATION_H
#define PUNC_CURVED_ITERATION_H

#include "base/monitor.h"
#include "curved/data.h"

typedef struct punc_iteration punc_iteration;

/* Fails if such a grid would pass the monitor's limit of memory. */
punc_status punc_iteration_check_memory(const punc_atlas *atlas, const int resolution[3],
                                        const punc_monitor *monitor, punc_error *error);

/* A workspace on a new grid, starting from the series of `guess`. Its memory is checked against the
 * monitor's limit. */
punc_status punc_iteration_create(const punc_atlas *atlas, const int resolution[3],
                                  const punc_curved *guess, const punc_monitor *monitor,
                                  punc_iteration **iteration, punc_error *error);
void punc_iteration_free(punc_iteration *iteration);

/* Sets the series that the next grid starts from. False if there is no memory. */
bool punc_iteration_save(const punc_iteration *iteration, punc_curved *guess);

/* The seeds for the solves that follow. */
punc_status punc_iteration_seed(punc_iteration *iteration, const punc_seeds *seeds,
                                punc_error *error);

/* Iterates until the error left is within `tolerance`, or at round-off. Sets the series and the
 * error of *data, and the ADM quantities. */
punc_status punc_iteration_solve(punc_iteration *iteration, double tolerance, punc_curved *data,
                                 punc_adm *adm, punc_error *error);

/* After a solve: how far `other` differs from its result. */
punc_status punc_iteration_compare(punc_iteration *iteration, const punc_curved *result,
                                   const punc_curved *other, punc_change *change,
                                   punc_error *error);

#endif

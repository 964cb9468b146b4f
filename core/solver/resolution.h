/* Chooses each grid's resolution from the decay of the previous one's coefficients. This decides
 * only how fast a solve is: its accuracy is judged by comparing two grids. */
#ifndef PUNC_SOLVER_RESOLUTION_H
#define PUNC_SOLVER_RESOLUTION_H

#include "spectral/series.h"

void punc_first_resolution(const punc_atlas *atlas, int resolution[3]);

/* The next grid on the way to `tolerance`. Every axis that has any error left grows enough to make
 * the comparison with `series` meaningful. `difference` is what the last comparison gave, or
 * infinite. False if the limits allow no such grid. */
bool punc_next_resolution(const punc_series *series, double tolerance, double difference,
                          int resolution[3]);

/* The grid to compare a given one with. */
void punc_coarser_resolution(const int given[3], int resolution[3]);

#endif

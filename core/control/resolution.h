/* Chooses each grid's resolution from the decay of the previous one's coefficients. This decides
 * only how fast a solve is: its accuracy is judged by comparing two grids. */
#ifndef PUNC_CONTROL_RESOLUTION_H
#define PUNC_CONTROL_RESOLUTION_H

#include "spectral/series.h"

void punc_first_resolution(const punc_atlas *atlas, int resolution[3]);

/* Roughly the error of a series, from its last coefficients. */
double punc_series_tail(const punc_series *series);

/* The next grid on the way to `tolerance`. Each axis grows enough to make the comparison with
 * `series` meaningful, unless its error is already negligible; *unseen is the error of those that
 * do not. False if the limits allow no such grid. */
bool punc_next_resolution(const punc_series *series, double tolerance, int resolution[3],
                          double *unseen);

/* How the error along one axis falls with its number of orders. */
typedef struct punc_decay {
    int orders;
    double tail; /* about the error now */
    double rate; /* its logarithm's fall for each order */
} punc_decay;

/* From the sizes of the first orders along an axis, which it overwrites. */
punc_decay punc_decay_of(double *size, int orders, int axis);

/* punc_next_resolution, for given decays. */
bool punc_resolution_for(const punc_atlas *atlas, const punc_decay decays[3], double tolerance,
                         int resolution[3], double *unseen);

/* The grid to compare a given one with. */
void punc_coarser_resolution(const int given[3], int resolution[3]);

#endif

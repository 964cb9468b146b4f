/* One chart's part of one series or of four, tabulated for fast local interpolation.
 *
 * The mesh is uniform in the angles a and b, where s = sin^2(a/2) and t = sin^2(b/2). In them a
 * polynomial of degree k is a sum of waves no shorter than cos(k a), so one spacing resolves it
 * everywhere, the error has a bound, and no stencil is one-sided. The third axis holds either the
 * Fourier modes themselves, if few matter, or samples in phi.
 */
#ifndef PUNC_SPECTRAL_TABLE_H
#define PUNC_SPECTRAL_TABLE_H

#include "base/team.h"
#include "spectral/series.h"

typedef struct punc_table punc_table;

/* A wide table holds this many functions on one mesh, and is quicker to read than four tables. */
#define PUNC_WIDE_TABLE 4

/* An empty table with cells[0] x cells[1] x cells[2] cells, the last an even number, for series of
 * one resolution. `width` is 1 or PUNC_WIDE_TABLE. These two return NULL if there is no memory. */
punc_table *punc_table_create(const int resolution[3], const int cells[3], int width);

/* A wide one for a spheroidal chart, to be read only within reach[n] of focus n. */
punc_table *punc_table_create_near(const punc_chart *chart, const double reach[2],
                                   const int resolution[3], const int cells[3]);

/* A filled table that is within `error` of the series. */
punc_table *punc_table_of(const punc_series *series, int chart, double error);

/* Raises `cells` to what keeps a wide table within `error` of the series. */
void punc_table_raise_cells(const punc_series *series, int chart, double error, int cells[3]);

void punc_table_free(punc_table *table);

/* Takes a series for each function of the table. The team may be NULL. */
void punc_table_fill(punc_team *team, punc_table *table, const punc_series *const *series,
                     int chart);

/* Adds the chart's part of u at origin + offsets, from a table of width 1. */
void punc_table_add(const punc_table *table, const double origin[3], const punc_vectors *offsets,
                    punc_batch u);

/* Adds each function and its gradient, from a table that has cells in phi. The gradient is poor
 * within 1e-8 of the axis, relative to the distance. */
void punc_table_add_with_gradient(const punc_table *table, const double origin[3],
                                  const punc_vectors *offsets, punc_batch *values,
                                  punc_vectors *gradients);

#endif

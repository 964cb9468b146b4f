/* One chart's part of a series, tabulated for fast local interpolation.
 *
 * The mesh is uniform in the angles a and b, where s = sin^2(a/2) and t = sin^2(b/2). In them a
 * polynomial of degree k is a sum of waves no shorter than cos(k a), so one spacing resolves it
 * everywhere, the error has a bound, and every stencil is centred. The third axis holds either the
 * Fourier modes themselves, if few matter, or samples in phi.
 */
#ifndef PUNC_SPECTRAL_TABLE_H
#define PUNC_SPECTRAL_TABLE_H

#include "base/team.h"
#include "spectral/series.h"

typedef struct punc_table punc_table;

/* An empty table with cells[0] x cells[1] x cells[2] cells, for series of one resolution. These
 * two return NULL if there is no memory. */
punc_table *punc_table_create(const int resolution[3], const int cells[3]);

/* The same for a spheroidal chart, but to be read only within reach[n] of focus n. */
punc_table *punc_table_create_near(const punc_chart *chart, const double reach[2],
                                   const int resolution[3], const int cells[3]);

/* A filled table that is within `error` of the series. */
punc_table *punc_table_of(const punc_series *series, int chart, double error);

/* Raises `cells` to what keeps a table from punc_table_create within `error` of the series. */
void punc_table_raise_cells(const punc_series *series, int chart, double error, int cells[3]);

void punc_table_free(punc_table *table);

void punc_table_fill(punc_table *table, const punc_series *series, int chart);
void punc_table_fill_with(punc_team *team, punc_table *table, const punc_series *series, int chart);

/* Adds the chart's part of u at origin + offsets. */
void punc_table_add(const punc_table *table, const double origin[3], const punc_vectors *offsets,
                    punc_batch u);

/* The same with the gradient, for a table from punc_table_create. It is poor within 1e-8 of the
 * axis, relative to the distance. */
void punc_table_add_with_gradient(const punc_table *table, const double origin[3],
                                  const punc_vectors *offsets, punc_batch u,
                                  punc_vectors *gradient);

#define PUNC_MAX_SIBLINGS 4

/* The same for several tables with one chart and one mesh, which is quicker than each in turn. */
void punc_tables_add_with_gradient(const punc_table *const *tables, int count,
                                   const double origin[3], const punc_vectors *offsets,
                                   punc_batch *values, punc_vectors *gradients);

#endif

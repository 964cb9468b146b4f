/* All the nodes of an atlas, and the Poisson solver on them. This is everything that the Newton
 * iteration knows of the discretisation, for any number of holes.
 *
 * There are two kinds of array. A nodal one has a value at every node: [chart][phi][plane].
 * An unknown holds the Fourier modes of each chart's part of u: [chart][mode][plane].
 */
#ifndef PUNC_SPECTRAL_GRID_H
#define PUNC_SPECTRAL_GRID_H

#include "base/monitor.h"
#include "spectral/series.h"

typedef struct punc_grid punc_grid;

punc_status punc_grid_create(const punc_atlas *atlas, const int resolution[3], punc_grid **grid,
                             punc_error *error);

/* The same for a grid whose operators a team shares, if it is large enough. */
punc_status punc_grid_create_with(punc_team *team, const punc_atlas *atlas, const int resolution[3],
                                  punc_grid **grid, punc_error *error);

void punc_grid_free(punc_grid *grid);

const punc_atlas *punc_grid_atlas(const punc_grid *grid);
punc_team *punc_grid_team(const punc_grid *grid); /* NULL if it uses none */

/* All are multiples of PUNC_BATCH. */
size_t punc_grid_plane(const punc_grid *grid);
size_t punc_grid_nodes(const punc_grid *grid);
size_t punc_grid_unknowns(const punc_grid *grid);

/* The nodes fall into pieces of this many, and a last one that may be shorter. */
#define PUNC_GRID_PIECE ((size_t)16 * PUNC_BATCH)

static inline size_t punc_grid_pieces(const punc_grid *grid)
{
    return (punc_grid_nodes(grid) + PUNC_GRID_PIECE - 1) / PUNC_GRID_PIECE;
}

/* Calls `visit` for the nodes begin ... end - 1 of each piece, on any thread and in any order. */
typedef void punc_nodes_fn(void *context, size_t begin, size_t end);
void punc_grid_visit(const punc_grid *grid, punc_nodes_fn *visit, void *context);

/* The offsets from each hole of the batch of nodes that starts at `first`. */
void punc_grid_offsets(const punc_grid *grid, size_t first, punc_vectors offsets[PUNC_MAX_HOLES]);

/* Solves -laplacian(u) = source, with u = 0 at infinity. It overwrites the source. */
void punc_grid_solve(punc_grid *grid, double *source, double *unknown);

/* The same with the weak divergence of a flux added to the source. It overwrites the flux too. */
void punc_grid_solve_flux(punc_grid *grid, double *source, double *const flux[3], double *unknown);

/* On a mirrored atlas, says whether the function in the calls that follow is odd in phi, as the
 * component of a vector across the mirror is. A new grid takes it to be even. */
void punc_grid_set_odd(punc_grid *grid, bool odd);

/* Each chart's own part of u at its nodes. */
void punc_grid_parts(const punc_grid *grid, const double *unknown, double *values);

/* u at the nodes and, unless gradient[0] is NULL, its gradient. Fails only by the monitor. */
punc_status punc_grid_expand(punc_grid *grid, const double *unknown, double *values,
                             double *const gradient[3], const punc_monitor *monitor,
                             punc_error *error);

/* The quadrature weights of the batch of nodes that starts at `first`. */
void punc_grid_weights(const punc_grid *grid, size_t first, punc_batch weights);

/* The integral of a nodal array over all space, and the share of it from whole batches. */
double punc_grid_integrate(const punc_grid *grid, const double *values);
double punc_grid_integrate_part(const punc_grid *grid, size_t begin, size_t end,
                                const double *values);

/* To and from series; the one loaded may have another resolution and other scales. False if there
 * is no memory. */
bool punc_grid_store(const punc_grid *grid, const double *unknown, punc_series *series);
bool punc_grid_load(const punc_grid *grid, const punc_series *series, double *unknown);

#endif

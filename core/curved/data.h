/* Solved Kerr-Newman punctures, and their fields at any point. */
#ifndef PUNC_CURVED_DATA_H
#define PUNC_CURVED_DATA_H

#include "control/state.h"
#include "curved/kernels.h"
#include "curved/seeds.h"
#include "spectral/table.h"

typedef struct punc_curved {
    /* The holes with the momenta that were asked for and the seeds' masses; u; and the error. A
     * lone hole is exact, and its series are empty. */
    punc_state state;
    punc_series vector[3]; /* b, along the axes of u's charts; owned */
    punc_seeds seeds;
} punc_curved;

static inline const punc_series *punc_curved_series(const punc_curved *data, int unknown)
{
    return unknown ? &data->vector[unknown - 1] : &data->state.series;
}

void punc_curved_release(punc_curved *data);

/* A way to read the data. With no tables, the series are summed. */
typedef struct punc_curved_reader {
    const punc_curved *data;
    punc_table *tables[PUNC_MAX_HOLES]; /* of all the unknowns, on each chart */
    double reach[2]; /* if not 0, they hold only this near to the two holes of a binary */
} punc_curved_reader;

/* Makes tables that keep the metric and K within `error` of the series, or well within the series'
 * own error if that is more. False if there is no memory. */
bool punc_curved_tabulate(punc_curved_reader *reader, double error);

/* The same for a search for the holes' own horizons, given how far those reach if that is known. */
bool punc_curved_tabulate_near(punc_curved_reader *reader, double error, const double *radii);
void punc_curved_reader_release(punc_curved_reader *reader);

/* The unknowns at a batch of points, in the slice's axes. */
typedef struct punc_corrections {
    punc_batch value[PUNC_UNKNOWNS];
    punc_vectors slope[PUNC_UNKNOWNS];
} punc_corrections;

/* Fills *corrections at origin + offsets, and returns where its arrays are. The workspace is that
 * of u's series. */
punc_nodal punc_read_corrections(const punc_curved_reader *reader, const double origin[3],
                                 const punc_vectors *offsets, punc_batch *workspace,
                                 punc_corrections *corrections);

/* The offsets of the same points from each hole. */
void punc_offsets_from_holes(const punc_seeds *seeds, const double origin[3],
                             const punc_vectors *offsets, punc_vectors from_holes[PUNC_MAX_HOLES]);

/* What these are given must outlive their slices. The first sums the series, which is slow. */
punc_slice punc_curved_slice(const punc_curved *data);
punc_slice punc_tabulated_slice(const punc_curved_reader *reader);

#endif

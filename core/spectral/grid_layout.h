/* What making a grid (grid.c) and applying its operators (grid_operators.c) share. */
#ifndef PUNC_SPECTRAL_GRID_LAYOUT_H
#define PUNC_SPECTRAL_GRID_LAYOUT_H

#include "spectral/patch.h"
#include "spectral/table.h"

typedef struct punc_grid {
    punc_atlas atlas;
    punc_team *team; /* NULL if the grid is too small to be worth it */
    int resolution[3];
    int azimuths; /* of the nodes: all, or those from 0 to pi if the atlas is mirrored */
    int modes;    /* all, or likewise only the cosines */
    bool odd;     /* the sines take their places, and mode 0 is empty */
    int plane;    /* entries in a padded plane */
    punc_collocation axes[2];
    punc_patch patches[PUNC_MAX_HOLES];
    double *synthesis;                        /* azimuths x modes: a mode's value */
    double *turning;                          /* azimuths x modes: its derivative by phi */
    double *analysis;                         /* modes x azimuths */
    double *turned_analysis;                  /* the same, of the derivative by phi */
    double direction[PUNC_MAX_RESOLUTION][2]; /* each azimuth's cosine and sine */
    double *scratch[2];                       /* the modes of one chart */
    double *planes;                           /* six for each seat, to lend to the patches */
    /* Only with several charts: */
    double *partition; /* nodal */
    punc_series series;
    punc_table *table;
} punc_grid;

/* A series' number for one of the grid's modes. */
static inline int series_mode(const punc_grid *grid, int mode)
{
    return grid->atlas.mirrored && mode ? 2 * mode - !grid->odd : mode;
}

static inline int order_of(const punc_grid *grid, int mode)
{
    return punc_mode_order(series_mode(grid, mode));
}

static inline size_t chart_nodes(const punc_grid *grid)
{
    return (size_t)grid->azimuths * grid->plane;
}

static inline size_t chart_unknowns(const punc_grid *grid)
{
    return (size_t)grid->modes * grid->plane;
}

/* Where a batch of nodes lies. */
typedef struct site {
    int chart;
    const punc_location *at;
    double outward[3]; /* the unit vectors along rho and phi */
    double around[3];
} site;

static inline site site_of(const punc_grid *grid, size_t first)
{
    const int chart = (int)(first / chart_nodes(grid));
    const double *way = grid->direction[first % chart_nodes(grid) / grid->plane];
    const punc_frame *frame = &grid->atlas.charts[chart].frame;
    site place = {.chart = chart,
                  .at = &grid->patches[chart].locations[first % grid->plane / PUNC_BATCH]};
    punc_from_frame(frame, (const double[3]){way[0], way[1], 0}, place.outward);
    punc_from_frame(frame, (const double[3]){-way[1], way[0], 0}, place.around);
    return place;
}

/* The offsets of a site's nodes from `target`, reckoned from one of the chart's foci. */
void punc_grid_offsets_from(const punc_grid *grid, const site *place, int focus,
                            const double target[3], punc_vectors *offsets);

#endif

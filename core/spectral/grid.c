/* With several charts, chart n solves for the part u_n whose source is w_n S, where the weights
 * w_n of equation (15) in docs/method/flat.md sum to 1. */
#include "spectral/grid.h"

#include "base/error.h"
#include "numerics/long_vectors.h"
#include "numerics/matrix.h"
#include "spectral/grid_layout.h"

#include <string.h>

/* With less work than this, counted in nodes and in readings of other charts, handing it out costs
 * more than it gains. */
#define WORTH_A_TEAM 50000

void punc_grid_free(punc_grid *grid)
{
    if (!grid) {
        return;
    }
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        punc_patch_release(&grid->patches[chart]);
    }
    punc_collocation_release(&grid->axes[0]);
    punc_collocation_release(&grid->axes[1]);
    punc_series_release(&grid->series);
    punc_table_free(grid->table);
    free(grid->planes);
    free(grid->synthesis);
    free(grid->scratch[0]);
    free(grid->partition);
    free(grid);
}

const punc_atlas *punc_grid_atlas(const punc_grid *grid)
{
    return &grid->atlas;
}

punc_team *punc_grid_team(const punc_grid *grid)
{
    return grid->team;
}

size_t punc_grid_plane(const punc_grid *grid)
{
    return grid->plane;
}

size_t punc_grid_nodes(const punc_grid *grid)
{
    return grid->atlas.count * chart_nodes(grid);
}

size_t punc_grid_unknowns(const punc_grid *grid)
{
    return grid->atlas.count * chart_unknowns(grid);
}

PUNC_VECTORIZED static void offsets_from(const punc_grid *grid, const site *place, int focus,
                                         const double target[3], punc_vectors *offsets)
{
    const punc_chart *chart = &grid->atlas.charts[place->chart];
    for (int i = 0; i < 3; i++) {
        const double shift = chart->focus[focus][i] - target[i];
        const double outward = place->outward[i];
        const double upward = chart->frame.axes[2][i];
        PUNC_EACH (p) {
            offsets->x[i][p] =
                shift + (place->at->rho[p] * outward + place->at->z[focus][p] * upward);
        }
    }
}

void punc_grid_offsets_from(const punc_grid *grid, const site *place, int focus,
                            const double target[3], punc_vectors *offsets)
{
    offsets_from(grid, place, focus, target, offsets);
}

void punc_grid_offsets(const punc_grid *grid, size_t first, punc_vectors offsets[PUNC_MAX_HOLES])
{
    const site place = site_of(grid, first);
    const punc_chart *charts = grid->atlas.charts;
    const bool spherical = punc_atlas_is_spherical(&grid->atlas);
    for (int n = 0; n < (spherical ? grid->atlas.count : 2); n++) {
        const int focus = spherical ? 0 : n;
        offsets_from(grid, &place, focus, charts[spherical ? n : 0].focus[focus], &offsets[n]);
    }
}

typedef struct sweep {
    size_t nodes;
    punc_nodes_fn *visit;
    void *context;
} sweep;

static void visit_piece(void *context, size_t piece, int seat)
{
    (void)seat;
    const sweep *all = context;
    const size_t first = piece * PUNC_GRID_PIECE;
    all->visit(all->context, first,
               first + PUNC_GRID_PIECE < all->nodes ? first + PUNC_GRID_PIECE : all->nodes);
}

void punc_grid_visit(const punc_grid *grid, punc_nodes_fn *visit, void *context)
{
    punc_team_run(grid->team, punc_grid_pieces(grid), visit_piece,
                  &(sweep){punc_grid_nodes(grid), visit, context});
}

PUNC_VECTORIZED static void fill_partition(void *context, size_t begin, size_t end)
{
    const punc_grid *grid = context;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        const double *own = site_of(grid, first).at->distance[0];
        punc_vectors offsets[PUNC_MAX_HOLES];
        punc_batch sum = {0};
        punc_grid_offsets(grid, first, offsets);
        for (int n = 0; n < grid->atlas.count; n++) {
            punc_batch *x = offsets[n].x;
            PUNC_EACH (p) {
                const double ratio =
                    own[p] * own[p] / (x[0][p] * x[0][p] + x[1][p] * x[1][p] + x[2][p] * x[2][p]);
                sum[p] += ratio * ratio * ratio;
            }
        }
        PUNC_EACH (p) {
            grid->partition[first + p] = 1 / sum[p];
        }
    }
}

static bool prepare_coupling(punc_grid *grid)
{
    const int *n = grid->resolution;
    const int cells[3] = {2 * n[0], 2 * n[1], 2 * n[2]};
    grid->table = punc_table_create(n, cells, 1);
    grid->partition = punc_aligned(sizeof(double) * punc_grid_nodes(grid));
    if (!grid->table || !grid->partition || !punc_series_reset(&grid->series, &grid->atlas, n)) {
        return false;
    }
    punc_grid_visit(grid, fill_partition, grid);
    return true;
}

static void fill_fourier(punc_grid *grid)
{
    const int azimuths = grid->azimuths;
    for (int k = 0; k < azimuths; k++) {
        /* Half a step off the mirror plane, so that every node has the same weight. */
        const double phi = 2 * M_PI * (k + 0.5) / grid->resolution[2];
        grid->direction[k][0] = cos(phi);
        grid->direction[k][1] = sin(phi);
        for (int mode = 0; mode < grid->modes; mode++) {
            const int own = series_mode(grid, mode);
            const double wave = grid->odd && !mode ? 0 : punc_mode_value(own, phi);
            const double turn = punc_mode_rate(own) * punc_mode_value(punc_mode_partner(own), phi);
            grid->synthesis[k * grid->modes + mode] = wave;
            grid->turning[k * grid->modes + mode] = turn;
            grid->analysis[mode * azimuths + k] = (mode ? 2 : 1) * wave / azimuths;
            grid->turned_analysis[mode * azimuths + k] = -2 * turn / azimuths;
        }
    }
}

static bool prepare_fourier(punc_grid *grid)
{
    const int size = grid->azimuths * grid->modes;
    grid->synthesis = punc_doubles(4 * (size_t)size);
    grid->scratch[0] = punc_aligned(sizeof(double) * 2 * chart_unknowns(grid));
    grid->planes = punc_doubles((size_t)6 * punc_team_seats(grid->team) * grid->plane);
    if (!grid->planes || !grid->synthesis || !grid->scratch[0]) {
        return false;
    }
    grid->scratch[1] = grid->scratch[0] + chart_unknowns(grid);
    grid->turning = grid->synthesis + size;
    grid->analysis = grid->turning + size;
    grid->turned_analysis = grid->analysis + size;
    fill_fourier(grid);
    return true;
}

void punc_grid_set_odd(punc_grid *grid, bool odd)
{
    if (grid->atlas.mirrored && odd != grid->odd) {
        grid->odd = odd;
        fill_fourier(grid);
        if (grid->series.coefficients) {
            memset(grid->series.coefficients, 0, sizeof(double) * punc_series_size(&grid->series));
        }
    }
}

static punc_status prepare(punc_grid *grid, punc_error *error)
{
    const int *n = grid->resolution;
    if (!punc_collocation_init(&grid->axes[0], n[0]) ||
        !punc_collocation_init(&grid->axes[1], n[1])) {
        return punc_out_of_memory(error);
    }
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        const punc_status status =
            punc_patch_init(&grid->patches[chart], &grid->atlas.charts[chart], grid->axes, n[2] / 2,
                            grid->team, error);
        if (status) {
            return status;
        }
    }
    grid->plane = grid->patches[0].batches * PUNC_BATCH;
    if (!prepare_fourier(grid) || (grid->atlas.count > 1 && !prepare_coupling(grid))) {
        return punc_out_of_memory(error);
    }
    return PUNC_OK;
}

punc_status punc_grid_create_with(punc_team *team, const punc_atlas *atlas, const int resolution[3],
                                  punc_grid **grid, punc_error *error)
{
    *grid = calloc(1, sizeof **grid);
    if (!*grid) {
        return punc_out_of_memory(error);
    }
    (*grid)->atlas = *atlas;
    memcpy((*grid)->resolution, resolution, sizeof(*grid)->resolution);
    (*grid)->azimuths = resolution[2] / (atlas->mirrored ? 2 : 1);
    (*grid)->modes = atlas->mirrored ? resolution[2] / 2 : punc_mode_count(resolution[2]);
    const double work =
        (double)atlas->count * atlas->count * resolution[0] * resolution[1] * (*grid)->azimuths;
    (*grid)->team = work < WORTH_A_TEAM ? NULL : team;
    const punc_status status = prepare(*grid, error);
    if (status) {
        punc_grid_free(*grid);
        *grid = NULL;
    }
    return status;
}

punc_status punc_grid_create(const punc_atlas *atlas, const int resolution[3], punc_grid **grid,
                             punc_error *error)
{
    return punc_grid_create_with(NULL, atlas, resolution, grid, error);
}

PUNC_VECTORIZED static void fill_weights(const punc_grid *grid, size_t first,
                                         double *restrict weights)
{
    const double *volume = grid->patches[first / chart_nodes(grid)].volume + first % grid->plane;
    const double angle = 2 * M_PI / grid->azimuths;
    for (int p = 0; p < PUNC_BATCH; p++) {
        weights[p] = angle * volume[p] * (grid->partition ? grid->partition[first + p] : 1);
    }
}

void punc_grid_weights(const punc_grid *grid, size_t first, punc_batch weights)
{
    fill_weights(grid, first, weights);
}

double punc_grid_integrate_part(const punc_grid *grid, size_t begin, size_t end,
                                const double *values)
{
    double total = 0;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        punc_batch weights;
        punc_grid_weights(grid, first, weights);
        total += punc_inner(PUNC_BATCH, weights, values + first);
    }
    return total;
}

double punc_grid_integrate(const punc_grid *grid, const double *values)
{
    return punc_grid_integrate_part(grid, 0, punc_grid_nodes(grid), values);
}

bool punc_grid_load(const punc_grid *grid, const punc_series *series, double *unknown)
{
    punc_long_clear(grid->team, punc_grid_unknowns(grid), unknown);
    if (!series->coefficients) {
        return true;
    }
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        double *planes[PUNC_MAX_RESOLUTION] = {0};
        for (int mode = 0; mode < grid->modes; mode++) {
            planes[series_mode(grid, mode)] =
                unknown + chart * chart_unknowns(grid) + (size_t)mode * grid->plane;
        }
        if (!punc_patch_resample(&grid->patches[chart], series, chart, planes, grid->team)) {
            return false;
        }
    }
    return true;
}

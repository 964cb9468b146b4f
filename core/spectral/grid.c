/* With several charts, chart n solves for the part u_n whose source is w_n S, where the weights
 * w_n of equation (15) in docs/method.md sum to 1. */
#include "spectral/grid.h"

#include "base/error.h"
#include "numerics/matrix.h"
#include "spectral/patch.h"
#include "spectral/table.h"

#include <string.h>

struct punc_grid {
    punc_atlas atlas;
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
    /* Only with several charts: */
    double *partition; /* nodal */
    punc_series series;
    punc_table *table;
};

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
    free(grid->synthesis);
    free(grid->scratch[0]);
    free(grid->partition);
    free(grid);
}

const punc_atlas *punc_grid_atlas(const punc_grid *grid)
{
    return &grid->atlas;
}

/* A series' number for one of the grid's modes. */
static int series_mode(const punc_grid *grid, int mode)
{
    return grid->atlas.mirrored && mode ? 2 * mode - !grid->odd : mode;
}

static int order_of(const punc_grid *grid, int mode)
{
    return punc_mode_order(series_mode(grid, mode));
}

static size_t chart_nodes(const punc_grid *grid)
{
    return (size_t)grid->azimuths * grid->plane;
}

static size_t chart_unknowns(const punc_grid *grid)
{
    return (size_t)grid->modes * grid->plane;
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

/* Where a batch of nodes lies. */
typedef struct site {
    int chart;
    const punc_location *at;
    double outward[3]; /* the unit vectors along rho and phi */
    double around[3];
} site;

static site site_of(const punc_grid *grid, size_t first)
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

static void fill_partition(punc_grid *grid)
{
    for (size_t first = 0; first < punc_grid_nodes(grid); first += PUNC_BATCH) {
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
    grid->table = punc_table_create(n, cells);
    grid->partition = punc_doubles(punc_grid_nodes(grid));
    if (!grid->table || !grid->partition || !punc_series_reset(&grid->series, &grid->atlas, n)) {
        return false;
    }
    fill_partition(grid);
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
    grid->scratch[0] = punc_doubles(2 * chart_unknowns(grid));
    if (!grid->synthesis || !grid->scratch[0]) {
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
        const punc_status status = punc_patch_init(
            &grid->patches[chart], &grid->atlas.charts[chart], grid->axes, n[2] / 2, error);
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

punc_status punc_grid_create(const punc_atlas *atlas, const int resolution[3], punc_grid **grid,
                             punc_error *error)
{
    *grid = calloc(1, sizeof **grid);
    if (!*grid) {
        return punc_out_of_memory(error);
    }
    (*grid)->atlas = *atlas;
    memcpy((*grid)->resolution, resolution, sizeof(*grid)->resolution);
    (*grid)->azimuths = resolution[2] / (atlas->mirrored ? 2 : 1);
    (*grid)->modes = atlas->mirrored ? resolution[2] / 2 : punc_mode_count(resolution[2]);
    const punc_status status = prepare(*grid, error);
    if (status) {
        punc_grid_free(*grid);
        *grid = NULL;
    }
    return status;
}

/* Leaves each chart its share of a nodal array. */
static void share_out(const punc_grid *grid, double *values)
{
    const size_t nodes = grid->partition ? punc_grid_nodes(grid) : 0;
    for (size_t node = 0; node < nodes; node++) {
        values[node] *= grid->partition[node];
    }
}

/* Turns a flux into its components along rho, phi and z, with the second divided by rho. */
PUNC_VECTORIZED static void to_cylindrical(const punc_grid *grid, size_t first,
                                           double *const flux[3])
{
    const site place = site_of(grid, first);
    const punc_frame frame = grid->atlas.charts[place.chart].frame;
    const double *upward = frame.axes[2];
    double *x = flux[0] + first;
    double *y = flux[1] + first;
    double *z = flux[2] + first;
    PUNC_EACH (p) {
        const double out =
            x[p] * place.outward[0] + y[p] * place.outward[1] + z[p] * place.outward[2];
        const double round =
            x[p] * place.around[0] + y[p] * place.around[1] + z[p] * place.around[2];
        z[p] = x[p] * upward[0] + y[p] * upward[1] + z[p] * upward[2];
        y[p] = round / place.at->rho[p];
        x[p] = out;
    }
}

/* Adds the divergence of one chart's flux to the modes of its source. */
static void add_divergence(punc_grid *grid, int chart, double *const flux[3], double *planes)
{
    const size_t start = chart * chart_nodes(grid);
    for (size_t first = start; first < start + chart_nodes(grid); first += PUNC_BATCH) {
        to_cylindrical(grid, first, flux);
    }
    punc_multiply(grid->modes, grid->azimuths, grid->plane, grid->turned_analysis, flux[1] + start,
                  grid->scratch[0]);
    const size_t unknowns = chart_unknowns(grid);
    for (size_t k = 0; k < unknowns; k++) {
        planes[k] += grid->scratch[0][k];
    }
    for (int k = 0; k < 2; k++) {
        punc_multiply(grid->modes, grid->azimuths, grid->plane, grid->analysis, flux[2 * k] + start,
                      grid->scratch[k]);
    }
    for (int mode = 0; mode < grid->modes; mode++) {
        const size_t at = (size_t)mode * grid->plane;
        punc_patch_add_divergence(&grid->patches[chart], order_of(grid, mode),
                                  grid->scratch[0] + at, grid->scratch[1] + at, planes + at);
    }
}

void punc_grid_solve_flux(punc_grid *grid, double *source, double *const flux[3], double *unknown)
{
    share_out(grid, source);
    for (int i = 0; flux && i < 3; i++) {
        share_out(grid, flux[i]);
    }
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        double *planes = unknown + chart * chart_unknowns(grid);
        punc_multiply(grid->modes, grid->azimuths, grid->plane, grid->analysis,
                      source + chart * chart_nodes(grid), planes);
        if (flux) {
            add_divergence(grid, chart, flux, planes);
        }
        for (int mode = 0; mode < grid->modes; mode++) {
            double *plane = planes + (size_t)mode * grid->plane;
            const int used = grid->resolution[0] * grid->resolution[1];
            punc_patch_solve(&grid->patches[chart], order_of(grid, mode), plane, plane);
            memset(plane + used, 0, sizeof(double) * (grid->plane - used));
        }
    }
}

void punc_grid_solve(punc_grid *grid, double *source, double *unknown)
{
    punc_grid_solve_flux(grid, source, NULL, unknown);
}

static void synthesize(const punc_grid *grid, const double *waves, const double *planes,
                       double *values)
{
    punc_multiply(grid->azimuths, grid->modes, grid->plane, waves, planes, values);
}

void punc_grid_parts(const punc_grid *grid, const double *unknown, double *values)
{
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        synthesize(grid, grid->synthesis, unknown + chart * chart_unknowns(grid),
                   values + chart * chart_nodes(grid));
    }
}

/* Turns derivatives by rho, phi and z into a gradient in the caller's axes. */
PUNC_VECTORIZED static void to_cartesian(const punc_grid *grid, size_t first,
                                         double *const gradient[3])
{
    const site place = site_of(grid, first);
    const punc_frame frame = grid->atlas.charts[place.chart].frame;
    const double *upward = frame.axes[2];
    double *x = gradient[0] + first;
    double *y = gradient[1] + first;
    double *z = gradient[2] + first;
    PUNC_EACH (p) {
        const double out = x[p];
        const double round = y[p] / place.at->rho[p];
        const double up = z[p];
        x[p] = out * place.outward[0] + round * place.around[0] + up * upward[0];
        y[p] = out * place.outward[1] + round * place.around[1] + up * upward[1];
        z[p] = out * place.outward[2] + round * place.around[2] + up * upward[2];
    }
}

static void differentiate_part(punc_grid *grid, int chart, const double *planes,
                               double *const gradient[3])
{
    const size_t start = chart * chart_nodes(grid);
    for (int mode = 0; mode < grid->modes; mode++) {
        const size_t at = (size_t)mode * grid->plane;
        punc_patch_differentiate(&grid->patches[chart], order_of(grid, mode), planes + at,
                                 grid->scratch[0] + at, grid->scratch[1] + at);
    }
    synthesize(grid, grid->synthesis, grid->scratch[0], gradient[0] + start);
    synthesize(grid, grid->turning, planes, gradient[1] + start);
    synthesize(grid, grid->synthesis, grid->scratch[1], gradient[2] + start);
    for (size_t first = start; first < start + chart_nodes(grid); first += PUNC_BATCH) {
        to_cartesian(grid, first, gradient);
    }
}

static void analyze(const punc_grid *grid, const double *unknown, punc_series *series)
{
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        for (int mode = 0; mode < grid->modes; mode++) {
            punc_patch_analyze(&grid->patches[chart], order_of(grid, mode),
                               unknown + chart * chart_unknowns(grid) + (size_t)mode * grid->plane,
                               punc_series_mode(series, chart, series_mode(grid, mode)));
        }
    }
}

/* Adds the part in the table to one batch of another chart's nodes. */
static void add_foreign_part(const punc_grid *grid, size_t first, double *values,
                             double *const gradient[3])
{
    const site place = site_of(grid, first);
    const double *center = grid->atlas.charts[place.chart].focus[0];
    punc_vectors offsets;
    offsets_from(grid, &place, 0, center, &offsets);
    if (!gradient[0]) {
        punc_table_add(grid->table, center, &offsets, values + first);
        return;
    }
    punc_vectors slope = {0};
    punc_table_add_with_gradient(grid->table, center, &offsets, values + first, &slope);
    for (int i = 0; i < 3; i++) {
        PUNC_EACH (p) {
            gradient[i][first + p] += slope.x[i][p];
        }
    }
}

punc_status punc_grid_expand(punc_grid *grid, const double *unknown, double *values,
                             double *const gradient[3], const punc_monitor *monitor,
                             punc_error *error)
{
    const int charts = grid->atlas.count;
    punc_grid_parts(grid, unknown, values);
    for (int chart = 0; gradient[0] && chart < charts; chart++) {
        differentiate_part(grid, chart, unknown + chart * chart_unknowns(grid), gradient);
    }
    if (charts == 1) {
        return punc_monitor_poll(monitor, error);
    }
    analyze(grid, unknown, &grid->series);
    punc_status status = PUNC_OK;
    for (int chart = 0; chart < charts && !status; chart++) {
        punc_table_fill(grid->table, &grid->series, chart);
        for (size_t first = 0; first < punc_grid_nodes(grid); first += PUNC_BATCH) {
            if (first / chart_nodes(grid) != (size_t)chart) {
                add_foreign_part(grid, first, values, gradient);
            }
        }
        status = punc_monitor_poll(monitor, error);
    }
    return status;
}

void punc_grid_weights(const punc_grid *grid, size_t first, punc_batch weights)
{
    const double *volume = grid->patches[first / chart_nodes(grid)].volume + first % grid->plane;
    const double angle = 2 * M_PI / grid->azimuths;
    for (int p = 0; p < PUNC_BATCH; p++) {
        weights[p] = angle * volume[p] * (grid->partition ? grid->partition[first + p] : 1);
    }
}

double punc_grid_integrate(const punc_grid *grid, const double *values)
{
    double total = 0;
    for (size_t first = 0; first < punc_grid_nodes(grid); first += PUNC_BATCH) {
        punc_batch weights;
        punc_grid_weights(grid, first, weights);
        total += punc_inner(PUNC_BATCH, weights, values + first);
    }
    return total;
}

bool punc_grid_store(const punc_grid *grid, const double *unknown, punc_series *series)
{
    if (!punc_series_reset(series, &grid->atlas, grid->resolution)) {
        return false;
    }
    analyze(grid, unknown, series);
    punc_series_regularize(series);
    return true;
}

bool punc_grid_load(const punc_grid *grid, const punc_series *series, double *unknown)
{
    memset(unknown, 0, sizeof(double) * punc_grid_unknowns(grid));
    if (!series->coefficients) {
        return true;
    }
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        double *planes[PUNC_MAX_RESOLUTION] = {0};
        for (int mode = 0; mode < grid->modes; mode++) {
            planes[series_mode(grid, mode)] =
                unknown + chart * chart_unknowns(grid) + (size_t)mode * grid->plane;
        }
        if (!punc_patch_resample(&grid->patches[chart], series, chart, planes)) {
            return false;
        }
    }
    return true;
}

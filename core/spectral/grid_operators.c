/* The operators of grid.h. Each is a few loops, over modes or over nodes, that a team can share. */
#include "spectral/grid.h"

#include "numerics/matrix.h"
#include "spectral/grid_layout.h"

#include <string.h>

/* What the iterations of a loop need. Each loop uses only some of it. */
typedef struct task {
    const punc_grid *grid;
    int chart;
    const double *in;
    double *out;
    double *const *vector; /* nodal: a flux or a gradient */
    punc_series *series;
} task;

static void for_each_mode(task job, punc_iteration_fn *iteration)
{
    punc_team_run(job.grid->team, job.grid->modes, iteration, &job);
}

static punc_patch_scratch scratch_of(const punc_grid *grid, int seat)
{
    double *first = grid->planes + (size_t)6 * seat * grid->plane;
    return (punc_patch_scratch){{first, first + 2 * grid->plane, first + 4 * grid->plane}};
}

/* Between the modes and the azimuths of one chart. */
typedef struct transform {
    int rows;
    int inner;
    int plane;
    bool add;
    const double *matrix;
    const double *from;
    double *to;
} transform;

enum { TRANSFORM_COLUMNS = 8 * PUNC_BATCH };

static void transform_columns(void *context, size_t index, int seat)
{
    (void)seat;
    const transform *t = context;
    const int first = (int)index * TRANSFORM_COLUMNS;
    const int columns = t->plane - first < TRANSFORM_COLUMNS ? t->plane - first : TRANSFORM_COLUMNS;
    (t->add ? punc_add_product
            : punc_product)(t->rows, t->inner, columns, punc_rows(t->matrix, t->inner),
                            punc_rows(t->from + first, t->plane), t->to + first, t->plane);
}

static void run_transform(const punc_grid *grid, transform t)
{
    punc_team_run(grid->team, (grid->plane + TRANSFORM_COLUMNS - 1) / TRANSFORM_COLUMNS,
                  transform_columns, &t);
}

static void to_modes(const punc_grid *grid, const double *matrix, bool add, const double *values,
                     double *planes)
{
    run_transform(
        grid, (transform){grid->modes, grid->azimuths, grid->plane, add, matrix, values, planes});
}

static void to_azimuths(const punc_grid *grid, const double *matrix, const double *planes,
                        double *values)
{
    run_transform(
        grid, (transform){grid->azimuths, grid->modes, grid->plane, false, matrix, planes, values});
}

/* ---- The Poisson solver ---- */

/* Leaves each chart its share of a nodal array. */
PUNC_VECTORIZED static void share_out(const punc_grid *grid, size_t first, double *values)
{
    if (grid->partition) {
        const double *share = grid->partition + first;
        PUNC_EACH (p) {
            values[first + p] *= share[p];
        }
    }
}

/* Turns a flux into its components along rho, phi and z, with the second divided by rho. */
PUNC_VECTORIZED static void turn_flux(const punc_grid *grid, size_t first, double *const flux[3])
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

static void prepare_source(void *context, size_t begin, size_t end)
{
    const task *job = context;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        share_out(job->grid, first, job->out);
        if (job->vector) {
            for (int i = 0; i < 3; i++) {
                share_out(job->grid, first, job->vector[i]);
            }
            turn_flux(job->grid, first, job->vector);
        }
    }
}

/* If there is a flux, the grid's scratch holds its modes along rho and z. */
static void solve_mode(void *context, size_t mode, int seat)
{
    const task *job = context;
    const punc_grid *grid = job->grid;
    const punc_patch *patch = &grid->patches[job->chart];
    const punc_patch_scratch scratch = scratch_of(grid, seat);
    const int m = order_of(grid, (int)mode);
    const int used = grid->resolution[0] * grid->resolution[1];
    const size_t at = mode * grid->plane;
    if (job->vector) {
        punc_patch_add_divergence(patch, &scratch, m, grid->scratch[0] + at, grid->scratch[1] + at,
                                  job->out + at);
    }
    punc_patch_solve(patch, &scratch, m, job->out + at, job->out + at);
    memset(job->out + at + used, 0, sizeof(double) * (grid->plane - used));
}

void punc_grid_solve_flux(punc_grid *grid, double *source, double *const flux[3], double *unknown)
{
    if (grid->partition || flux) {
        punc_grid_visit(grid, prepare_source, &(task){grid, .out = source, .vector = flux});
    }
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        const size_t start = chart * chart_nodes(grid);
        double *planes = unknown + chart * chart_unknowns(grid);
        to_modes(grid, grid->analysis, false, source + start, planes);
        if (flux) {
            to_modes(grid, grid->turned_analysis, true, flux[1] + start, planes);
            to_modes(grid, grid->analysis, false, flux[0] + start, grid->scratch[0]);
            to_modes(grid, grid->analysis, false, flux[2] + start, grid->scratch[1]);
        }
        for_each_mode((task){grid, chart, .out = planes, .vector = flux}, solve_mode);
    }
}

void punc_grid_solve(punc_grid *grid, double *source, double *unknown)
{
    punc_grid_solve_flux(grid, source, NULL, unknown);
}

/* ---- From modes to series ---- */

static void analyze_mode(void *context, size_t mode, int seat)
{
    const task *job = context;
    const punc_grid *grid = job->grid;
    const punc_patch_scratch scratch = scratch_of(grid, seat);
    punc_patch_analyze(&grid->patches[job->chart], &scratch, order_of(grid, (int)mode),
                       job->in + mode * grid->plane,
                       punc_series_mode(job->series, job->chart, series_mode(grid, (int)mode)));
}

static void analyze(const punc_grid *grid, const double *unknown, punc_series *series)
{
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        for_each_mode((task){grid, chart, unknown + chart * chart_unknowns(grid), .series = series},
                      analyze_mode);
    }
}

bool punc_grid_store(const punc_grid *grid, const double *unknown, punc_series *series)
{
    if (!punc_series_reset_with(grid->team, series, &grid->atlas, grid->resolution)) {
        return false;
    }
    analyze(grid, unknown, series);
    punc_series_regularize(series);
    return true;
}

/* ---- From modes to nodes ---- */

void punc_grid_parts(const punc_grid *grid, const double *unknown, double *values)
{
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        to_azimuths(grid, grid->synthesis, unknown + chart * chart_unknowns(grid),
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

static void turn_gradient(void *context, size_t begin, size_t end)
{
    const task *job = context;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        to_cartesian(job->grid, first, job->vector);
    }
}

static void differentiate_mode(void *context, size_t mode, int seat)
{
    const task *job = context;
    const punc_grid *grid = job->grid;
    const punc_patch_scratch scratch = scratch_of(grid, seat);
    const size_t at = mode * grid->plane;
    const int used = grid->resolution[0] * grid->resolution[1];
    /* The padding would otherwise keep whatever this seat last did. */
    for (int k = 1; k < 3; k++) {
        memset(scratch.part[k] + used, 0, sizeof(double) * (grid->plane - used));
    }
    punc_patch_differentiate(&grid->patches[job->chart], &scratch, order_of(grid, (int)mode),
                             job->in + at, grid->scratch[0] + at, grid->scratch[1] + at);
}

static void differentiate_parts(const punc_grid *grid, const double *unknown,
                                double *const gradient[3])
{
    for (int chart = 0; chart < grid->atlas.count; chart++) {
        const size_t start = chart * chart_nodes(grid);
        const double *planes = unknown + chart * chart_unknowns(grid);
        for_each_mode((task){grid, chart, .in = planes}, differentiate_mode);
        to_azimuths(grid, grid->synthesis, grid->scratch[0], gradient[0] + start);
        to_azimuths(grid, grid->turning, planes, gradient[1] + start);
        to_azimuths(grid, grid->synthesis, grid->scratch[1], gradient[2] + start);
    }
    punc_grid_visit(grid, turn_gradient, &(task){grid, .vector = gradient});
}

PUNC_VECTORIZED static void add_slope(const punc_vectors *slope, size_t first,
                                      double *const gradient[3])
{
    for (int i = 0; i < 3; i++) {
        double *sum = gradient[i] + first;
        PUNC_EACH (p) {
            sum[p] += slope->x[i][p];
        }
    }
}

/* Adds the part in the table to the other charts' nodes. */
static void add_foreign_part(void *context, size_t begin, size_t end)
{
    const task *job = context;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        const site place = site_of(job->grid, first);
        if (place.chart == job->chart) {
            continue;
        }
        const double *center = job->grid->atlas.charts[place.chart].focus[0];
        punc_vectors offsets;
        punc_grid_offsets_from(job->grid, &place, 0, center, &offsets);
        if (job->vector) {
            punc_vectors slope = {0};
            punc_table_add_with_gradient(job->grid->table, center, &offsets,
                                         (punc_batch *)(job->out + first), &slope);
            add_slope(&slope, first, job->vector);
        } else {
            punc_table_add(job->grid->table, center, &offsets, job->out + first);
        }
    }
}

punc_status punc_grid_expand(punc_grid *grid, const double *unknown, double *values,
                             double *const gradient[3], const punc_monitor *monitor,
                             punc_error *error)
{
    punc_grid_parts(grid, unknown, values);
    if (gradient[0]) {
        differentiate_parts(grid, unknown, gradient);
    }
    if (grid->atlas.count == 1) {
        return punc_monitor_poll(monitor, error);
    }
    analyze(grid, unknown, &grid->series);
    task job = {grid, .out = values, .vector = gradient[0] ? gradient : NULL};
    punc_status status = PUNC_OK;
    for (; job.chart < grid->atlas.count && !status; job.chart++) {
        punc_table_fill(grid->team, grid->table, &(const punc_series *){&grid->series}, job.chart);
        punc_grid_visit(grid, add_foreign_part, &job);
        status = punc_monitor_poll(monitor, error);
    }
    return status;
}

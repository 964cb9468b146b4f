#include "spectral/table.h"

#include "numerics/legendre.h"
#include "numerics/matrix.h"
#include "spectral/table_layout.h"

void punc_table_free(punc_table *table)
{
    if (table) {
        free(table->values);
        free(table->basis[0]);
        free(table->basis[1]);
        free(table->azimuth);
        free(table->half_summed);
        free(table->rows);
        free(table->sines);
        free(table);
    }
}

static double mesh_angle(const punc_table *table, int axis, int index)
{
    return (axis == 2 ? 2 : 1) * M_PI * (index - PUNC_STENCIL_LEAD) / table->cells[axis];
}

static void fill_bases(punc_table *table)
{
    for (int axis = 0; axis < 2; axis++) {
        const int n = table->resolution[axis];
        for (int i = 0; i < table->extent[axis]; i++) {
            punc_legendre(n, -cos(mesh_angle(table, axis, i)), table->basis[axis] + i * n, NULL);
        }
    }
    for (int b = 0; b < table->extent[1]; b++) {
        table->sines[b] = sin(mesh_angle(table, 1, b));
    }
    const int depth = table->extent[2];
    for (int q = 0; q < table->mode_count; q++) {
        table->azimuth[table->modes[q] * depth + q] = 1;
    }
    for (int mode = 0; table->cells[2] && mode < punc_mode_count(table->resolution[2]); mode++) {
        for (int q = 0; q < depth; q++) {
            table->azimuth[mode * depth + q] = punc_mode_value(mode, mesh_angle(table, 2, q));
        }
    }
}

/* A seat needs the modes, and then the values, at every node along t. */
static size_t scratch_size(const punc_table *table)
{
    return (size_t)table->extent[1] * (punc_mode_count(table->resolution[2]) + table->extent[2]);
}

/* Allocates the table that `plan` describes by its width, cells and modes. An extent along s cuts
 * it short. */
static punc_table *create(const punc_table *plan, const int resolution[3])
{
    punc_table *table = malloc(sizeof *table);
    if (!table) {
        return NULL;
    }
    *table = *plan;
    int *extent = table->extent;
    for (int axis = 0; axis < 3; axis++) {
        table->resolution[axis] = resolution[axis];
        extent[axis] = table->cells[axis] + PUNC_STENCIL;
    }
    extent[0] = plan->extent[0] && plan->extent[0] < extent[0] ? plan->extent[0] : extent[0];
    if (!table->cells[2]) {
        extent[2] = (table->mode_count + PUNC_STENCIL - 1) / PUNC_STENCIL * PUNC_STENCIL;
    }
    const size_t modes = punc_mode_count(resolution[2]);
    const size_t bytes = sizeof(double) * extent[0] * extent[1] * extent[2] * table->width;
    table->values = table->gap[0] ? punc_aligned(bytes) : punc_workspace(bytes);
    table->basis[0] = punc_doubles((size_t)extent[0] * resolution[0]);
    table->basis[1] = punc_doubles((size_t)extent[1] * resolution[1]);
    table->azimuth = punc_doubles(modes * extent[2]);
    table->half_summed =
        punc_aligned(sizeof(double) * table->width * modes * extent[0] * resolution[1]);
    table->rows = punc_aligned(sizeof(double) * PUNC_MAX_SEATS * scratch_size(table));
    table->sines = punc_doubles(extent[1]);
    if (!table->values || !table->basis[0] || !table->basis[1] || !table->azimuth ||
        !table->half_summed || !table->rows || !table->sines) {
        punc_table_free(table);
        return NULL;
    }
    fill_bases(table);
    return table;
}

punc_table *punc_table_create(const int resolution[3], const int cells[3], int width)
{
    return create(&(punc_table){.width = width, .cells = {cells[0], cells[1], cells[2]}},
                  resolution);
}

/* At a given distance from a focus, s is greatest on the axis behind it, and t is farthest from its
 * end on the axis in front. */
punc_table *punc_table_create_near(const punc_chart *chart, const double reach[2],
                                   const int resolution[3], const int cells[3])
{
    const double length = punc_distance(chart->focus[0], chart->focus[1]);
    const double heights[3] = {fmax(reach[0], reach[1]), -reach[0], reach[1] - length};
    punc_table plan = {.width = PUNC_WIDE_TABLE, .cells = {cells[0], cells[1], cells[2]}};
    punc_location at;
    for (int p = 0; p < PUNC_BATCH; p++) {
        at.rho[p] = 1e-30 * length;
        at.z[0][p] = heights[p % 3];
        at.z[1][p] = heights[p % 3] + length;
    }
    punc_locate_in_meridian(chart, &at);
    plan.extent[0] = (int)(acos(1 - 2 * at.s[0]) / M_PI * cells[0]) + PUNC_STENCIL + 1;
    plan.gap[0] = (int)(acos(1 - 2 * at.t[1]) / M_PI * cells[1]) + PUNC_STENCIL + 1;
    plan.gap[1] = (int)(acos(1 - 2 * at.t[2]) / M_PI * cells[1]) - 1;
    if (plan.gap[0] >= plan.gap[1]) {
        plan.gap[0] = plan.gap[1] = 0;
    }
    return create(&plan, resolution);
}

typedef struct filling {
    punc_table *table;
    const punc_series *const *series;
    int chart;
} filling;

static void sum_along_s(void *context, size_t index, int seat)
{
    (void)seat;
    const filling *job = context;
    const punc_table *table = job->table;
    const int nt = table->resolution[1];
    const int modes = punc_mode_count(table->resolution[2]);
    punc_multiply(table->extent[0], table->resolution[0], nt, table->basis[0],
                  punc_series_mode(job->series[index / modes], job->chart, (int)index % modes),
                  table->half_summed + index * table->extent[0] * nt);
}

/* The values of one function at the a-th mesh node along s, and at `count` nodes along t. */
static void fill_strip(const punc_table *table, size_t function, size_t a, int first, int count,
                       double *row)
{
    const int *extent = table->extent;
    const int nt = table->resolution[1];
    const int modes = punc_mode_count(table->resolution[2]);
    const double *half_summed = table->half_summed + (function * modes * extent[0] + a) * nt;
    punc_product(count, nt, modes, punc_rows(table->basis[1] + first * nt, nt),
                 punc_columns(half_summed, extent[0] * nt), row, modes);
    for (int b = 0; table->chart.kind == PUNC_SPHERICAL && b < count; b++) {
        for (int mode = 1; mode < modes; mode += 4) { /* the odd envelope's extra factor */
            row[b * modes + mode] *= table->sines[first + b];
            row[b * modes + mode + 1] *= table->sines[first + b];
        }
    }
    double *nodes = table->values + (a * extent[1] + first) * extent[2] * table->width;
    double *values = table->width == 1 ? nodes : row + count * modes;
    punc_multiply(count, modes, extent[2], row, table->azimuth, values);
    for (int k = 0; values != nodes && k < count * extent[2]; k++) {
        nodes[k * PUNC_WIDE_TABLE + function] = values[k];
    }
}

static void fill_slab(void *context, size_t a, int seat)
{
    const punc_table *table = context;
    double *row = table->rows + seat * scratch_size(table);
    for (int function = 0; function < table->width; function++) {
        if (table->gap[0] > 0) {
            fill_strip(table, function, a, 0, table->gap[0], row);
        }
        fill_strip(table, function, a, table->gap[1], table->extent[1] - table->gap[1], row);
    }
}

void punc_table_fill(punc_team *team, punc_table *table, const punc_series *const *series,
                     int chart)
{
    table->chart = series[0]->atlas.charts[chart];
    punc_team_run(team, (size_t)table->width * punc_mode_count(table->resolution[2]), sum_along_s,
                  &(filling){table, series, chart});
    punc_team_run(team, table->extent[0], fill_slab, table);
}

/* On a mesh of spacing h, the stencil misses a unit wave cos(k a) by at most 1.1e-3 (k h)^8. */
static int cells_for(const punc_series *series, int chart, int axis, double error)
{
    double largest[PUNC_MAX_RESOLUTION];
    double sum[PUNC_MAX_RESOLUTION];
    const int orders = punc_series_spectrum(series, chart, 1, axis, largest, sum);
    const int from_envelope = axis == 1 && punc_atlas_is_spherical(&series->atlas);
    double moment = 0;
    for (int k = 0; k < orders; k++) {
        moment += sum[k] * pow(k + from_envelope, PUNC_STENCIL);
    }
    const double half_turn = M_PI * pow(1.1e-3 * moment / error, 1.0 / PUNC_STENCIL);
    /* Sixteen cells for each order would be at round-off even if nothing decayed. */
    const int cells = (int)punc_min(half_turn, 16.0 * orders + 64) + 2;
    return axis == 2 ? 2 * cells : cells;
}

/* In phi, a wide table's stencil may be one node off centre. That raises the error of the value 1.3
 * times, and that of the slope 5/3 times. */
void punc_table_raise_cells(const punc_series *series, int chart, double error, int cells[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const int needed = cells_for(series, chart, axis, error / (axis == 2 ? 5 : 3));
        cells[axis] = needed > cells[axis] ? needed : cells[axis];
    }
}

/* Lists the modes that matter, which symmetry often halves. False if there are too many. */
static bool choose_modes(const punc_series *series, int chart, double error, punc_table *plan)
{
    const int *n = series->resolution;
    bool kept[PUNC_MAX_RESOLUTION] = {true};
    for (int mode = punc_mode_count(n[2]) - 1; mode > 0; mode--) {
        const double size = punc_absolute_sum(n[0] * n[1], punc_series_mode(series, chart, mode));
        kept[mode] = size > error;
        error -= kept[mode] ? 0 : size;
    }
    for (int mode = 0; mode < punc_mode_count(n[2]); mode++) {
        if (kept[mode]) {
            if (plan->mode_count == PUNC_TABLE_MAX_MODES || mode >= 2 * PUNC_TABLE_MAX_MODES - 1) {
                plan->mode_count = 0;
                return false;
            }
            plan->modes[plan->mode_count++] = mode;
        }
    }
    return true;
}

punc_table *punc_table_of(const punc_series *series, int chart, double error)
{
    punc_table plan = {.width = 1};
    const int axes = choose_modes(series, chart, error / 3, &plan) ? 2 : 3;
    for (int axis = 0; axis < axes; axis++) {
        plan.cells[axis] = cells_for(series, chart, axis, error / 3);
    }
    punc_table *table = create(&plan, series->resolution);
    if (table) {
        punc_table_fill(NULL, table, &series, chart);
    }
    return table;
}

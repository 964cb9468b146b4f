#include "curved/data.h"

#include "base/error.h"
#include "control/resolution.h"

/* The tables cannot give the gradient closer to a chart's axis than this, relative to the distance
 * from the nearer focus. */
#define NEAR_AXIS 1e-4

_Static_assert(PUNC_UNKNOWNS == PUNC_WIDE_TABLE, "one table holds all the unknowns");

void punc_curved_release(punc_curved *data)
{
    punc_series_release(&data->state.series);
    for (int i = 0; i < 3; i++) {
        punc_series_release(&data->vector[i]);
    }
}

void punc_curved_reader_release(punc_curved_reader *reader)
{
    for (int chart = 0; chart < PUNC_MAX_HOLES; chart++) {
        punc_table_free(reader->tables[chart]);
        reader->tables[chart] = NULL;
    }
}

bool punc_curved_tabulate(punc_curved_reader *reader, double error)
{
    const punc_curved *data = reader->data;
    const punc_atlas *atlas = &data->state.series.atlas;
    double lightest = 1;
    for (int n = 0; n < data->seeds.count; n++) {
        lightest = fmin(lightest, data->seeds.holes[n].body.mass);
    }
    for (int chart = 0; chart < atlas->count; chart++) {
        int cells[3] = {0};
        const punc_series *series[PUNC_UNKNOWNS];
        for (int row = 0; row < PUNC_UNKNOWNS; row++) {
            series[row] = punc_curved_series(data, row);
            const double wanted = error * (row ? sqrt(lightest) : 1) / 4;
            punc_table_raise_cells(series[row], chart, fmax(wanted, punc_series_tail(series[row])),
                                   cells);
        }
        const int *resolution = series[0]->resolution;
        reader->tables[chart] =
            reader->reach[0] > 0
                ? punc_table_create_near(&atlas->charts[chart], reader->reach, resolution, cells)
                : punc_table_create(resolution, cells, PUNC_WIDE_TABLE);
        if (!reader->tables[chart]) {
            return false;
        }
        punc_table_fill(NULL, reader->tables[chart], series, chart);
    }
    return true;
}

bool punc_curved_tabulate_near(punc_curved_reader *reader, double error, const double *radii)
{
    const punc_curved *data = reader->data;
    if (data->state.series.coefficients && !punc_atlas_is_spherical(&data->state.series.atlas)) {
        for (int n = 0; n < 2; n++) {
            reader->reach[n] = 1.5 * fmax(data->seeds.holes[n].throat, radii ? radii[n] : 0);
        }
    }
    return punc_curved_tabulate(reader, error);
}

static bool is_tabulated(const punc_curved_reader *reader, const double origin[3],
                         const punc_vectors *offsets)
{
    bool held = reader->tables[0] != NULL;
    for (int p = 0; p < PUNC_BATCH && held && reader->reach[0] > 0; p++) {
        const punc_seed_hole *holes = reader->data->seeds.holes;
        const double point[3] = {origin[0] + offsets->x[0][p], origin[1] + offsets->x[1][p],
                                 origin[2] + offsets->x[2][p]};
        held = punc_distance(point, holes[0].body.position) < reader->reach[0] ||
               punc_distance(point, holes[1].body.position) < reader->reach[1];
    }
    return held;
}

/* Marks the points that are near an axis, and returns whether there are any. */
PUNC_VECTORIZED static bool find_axes(const punc_atlas *atlas, const double origin[3],
                                      const punc_vectors *offsets, punc_batch near)
{
    double count = 0;
    memset(near, 0, sizeof(punc_batch));
    for (int n = 0; n < atlas->count; n++) {
        const punc_chart chart = atlas->charts[n];
        const double length = punc_distance(chart.focus[0], chart.focus[1]);
        double shift[3];
        punc_subtract(origin, chart.focus[0], shift);
#pragma omp simd reduction(+ : count)
        for (int p = 0; p < PUNC_BATCH; p++) {
            const double x = shift[0] + offsets->x[0][p];
            const double y = shift[1] + offsets->x[1][p];
            const double z = shift[2] + offsets->x[2][p];
            const double(*axes)[3] = chart.frame.axes;
            const double along = axes[0][0] * x + axes[0][1] * y + axes[0][2] * z;
            const double across = axes[1][0] * x + axes[1][1] * y + axes[1][2] * z;
            const double up = axes[2][0] * x + axes[2][1] * y + axes[2][2] * z;
            const double reach = NEAR_AXIS * punc_min(fabs(up), fabs(up + length));
            near[p] = along * along + across * across <= reach * reach ? 1 : near[p];
            count += near[p];
        }
    }
    return count > 0;
}

static void sum_series(const punc_curved *data, const double origin[3], const punc_vectors *offsets,
                       punc_batch *workspace, punc_corrections *out)
{
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        punc_series_evaluate(punc_curved_series(data, row), origin, offsets, workspace,
                             out->value[row], &out->slope[row]);
    }
}

static void read_tables(const punc_curved_reader *reader, const double origin[3],
                        const punc_vectors *offsets, punc_batch *workspace, punc_corrections *out)
{
    const punc_atlas *atlas = &reader->data->state.series.atlas;
    punc_batch near;
    memset(out, 0, sizeof *out);
    for (int chart = 0; chart < atlas->count; chart++) {
        punc_table_add_with_gradient(reader->tables[chart], origin, offsets, out->value,
                                     out->slope);
    }
    if (!find_axes(atlas, origin, offsets, near)) {
        return;
    }
    punc_corrections summed;
    sum_series(reader->data, origin, offsets, workspace, &summed);
    for (int p = 0; p < PUNC_BATCH; p++) {
        for (int row = 0; row < PUNC_UNKNOWNS && near[p] > 0; row++) {
            out->value[row][p] = summed.value[row][p];
            for (int k = 0; k < 3; k++) {
                out->slope[row].x[k][p] = summed.slope[row].x[k][p];
            }
        }
    }
}

PUNC_VECTORIZED static void from_frame(const punc_frame *turn, double *x, double *y, double *z)
{
    const punc_frame frame = *turn;
    PUNC_EACH (p) {
        const double a = x[p];
        const double b = y[p];
        const double c = z[p];
        x[p] = frame.axes[0][0] * a + frame.axes[1][0] * b + frame.axes[2][0] * c;
        y[p] = frame.axes[0][1] * a + frame.axes[1][1] * b + frame.axes[2][1] * c;
        z[p] = frame.axes[0][2] * a + frame.axes[1][2] * b + frame.axes[2][2] * c;
    }
}

punc_nodal punc_read_corrections(const punc_curved_reader *reader, const double origin[3],
                                 const punc_vectors *offsets, punc_batch *workspace,
                                 punc_corrections *corrections)
{
    const punc_frame *frame = &reader->data->state.series.atlas.charts[0].frame;
    punc_nodal at;
    if (is_tabulated(reader, origin, offsets)) {
        read_tables(reader, origin, offsets, workspace, corrections);
    } else {
        sum_series(reader->data, origin, offsets, workspace, corrections);
    }
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        at.value[row] = corrections->value[row];
        for (int k = 0; k < 3; k++) {
            at.slope[row][k] = corrections->slope[row].x[k];
        }
    }
    from_frame(frame, at.value[1], at.value[2], at.value[3]);
    for (int k = 0; k < 3; k++) {
        from_frame(frame, at.slope[1][k], at.slope[2][k], at.slope[3][k]);
    }
    return at;
}

void punc_offsets_from_holes(const punc_seeds *seeds, const double origin[3],
                             const punc_vectors *offsets, punc_vectors from_holes[PUNC_MAX_HOLES])
{
    for (int n = 0; n < seeds->count; n++) {
        for (int i = 0; i < 3; i++) {
            const double shift = origin[i] - seeds->holes[n].body.position[i];
            PUNC_EACH (p) {
                from_holes[n].x[i][p] = shift + offsets->x[i][p];
            }
        }
    }
}

static punc_status evaluate(const punc_curved_reader *reader, const double origin[3], size_t count,
                            const double *offsets, punc_slice_point *points, punc_error *error)
{
    const punc_curved *data = reader->data;
    punc_batch *workspace = punc_series_workspace(&data->state.series);
    if (!workspace) {
        return punc_out_of_memory(error);
    }
    for (size_t first = 0; first < count; first += PUNC_BATCH) {
        const size_t size = punc_batch_size(count, first);
        punc_vectors batch;
        punc_vectors from_holes[PUNC_MAX_HOLES];
        punc_corrections corrections;
        punc_gather(offsets + 3 * first, size, &batch);
        punc_offsets_from_holes(&data->seeds, origin, &batch, from_holes);
        const punc_nodal solved =
            punc_read_corrections(reader, origin, &batch, workspace, &corrections);
        punc_kernels()->fill_slice(&data->seeds, from_holes, &solved, (int)size, points + first);
    }
    free(workspace);
    return PUNC_OK;
}

static punc_status evaluate_series(const punc_slice *slice, const double origin[3], size_t count,
                                   const double *offsets, punc_slice_point *points,
                                   punc_error *error)
{
    return evaluate(&(punc_curved_reader){.data = slice->data}, origin, count, offsets, points,
                    error);
}

static punc_status evaluate_tables(const punc_slice *slice, const double origin[3], size_t count,
                                   const double *offsets, punc_slice_point *points,
                                   punc_error *error)
{
    return evaluate(slice->data, origin, count, offsets, points, error);
}

punc_slice punc_curved_slice(const punc_curved *data)
{
    punc_slice slice = {.system = data->state.system,
                        .relative_error = data->state.error,
                        .evaluate = evaluate_series,
                        .data = data};
    for (int n = 0; n < data->seeds.count; n++) {
        slice.horizon_radius[n] = data->seeds.holes[n].throat;
    }
    return slice;
}

punc_slice punc_tabulated_slice(const punc_curved_reader *reader)
{
    punc_slice slice = punc_curved_slice(reader->data);
    slice.evaluate = evaluate_tables;
    slice.data = reader;
    return slice;
}

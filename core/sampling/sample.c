/* Fills the caller's arrays: splits the points among threads and into batches, and converts units.
 */
#include "sampling/sampler.h"

#include "base/error.h"
#include "sampling/maxwell.h"

#include <pthread.h>
#include <stdlib.h>

enum { POINTS_WORTH_A_THREAD = 8192 };

/* Every field has reached its value at infinity long before this, and fourth powers stay finite. */
#define FARTHEST 1e30

/* Points first ... end - 1 of a list, or else of a block. */
typedef struct share {
    const punc_sampler *sampler;
    const double *list;
    const double *axes[3];
    size_t shape[3];
    int field_count;
    const punc_field *fields;
    double *const *values;
    size_t first;
    size_t end;
    pthread_t thread;
    bool started;
    bool finished;
    bool overflowed; /* the lapse */
} share;

PUNC_VECTORIZED static void gather_block(const share *work, size_t first, size_t count,
                                         punc_vectors *points)
{
    size_t i = first % work->shape[0];
    size_t row = first / work->shape[0];
    for (size_t p = 0; p < count; i = 0, row++) {
        const double y = work->axes[1][row % work->shape[1]];
        const double z = work->axes[2][row / work->shape[1]];
        const size_t run = work->shape[0] - i < count - p ? work->shape[0] - i : count - p;
        for (size_t k = 0; k < run; k++) {
            points->x[0][p + k] = work->axes[0][i + k];
            points->x[1][p + k] = y;
            points->x[2][p + k] = z;
        }
        p += run;
    }
}

PUNC_VECTORIZED static void to_library_units(punc_vectors *points, double factor)
{
    for (int i = 0; i < 3; i++) {
        PUNC_EACH (p) {
            points->x[i][p] = punc_max(punc_min(points->x[i][p] * factor, FARTHEST), -FARTHEST);
        }
    }
}

/* From the library's units to the caller's. */
static double unit_of(const punc_sampler *sampler, punc_field field)
{
    const punc_field_set per_length =
        punc_field_range(PUNC_KXX, PUNC_KZZ) | punc_field_range(PUNC_EX, PUNC_BZ) |
        punc_field_range(PUNC_ATXX, PUNC_ATZZ) | punc_field_range(PUNC_TRK, PUNC_GTZ);
    const bool maxwell = field >= PUNC_EX && field <= PUNC_AZ;
    return (maxwell ? punc_maxwell_scale(sampler->maxwell.units) : 1) /
           (per_length >> field & 1U ? sampler->solution->unit : 1);
}

/* A field that is 0 throughout is never written again, so `values` must stay as it is. */
PUNC_VECTORIZED static void scatter(const share *work, punc_batch *values, size_t first,
                                    size_t count)
{
    const punc_maxwell *maxwell = &work->sampler->maxwell;
    const bool converts = maxwell->lower_index || maxwell->densitized;
    punc_batch converted[6];
    if (converts) {
        punc_convert_vector(maxwell, values, PUNC_EX, converted);
        punc_convert_vector(maxwell, values, PUNC_BX, converted + 3);
    }
    for (int f = 0; f < work->field_count; f++) {
        const punc_field field = work->fields[f];
        const double factor = unit_of(work->sampler, field);
        const double *from = converts && field >= PUNC_EX && field <= PUNC_BZ
                                 ? converted[field - PUNC_EX]
                                 : values[field];
        double *to = work->values[f] + first;
#pragma omp simd
        for (size_t p = 0; p < count; p++) {
            to[p] = factor * from[p];
        }
    }
}

/* The caller's arrays are rarely in the cache. This has them fetched while the batch is computed.
 */
static void prefetch_output(const share *work, size_t first, size_t count)
{
    for (int f = 0; f < work->field_count; f++) {
        for (size_t p = 0; p < count; p += PUNC_ALIGNMENT / sizeof(double)) {
            __builtin_prefetch(work->values[f] + first + p, 1, 2);
        }
    }
}

static void evaluate(const punc_sampler *sampler, const punc_vectors *points, punc_field_set wanted,
                     punc_batch *workspace, punc_batch values[PUNC_FIELD_COUNT])
{
    const punc_reader *reader = &sampler->reader;
    if (!sampler->widening.count) {
        reader->data->kind->fill(reader, points, wanted, workspace, values);
        return;
    }
    punc_vectors narrowed;
    punc_narrow_points(&sampler->widening, points, &narrowed);
    memset(values, 0, PUNC_FIELD_COUNT * sizeof *values); /* what was 0 may not stay so */
    reader->data->kind->fill(reader, &narrowed, ~(punc_field_set)0, workspace, values);
    punc_widen_fields(&sampler->widening, points, values);
    if (reader->gauge.lapse == PUNC_LAPSE_W) {
        memcpy(values[PUNC_ALP], values[PUNC_W], sizeof *values);
    }
}

/* W is 0 only at a puncture. */
static bool lapse_overflows(punc_batch values[PUNC_FIELD_COUNT], size_t count)
{
    bool found = false;
    for (size_t p = 0; p < count; p++) {
        found |= isinf(values[PUNC_ALP][p]) && values[PUNC_W][p] > 0;
    }
    return found;
}

static void *fill_share(void *argument)
{
    share *work = argument;
    const punc_solution *solution = work->sampler->solution;
    const punc_series *series = &solution->data.state.series;
    punc_batch *workspace = series->coefficients ? punc_series_workspace(series) : NULL;
    if (series->coefficients && !workspace) {
        return NULL;
    }
    punc_field_set wanted = 0;
    for (int f = 0; f < work->field_count; f++) {
        wanted |= punc_field_range(work->fields[f], work->fields[f]);
    }
    const bool may_overflow =
        wanted & punc_field_range(PUNC_ALP, PUNC_ALP) && work->sampler->reader.gauge.exponent > 0;
    punc_batch values[PUNC_FIELD_COUNT] = {{0}};
    punc_vectors points = {0};
    for (size_t first = work->first; first < work->end; first += PUNC_BATCH) {
        const size_t count = punc_batch_size(work->end, first);
        if (work->list) {
            punc_gather(work->list + 3 * first, count, &points);
        } else {
            gather_block(work, first, count, &points);
        }
        to_library_units(&points, 1 / solution->unit);
        prefetch_output(work, first, count);
        evaluate(work->sampler, &points, wanted, workspace, values);
        scatter(work, values, first, count);
        work->overflowed |= may_overflow && lapse_overflows(values, count);
    }
    free(workspace);
    work->finished = true;
    return NULL;
}

static punc_status fill(const share *whole, punc_error *error)
{
    const punc_status status = punc_solution_check_fields(whole->sampler->solution,
                                                          whole->field_count, whole->fields, error);
    if (status) {
        return status;
    }
    const size_t useful = whole->end / POINTS_WORTH_A_THREAD + 1;
    const size_t count =
        useful < (size_t)whole->sampler->threads ? useful : (size_t)whole->sampler->threads;
    const size_t each = (whole->end / count / PUNC_BATCH + 1) * PUNC_BATCH;
    share *shares = calloc(count, sizeof *shares);
    if (!shares) {
        return punc_out_of_memory(error);
    }
    for (size_t k = 0; k < count; k++) {
        shares[k] = *whole;
        shares[k].first = k * each;
        shares[k].end = (k + 1) * each < whole->end ? (k + 1) * each : whole->end;
        shares[k].started =
            k > 0 && !pthread_create(&shares[k].thread, NULL, fill_share, &shares[k]);
    }
    bool finished = true;
    bool overflowed = false;
    for (size_t k = 0; k < count; k++) {
        if (shares[k].started) {
            pthread_join(shares[k].thread, NULL);
        } else { /* the first share, and any whose thread could not start */
            fill_share(&shares[k]);
        }
        finished &= shares[k].finished;
        overflowed |= shares[k].overflowed;
    }
    free(shares);
    if (overflowed) {
        return PUNC_FAIL(error, PUNC_INVALID, "lapse_exponent",
                         "%g makes the lapse overflow; -2 is usual",
                         whole->sampler->reader.gauge.exponent);
    }
    return finished ? PUNC_OK : punc_out_of_memory(error);
}

static punc_status check_finite(const char *name, const double *values, size_t count, size_t group,
                                punc_error *error)
{
    for (size_t k = 0; k < count * group; k++) {
        if (!isfinite(values[k])) {
            return PUNC_FAIL(error, PUNC_INVALID, name,
                             "entry %zu is not finite; give finite coordinates", k / group);
        }
    }
    return PUNC_OK;
}

punc_status punc_sample_points(const punc_sampler *sampler, size_t count, const double *points,
                               int field_count, const punc_field *fields, double *const *values,
                               punc_error *error)
{
    const share whole = {.sampler = sampler,
                         .list = points,
                         .field_count = field_count,
                         .fields = fields,
                         .values = values,
                         .end = count};
    const punc_status status = check_finite("points", points, count, 3, error);
    return status ? status : fill(&whole, error);
}

punc_status punc_sample_block(const punc_sampler *sampler, size_t nx, const double *x, size_t ny,
                              const double *y, size_t nz, const double *z, int field_count,
                              const punc_field *fields, double *const *values, punc_error *error)
{
    static const char *const names[3] = {"x", "y", "z"};
    const share whole = {.sampler = sampler,
                         .axes = {x, y, z},
                         .shape = {nx, ny, nz},
                         .field_count = field_count,
                         .fields = fields,
                         .values = values,
                         .end = nx * ny * nz};
    punc_status status = PUNC_OK;
    for (int i = 0; i < 3 && !status; i++) {
        status = check_finite(names[i], whole.axes[i], whole.shape[i], 1, error);
    }
    return status ? status : fill(&whole, error);
}

#include "curved/iteration.h"

#include "base/error.h"
#include "control/ladder.h"
#include "numerics/anderson.h"
#include "numerics/matrix.h"
#include "spectral/grid.h"

enum { DEPTH = 8, MAX_STEPS = 400, PATIENCE = 25, MIRROR_AXIS = 1 };

/* A residual below this that has stopped falling is round-off. */
#define ROUND_OFF_CEILING 1e-9
#define ROUND_OFF 1e-14

/* The error that a weighted residual can cause. */
#define RESIDUAL_GAIN 50

struct punc_iteration {
    const punc_monitor *monitor;
    punc_grid *grid;
    punc_anderson *anderson;
    punc_seeds seeds;
    bool fresh; /* the unknown is only the guess, which an error estimate must not take for a
                   solution */
    size_t nodes;
    size_t unknowns; /* of one row */
    punc_term_batch *terms;
    double *unknown; /* all four rows, like the next two; it owns the memory of the rest */
    double *image;
    double *residual;
    double *weights[2]; /* of the residuals of u and of b */
    punc_nodal nodal;
    struct outcome *outcomes; /* of each piece of the grid, so that threads do not change a sum */
};

typedef struct outcome {
    bool valid;
    punc_adm integrals;
    punc_change change;
} outcome;

/* What the visitors of the nodes are given. */
typedef struct errand {
    const punc_iteration *it;
    const punc_seeds *seeds;
    bool tapered;
} errand;

void punc_iteration_free(punc_iteration *iteration)
{
    if (iteration) {
        punc_grid_free(iteration->grid);
        punc_anderson_free(iteration->anderson);
        free(iteration->terms);
        free(iteration->outcomes);
        free(iteration->unknown);
        free(iteration);
    }
}

/* Readies the grid for one of the unknowns, and returns where that starts. */
static size_t select_row(const punc_iteration *it, int row)
{
    punc_grid_set_odd(it->grid, row == 1 + MIRROR_AXIS);
    return row * it->unknowns;
}

static bool allocate(punc_iteration *it)
{
    const size_t unknowns = it->unknowns = punc_grid_unknowns(it->grid);
    const size_t nodes = it->nodes = punc_grid_nodes(it->grid);
    const size_t all = PUNC_UNKNOWNS * unknowns;
    it->anderson = punc_anderson_create(all, DEPTH);
    it->terms = punc_workspace(sizeof *it->terms * (nodes / PUNC_BATCH));
    /* The arrays are staggered, so that they do not all compete for one set of the cache. */
    const size_t stride = nodes + PUNC_ALIGNMENT / sizeof(double);
    it->unknown =
        punc_workspace(sizeof(double) * (3 * all + 2 * unknowns + 4 * PUNC_UNKNOWNS * stride));
    it->outcomes = calloc(punc_grid_pieces(it->grid), sizeof *it->outcomes);
    if (!it->outcomes || !it->anderson || !it->terms || !it->unknown) {
        return false;
    }
    it->image = it->unknown + all;
    it->residual = it->image + all;
    it->weights[0] = it->residual + all;
    it->weights[1] = it->weights[0] + unknowns;
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        it->nodal.value[row] = it->weights[1] + unknowns + 4 * row * stride;
        for (int k = 0; k < 3; k++) {
            it->nodal.slope[row][k] = it->nodal.value[row] + (k + 1) * stride;
        }
    }
    return true;
}

static bool load(const punc_iteration *it, const punc_curved *data, double *unknown)
{
    bool loaded = true;
    for (int row = 0; row < PUNC_UNKNOWNS && loaded; row++) {
        const size_t start = select_row(it, row);
        loaded = punc_grid_load(it->grid, punc_curved_series(data, row), unknown + start);
    }
    return loaded;
}

static bool store(const punc_iteration *it, const double *unknown, punc_curved *data)
{
    bool stored = true;
    for (int row = 0; row < PUNC_UNKNOWNS && stored; row++) {
        const size_t start = select_row(it, row);
        stored = punc_grid_store(it->grid, unknown + start,
                                 row ? &data->vector[row - 1] : &data->state.series);
    }
    return stored;
}

/* The residuals count roughly as they would in the metric and in K, and a little more than that
 * inside the throats. */
static void weigh_batch(const punc_seeds *seeds, const punc_vectors *offsets, double *for_u,
                        double *for_b)
{
    for (int p = 0; p < PUNC_BATCH; p++) {
        double square = 1; /* psi^2 */
        double nearest = 1;
        for (int n = 0; n < seeds->count; n++) {
            const punc_seed_hole *hole = &seeds->holes[n];
            const punc_batch *x = offsets[n].x;
            const double r = punc_norm((const double[3]){x[0][p], x[1][p], x[2][p]});
            square += (hole->mass + hole->throat * hole->throat / r) / r;
            nearest = fmin(nearest, r);
        }
        for_u[p] = 4 / sqrt(square);
        for_b[p] = 1 / (nearest * square * square);
    }
}

static void weigh(punc_iteration *it, const punc_seeds *seeds)
{
    const size_t charts = punc_grid_atlas(it->grid)->count;
    const size_t plane = punc_grid_plane(it->grid);
    const size_t each = it->unknowns / charts;
    for (size_t chart = 0; chart < charts; chart++) {
        double *const weights[2] = {it->weights[0] + chart * each, it->weights[1] + chart * each};
        for (size_t first = 0; first < plane; first += PUNC_BATCH) {
            punc_vectors offsets[PUNC_MAX_HOLES];
            punc_grid_offsets(it->grid, chart * (it->nodes / charts) + first, offsets);
            weigh_batch(seeds, offsets, weights[0] + first, weights[1] + first);
        }
        for (size_t mode = plane; mode < each; mode += plane) {
            memcpy(weights[0] + mode, weights[0], sizeof(double) * plane);
            memcpy(weights[1] + mode, weights[1], sizeof(double) * plane);
        }
    }
}

punc_status punc_iteration_check_memory(const punc_atlas *atlas, const int resolution[3],
                                        const punc_monitor *monitor, punc_error *error)
{
    /* In doubles for each node: the terms, the history, the arrays here; and series and tables. */
    const double working = 66 + PUNC_UNKNOWNS * (2 * DEPTH + 10);
    const double each = working / (atlas->mirrored ? 2 : 1) + 48;
    return punc_check_memory(atlas, resolution, each, monitor, error);
}

punc_status punc_iteration_create(const punc_atlas *atlas, const int resolution[3],
                                  const punc_curved *guess, const punc_monitor *monitor,
                                  punc_iteration **iteration, punc_error *error)
{
    *iteration = NULL;
    punc_status status = punc_iteration_check_memory(atlas, resolution, monitor, error);
    if (status) {
        return status;
    }
    punc_iteration *made = calloc(1, sizeof *made);
    if (!made) {
        return punc_out_of_memory(error);
    }
    made->monitor = monitor;
    made->fresh = true;
    status = punc_grid_create_with(punc_team_of(monitor), atlas, resolution, &made->grid, error);
    if (!status && !(allocate(made) && load(made, guess, made->unknown))) {
        status = punc_out_of_memory(error);
    }
    if (status) {
        punc_iteration_free(made);
        return status;
    }
    weigh(made, &guess->seeds);
    *iteration = made;
    return PUNC_OK;
}

bool punc_iteration_save(const punc_iteration *iteration, punc_curved *guess)
{
    return store(iteration, iteration->unknown, guess);
}

static void fill_terms(void *context, size_t begin, size_t end)
{
    const punc_iteration *it = context;
    bool valid = true;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        punc_vectors offsets[PUNC_MAX_HOLES];
        punc_batch weights;
        punc_grid_offsets(it->grid, first, offsets);
        punc_grid_weights(it->grid, first, weights);
        valid &= punc_kernels()->fill_terms(&it->seeds, offsets, weights,
                                            &it->terms[first / PUNC_BATCH]);
    }
    it->outcomes[begin / PUNC_GRID_PIECE].valid = valid;
}

punc_status punc_iteration_seed(punc_iteration *iteration, const punc_seeds *seeds,
                                punc_error *error)
{
    iteration->seeds = *seeds;
    punc_anderson_interrupt(iteration->anderson);
    punc_grid_visit(iteration->grid, fill_terms, iteration);
    for (size_t piece = 0; piece < punc_grid_pieces(iteration->grid); piece++) {
        if (!iteration->outcomes[piece].valid) {
            return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                             "the holes are so close, or so fast for their distance, that their "
                             "metrics cannot be added; move them apart");
        }
    }
    return PUNC_OK;
}

static punc_status expand(punc_iteration *it, const double *unknown, punc_error *error)
{
    punc_status status = PUNC_OK;
    for (int row = 0; row < PUNC_UNKNOWNS && !status; row++) {
        const size_t start = select_row(it, row);
        status = punc_grid_expand(it->grid, unknown + start, it->nodal.value[row],
                                  it->nodal.slope[row], it->monitor, error);
    }
    return status;
}

/* Returns the largest weighted difference, or NaN. */
PUNC_VECTORIZED static double subtract(size_t count, const double *weights, const double *image,
                                       const double *unknown, double *restrict residual)
{
    double largest = 0;
    double poison = 0;
#pragma omp simd reduction(max : largest) reduction(+ : poison)
    for (size_t k = 0; k < count; k++) {
        residual[k] = weights[k] * (image[k] - unknown[k]);
        largest = punc_max(fabs(residual[k]), largest);
        poison += 0 * residual[k];
    }
    return largest + poison;
}

static void form_sources(void *context, size_t begin, size_t end)
{
    const errand *job = context;
    const punc_iteration *it = job->it;
    punc_kernels()->form_sources(it->terms, begin, end, &it->nodal, job->tapered,
                                 &it->outcomes[begin / PUNC_GRID_PIECE].integrals);
}

/* Sets the image. */
static punc_status apply(punc_iteration *it, bool tapered, punc_error *error)
{
    const punc_status status = expand(it, it->unknown, error);
    if (status) {
        return status;
    }
    punc_grid_visit(it->grid, form_sources, &(errand){it, .tapered = tapered});
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        const size_t start = select_row(it, row);
        punc_grid_solve_flux(it->grid, it->nodal.value[row], it->nodal.slope[row],
                             it->image + start);
    }
    return PUNC_OK;
}

/* Sets the residual, and returns the error that it stands for. */
static double find_residual(punc_iteration *it)
{
    double size = 0;
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        const size_t start = row * it->unknowns;
        const double largest = subtract(it->unknowns, it->weights[row > 0], it->image + start,
                                        it->unknown + start, it->residual + start);
        size = isfinite(largest) ? fmax(size, RESIDUAL_GAIN * largest) : INFINITY;
    }
    return size;
}

/* (10). Half the nodes of a mirrored grid do not cancel what the mirror forbids. */
static punc_adm total_of(const punc_iteration *it)
{
    const bool mirrored = punc_grid_atlas(it->grid)->mirrored;
    punc_adm adm = punc_seeds_adm(&it->seeds);
    for (size_t piece = 0; piece < punc_grid_pieces(it->grid); piece++) {
        const punc_adm *part = &it->outcomes[piece].integrals;
        adm.mass += part->mass;
        for (int i = 0; i < 3; i++) {
            adm.momentum[i] += mirrored && i == MIRROR_AXIS ? 0 : part->momentum[i];
            adm.angular_momentum[i] += mirrored && i != MIRROR_AXIS ? 0 : part->angular_momentum[i];
        }
    }
    return adm;
}

/* One more Poisson solve gives the unknowns in the form that is stored. */
static punc_status conclude(punc_iteration *it, punc_curved *data, punc_adm *adm, punc_error *error)
{
    const punc_status status = apply(it, true, error);
    if (status) {
        return status;
    }
    *adm = total_of(it);
    return store(it, it->image, data) ? PUNC_OK : punc_out_of_memory(error);
}

punc_status punc_iteration_solve(punc_iteration *iteration, double tolerance, punc_curved *data,
                                 punc_adm *adm, punc_error *error)
{
    double best = INFINITY;
    for (int step = 0, idle = 0; step < MAX_STEPS && idle < PATIENCE; step++) {
        const punc_status status = apply(iteration, false, error);
        if (status) {
            return status;
        }
        const double size = find_residual(iteration);
        if (!isfinite(size)) {
            break;
        }
        tolerance = iteration->fresh ? fmin(tolerance, fmax(size / 10, ROUND_OFF)) : tolerance;
        iteration->fresh = false;
        idle = size < 0.7 * best ? 0 : idle + 1;
        best = idle ? best : size;
        punc_anderson_step(iteration->anderson, iteration->image, iteration->residual,
                           iteration->unknown);
        if (size <= tolerance || (idle > 5 && size < ROUND_OFF_CEILING)) {
            data->state.error = size;
            return conclude(iteration, data, adm, error);
        }
    }
    return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                     "the iteration for the constraints stopped at an error of %.1e; the holes may "
                     "be too fast, too close or too near the extremal limit",
                     best);
}

static void measure_change(void *context, size_t begin, size_t end)
{
    const errand *job = context;
    const punc_iteration *it = job->it;
    punc_change change = {0};
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        punc_vectors offsets[PUNC_MAX_HOLES];
        punc_grid_offsets(it->grid, first, offsets);
        punc_kernels()->measure_change(&it->terms[first / PUNC_BATCH], &it->nodal, first,
                                       job->seeds, offsets, &change);
    }
    it->outcomes[begin / PUNC_GRID_PIECE].change = change;
}

punc_status punc_iteration_compare(punc_iteration *iteration, const punc_curved *result,
                                   const punc_curved *other, punc_change *change, punc_error *error)
{
    double *difference = iteration->image;
    if (!load(iteration, result, iteration->residual) || !load(iteration, other, difference)) {
        return punc_out_of_memory(error);
    }
    punc_add_scaled(PUNC_UNKNOWNS * iteration->unknowns, -1, iteration->residual, difference);
    const punc_status status = expand(iteration, difference, error);
    *change = (punc_change){0};
    if (status) {
        return status;
    }
    punc_grid_visit(iteration->grid, measure_change, &(errand){iteration, .seeds = &other->seeds});
    for (size_t piece = 0; piece < punc_grid_pieces(iteration->grid); piece++) {
        const punc_change *part = &iteration->outcomes[piece].change;
        if (!isfinite(part->metric + part->curvature)) {
            return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL, "the solution is not finite");
        }
        change->metric = fmax(change->metric, part->metric);
        change->curvature = fmax(change->curvature, part->curvature);
    }
    return PUNC_OK;
}

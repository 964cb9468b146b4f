#include "flat/newton.h"

#include "base/error.h"
#include "control/ladder.h"
#include "flat/hamiltonian.h"
#include "numerics/gmres.h"
#include "numerics/long_vectors.h"
#include "spectral/grid.h"

#include <string.h>
#include <sys/resource.h>

enum { MAX_NEWTON_STEPS = 80, MAX_KRYLOV_STEPS = 20, MAX_HALVINGS = 12 };

/* A residual below this that has stopped falling is round-off. */
#define ROUND_OFF_CEILING 1e-11

/* The error that a residual can cause. The ADM mass is the worst: its integrand goes as psi^-7. */
#define RESIDUAL_GAIN 10

/* Enough bytes for all the grids of a usual binary. They then use the same pages, instead of fresh
 * ones whose first use can cost more than the solve. */
#define LEAST_WORKSPACE ((size_t)8 << 20)

#define REMEDY "give a finer resolution, or less extreme spins, charges and momenta"

struct punc_newton {
    const punc_monitor *monitor;
    punc_grid *grid;
    punc_team *team;
    punc_gmres *gmres;
    size_t unknowns;
    size_t capacity; /* in bytes */
    double *unknown; /* owns the memory of all the arrays */
    double *residual;
    double *step;
    double *u; /* nodal, like the rest; the gradients are NULL without charge */
    double *gradient[3];
    punc_source source;
    double *curvature_square;
    bool knows_curvature;
    const punc_system *system; /* of the solve under way */
    double *tallies;           /* one from each piece of the grid */
};

void punc_newton_free(punc_newton *newton)
{
    if (newton) {
        punc_grid_free(newton->grid);
        punc_gmres_free(newton->gmres);
        free(newton->unknown);
        free(newton);
    }
}

const punc_atlas *punc_newton_atlas(const punc_newton *newton)
{
    return punc_grid_atlas(newton->grid);
}

punc_status punc_newton_check_memory(const punc_atlas *atlas, const int n[3],
                                     const punc_monitor *monitor, punc_error *error)
{
    /* In doubles for each node: the Krylov basis, the arrays here, and the grid's and series' own.
     */
    const double each =
        MAX_KRYLOV_STEPS + 1 + 14 + 8 + (atlas->count > 1 ? 16.0 / atlas->count : 0);
    return punc_check_memory(atlas, n, each, monitor, error);
}

static bool is_unlimited(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

static bool unused_pages_are_free(const punc_monitor *monitor)
{
    const size_t limit = monitor ? monitor->control.memory_limit : 0;
    return (limit == 0 || limit > 2 * LEAST_WORKSPACE) && is_unlimited(RLIMIT_AS) &&
           is_unlimited(RLIMIT_DATA);
}

static bool allocate(punc_newton *newton, bool charged)
{
    const size_t unknowns = newton->unknowns = punc_grid_unknowns(newton->grid);
    const size_t nodes = punc_grid_nodes(newton->grid);
    const size_t arrays = 3 * unknowns + (charged ? 11 : 5) * nodes;
    const size_t bytes = sizeof(double) * (arrays + (MAX_KRYLOV_STEPS + 1) * unknowns +
                                           punc_grid_pieces(newton->grid));
    newton->team = punc_grid_team(newton->grid);
    if (bytes > newton->capacity) {
        free(newton->unknown);
        const bool roomy = bytes < LEAST_WORKSPACE && unused_pages_are_free(newton->monitor);
        newton->capacity = roomy ? LEAST_WORKSPACE : bytes;
        newton->unknown = punc_aligned(newton->capacity);
    }
    if (!newton->unknown) {
        newton->capacity = 0;
        return false;
    }
    newton->gmres =
        punc_gmres_create_in(newton->unknown + arrays, unknowns, MAX_KRYLOV_STEPS, newton->team);
    newton->tallies = newton->unknown + arrays + (MAX_KRYLOV_STEPS + 1) * unknowns;
    newton->residual = newton->unknown + unknowns;
    newton->step = newton->residual + unknowns;
    newton->u = newton->step + unknowns;
    newton->source.value = newton->u + nodes;
    newton->source.by_value = newton->u + 2 * nodes;
    newton->source.sensitivity = newton->u + 3 * nodes;
    newton->curvature_square = newton->u + 4 * nodes;
    for (int i = 0; i < 3 && charged; i++) {
        newton->gradient[i] = newton->u + (5 + i) * nodes;
        newton->source.by_gradient[i] = newton->u + (8 + i) * nodes;
    }
    return newton->gmres != NULL;
}

punc_status punc_newton_regrid(const punc_system *system, const punc_atlas *atlas,
                               const int resolution[3], const punc_series *guess,
                               const punc_monitor *monitor, punc_newton **newton, punc_error *error)
{
    punc_status status = punc_newton_check_memory(atlas, resolution, monitor, error);
    if (status) {
        return status;
    }
    punc_newton *own = *newton = *newton ? *newton : calloc(1, sizeof *own);
    if (!own) {
        return punc_out_of_memory(error);
    }
    punc_grid_free(own->grid);
    punc_gmres_free(own->gmres);
    *own = (punc_newton){.monitor = monitor, .capacity = own->capacity, .unknown = own->unknown};
    status = punc_grid_create_with(punc_team_of(monitor), atlas, resolution, &own->grid, error);
    if (!status && !(allocate(own, punc_system_is_charged(system)) &&
                     punc_grid_load(own->grid, guess, own->unknown))) {
        status = punc_out_of_memory(error);
    }
    return status;
}

/* Evaluates the source and its linearisation at newton->u. The tally is the source's integral, or
 * NaN if psi is not real. */
static void evaluate_piece(void *context, size_t begin, size_t end)
{
    punc_newton *newton = context;
    punc_background background;
    bool real = true;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        punc_correction u = {.value = newton->u + first};
        punc_source source = {.value = newton->source.value + first,
                              .by_value = newton->source.by_value + first,
                              .sensitivity = newton->source.sensitivity + first};
        for (int i = 0; i < 3 && newton->gradient[i]; i++) {
            u.gradient[i] = newton->gradient[i] + first;
            source.by_gradient[i] = newton->source.by_gradient[i] + first;
        }
        punc_grid_offsets(newton->grid, first, background.normal);
        punc_background_complete(&background, newton->system, (punc_smoothing){0});
        if (!newton->knows_curvature) {
            punc_curvature_square(&background, newton->curvature_square + first);
        }
        real &= punc_hamiltonian_source(&background, newton->curvature_square + first, &u, &source);
    }
    newton->tallies[begin / PUNC_GRID_PIECE] =
        real ? punc_grid_integrate_part(newton->grid, begin, end, newton->source.value) : NAN;
}

/* Returns the source's integral, or NaN if psi is not real. */
static double evaluate_source(punc_newton *newton)
{
    punc_grid_visit(newton->grid, evaluate_piece, newton);
    newton->knows_curvature = true;
    double integral = 0;
    for (size_t piece = 0; piece < punc_grid_pieces(newton->grid); piece++) {
        integral += newton->tallies[piece];
    }
    return integral;
}

PUNC_VECTORIZED static void measure_piece(void *context, size_t begin, size_t end)
{
    const punc_newton *newton = context;
    punc_batch largest = {0};
    punc_batch poison = {0};
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        const double *change = newton->u + first;
        const double *sensitivity = newton->source.sensitivity + first;
        PUNC_EACH (p) {
            largest[p] = punc_max(fabs(change[p]) * sensitivity[p], largest[p]);
            poison[p] += 0 * change[p];
        }
    }
    double size = 0;
    double bad = 0;
#pragma omp simd reduction(max : size) reduction(+ : bad)
    for (int p = 0; p < PUNC_BATCH; p++) {
        size = punc_max(largest[p], size);
        bad += poison[p];
    }
    newton->tallies[begin / PUNC_GRID_PIECE] = size + bad;
}

/* The size of the change newton->u as a relative error; NaN if any of it is not finite. */
static double relative_size(punc_newton *newton)
{
    punc_grid_visit(newton->grid, measure_piece, newton);
    double size = 0;
    for (size_t piece = 0; piece < punc_grid_pieces(newton->grid); piece++) {
        size = punc_max(newton->tallies[piece], size) + 0 * newton->tallies[piece];
    }
    return size;
}

typedef struct misfit {
    double size;   /* as a relative error; infinite if psi is not real */
    double length; /* in the norm that GMRES minimises */
} misfit;

/* Sets the residual to G[S(u)] - u. */
static punc_status evaluate_residual(punc_newton *newton, punc_state *state, misfit *result,
                                     punc_error *error)
{
    *result = (misfit){INFINITY, INFINITY};
    const punc_status status = punc_grid_expand(newton->grid, newton->unknown, newton->u,
                                                newton->gradient, newton->monitor, error);
    const double integral = status ? NAN : evaluate_source(newton);
    if (isnan(integral)) {
        return status;
    }
    const size_t unknowns = newton->unknowns;
    state->source_integral = integral;
    punc_grid_solve(newton->grid, newton->source.value, newton->residual);
    punc_long_add(newton->team, unknowns, -1, newton->unknown, newton->residual);
    punc_grid_parts(newton->grid, newton->residual, newton->u);
    const double size = relative_size(newton);
    if (isfinite(size)) {
        *result = (misfit){size, sqrt(punc_long_inner(newton->team, unknowns, newton->residual,
                                                      newton->residual))};
    }
    return PUNC_OK;
}

/* Replaces the change newton->u by minus the change that it makes in the source. */
PUNC_VECTORIZED static void linearize(void *context, size_t begin, size_t end)
{
    const punc_newton *newton = context;
    for (size_t first = begin; first < end; first += PUNC_BATCH) {
        double *change = newton->u + first;
        const double *by_value = newton->source.by_value + first;
        PUNC_EACH (p) {
            change[p] *= -by_value[p];
        }
        for (int i = 0; i < 3 && newton->gradient[i]; i++) {
            const double *by_gradient = newton->source.by_gradient[i] + first;
            const double *gradient = newton->gradient[i] + first;
            PUNC_EACH (p) {
                change[p] -= by_gradient[p] * gradient[p];
            }
        }
    }
}

static punc_status apply_jacobian(void *context, const double *in, double *out, punc_error *error)
{
    punc_newton *newton = context;
    const punc_status status =
        punc_grid_expand(newton->grid, in, newton->u, newton->gradient, newton->monitor, error);
    if (!status) {
        punc_grid_visit(newton->grid, linearize, newton);
        punc_grid_solve(newton->grid, newton->u, out);
        punc_long_add(newton->team, newton->unknowns, 1, in, out);
    }
    return status;
}

/* One Newton step, halved until psi stays real and the residual falls. */
static punc_status advance(punc_newton *newton, double tolerance, punc_state *state, misfit *now,
                           punc_error *error)
{
    const size_t unknowns = newton->unknowns;
    const misfit before = *now;
    /* Solving the linear problem beyond Newton's own quadratic error would be wasted. */
    const double goal = fmin(0.05, fmax(0.2 * tolerance / before.size, 0.1 * before.size));
    double reached = 0;
    punc_long_set(newton->team, unknowns, 1, newton->residual, newton->step);
    punc_status status = punc_gmres_solve(newton->gmres, apply_jacobian, newton, newton->step, goal,
                                          &reached, error);
    double move = 1;
    for (int halvings = 0; !status && halvings <= MAX_HALVINGS; halvings++) {
        punc_long_add(newton->team, unknowns, move, newton->step, newton->unknown);
        status = evaluate_residual(newton, state, now, error);
        if (now->length < before.length || now->size < ROUND_OFF_CEILING) {
            return status;
        }
        move = -fabs(move) / 2;
    }
    return status
               ? status
               : PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                           "Newton's method stalled at a residual of %.1e; " REMEDY, before.size);
}

static punc_status iterate(punc_newton *newton, double tolerance, punc_state *state,
                           punc_error *error)
{
    misfit now;
    punc_status status = evaluate_residual(newton, state, &now, error);
    if (!status && isinf(now.size)) { /* the guess is unphysical, but u = 0 never is */
        memset(newton->unknown, 0, sizeof(double) * newton->unknowns);
        status = evaluate_residual(newton, state, &now, error);
    }
    for (int step = 0; !status && now.size > tolerance; step++) {
        if (step == MAX_NEWTON_STEPS || isinf(now.size)) {
            return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                             "Newton's method left a residual of %.1e after %d steps; " REMEDY,
                             now.size, step);
        }
        const double before = now.size;
        status = advance(newton, tolerance, state, &now, error);
        if (now.size < ROUND_OFF_CEILING && now.size > before / 4) {
            break;
        }
    }
    state->error = RESIDUAL_GAIN * now.size;
    return status;
}

punc_status punc_newton_solve(punc_newton *newton, double tolerance, punc_state *state,
                              punc_error *error)
{
    newton->system = &state->system;
    const punc_status status = iterate(newton, tolerance / RESIDUAL_GAIN, state, error);
    if (!status && !(punc_grid_store(newton->grid, newton->unknown, &state->series) &&
                     punc_series_at_punctures(&state->series, state->u_at_puncture))) {
        return punc_out_of_memory(error);
    }
    return status;
}

punc_status punc_newton_compare(punc_newton *newton, const punc_series *a, const punc_series *b,
                                double *difference, punc_error *error)
{
    if (!punc_grid_load(newton->grid, a, newton->residual) ||
        !punc_grid_load(newton->grid, b, newton->step)) {
        return punc_out_of_memory(error);
    }
    punc_long_add(newton->team, newton->unknowns, -1, newton->residual, newton->step);
    const punc_status status = punc_grid_expand(newton->grid, newton->step, newton->u,
                                                (double *const[3]){0}, newton->monitor, error);
    *difference = relative_size(newton);
    return status;
}

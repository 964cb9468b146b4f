#include "solver/newton.h"

#include "base/error.h"
#include "numerics/gmres.h"
#include "numerics/matrix.h"
#include "physics/hamiltonian.h"
#include "solver/ladder.h"
#include "spectral/grid.h"

#include <string.h>

enum { MAX_NEWTON_STEPS = 80, MAX_KRYLOV_STEPS = 20, MAX_HALVINGS = 12 };

/* A residual below this that has stopped falling is round-off. */
#define ROUND_OFF_CEILING 1e-11

/* The error that a residual can cause. The ADM mass is the worst: its integrand goes as psi^-7. */
#define RESIDUAL_GAIN 10

#define REMEDY "give a finer resolution, or less extreme spins, charges and momenta"

struct punc_newton {
    const punc_monitor *monitor;
    punc_grid *grid;
    punc_gmres *gmres;
    size_t unknowns;
    size_t nodes;
    double *unknown; /* owns the memory of all the arrays */
    double *residual;
    double *step;
    double *u; /* nodal, like the rest; the gradients are NULL without charge */
    double *gradient[3];
    punc_source source;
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

static punc_status check_memory(const punc_atlas *atlas, const int n[3],
                                const punc_monitor *monitor, punc_error *error)
{
    /* In doubles for each node: the Krylov basis, the arrays here, and the grid's and series' own.
     */
    const double each =
        MAX_KRYLOV_STEPS + 1 + 13 + 8 + (atlas->count > 1 ? 16.0 / atlas->count : 0);
    return punc_check_memory(atlas, n, each, monitor, error);
}

static bool allocate(punc_newton *newton, bool charged)
{
    const size_t unknowns = newton->unknowns = punc_grid_unknowns(newton->grid);
    const size_t nodes = newton->nodes = punc_grid_nodes(newton->grid);
    newton->gmres = punc_gmres_create(unknowns, MAX_KRYLOV_STEPS);
    newton->unknown = punc_aligned(sizeof(double) * (3 * unknowns + (charged ? 10 : 4) * nodes));
    if (!newton->gmres || !newton->unknown) {
        return false;
    }
    newton->residual = newton->unknown + unknowns;
    newton->step = newton->residual + unknowns;
    newton->u = newton->step + unknowns;
    newton->source.value = newton->u + nodes;
    newton->source.by_value = newton->u + 2 * nodes;
    newton->source.sensitivity = newton->u + 3 * nodes;
    for (int i = 0; i < 3 && charged; i++) {
        newton->gradient[i] = newton->u + (4 + i) * nodes;
        newton->source.by_gradient[i] = newton->u + (7 + i) * nodes;
    }
    return true;
}

punc_status punc_newton_create(const punc_system *system, const punc_atlas *atlas,
                               const int resolution[3], const punc_series *guess,
                               const punc_monitor *monitor, punc_newton **newton, punc_error *error)
{
    *newton = NULL;
    punc_status status = check_memory(atlas, resolution, monitor, error);
    if (status) {
        return status;
    }
    punc_newton *made = calloc(1, sizeof *made);
    if (!made) {
        return punc_out_of_memory(error);
    }
    made->monitor = monitor;
    status = punc_grid_create(atlas, resolution, &made->grid, error);
    if (!status && !(allocate(made, punc_system_is_charged(system)) &&
                     punc_grid_load(made->grid, guess, made->unknown))) {
        status = punc_out_of_memory(error);
    }
    if (status) {
        punc_newton_free(made);
        return status;
    }
    *newton = made;
    return PUNC_OK;
}

static punc_status expand(punc_newton *newton, const double *unknown, punc_error *error)
{
    return punc_grid_expand(newton->grid, unknown, newton->u, newton->gradient, newton->monitor,
                            error);
}

/* Evaluates the source and its linearisation at newton->u. False if psi is not real there. */
static bool evaluate_source(punc_newton *newton, const punc_system *system)
{
    punc_background background;
    for (size_t first = 0; first < newton->nodes; first += PUNC_BATCH) {
        punc_correction u = {.value = newton->u + first};
        punc_source source = {.value = newton->source.value + first,
                              .by_value = newton->source.by_value + first,
                              .sensitivity = newton->source.sensitivity + first};
        for (int i = 0; i < 3 && newton->gradient[i]; i++) {
            u.gradient[i] = newton->gradient[i] + first;
            source.by_gradient[i] = newton->source.by_gradient[i] + first;
        }
        punc_grid_offsets(newton->grid, first, background.normal);
        punc_background_complete(&background, system, (punc_smoothing){0});
        if (!punc_hamiltonian_source(&background, &u, &source)) {
            return false;
        }
    }
    return true;
}

/* The size of the change newton->u as a relative error; NaN if any of it is not finite. */
PUNC_VECTORIZED static double relative_size(const punc_newton *newton)
{
    punc_batch largest = {0};
    punc_batch poison = {0};
    for (size_t first = 0; first < newton->nodes; first += PUNC_BATCH) {
        const double *change = newton->u + first;
        const double *sensitivity = newton->source.sensitivity + first;
        PUNC_EACH (p) {
            largest[p] = punc_max(fabs(change[p]) * sensitivity[p], largest[p]);
            poison[p] += 0 * change[p];
        }
    }
    double size = 0;
    for (int p = 0; p < PUNC_BATCH; p++) {
        size = punc_max(largest[p], size) + poison[p];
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
    const punc_status status = expand(newton, newton->unknown, error);
    if (status || !evaluate_source(newton, &state->system)) {
        return status;
    }
    const size_t unknowns = newton->unknowns;
    state->source_integral = punc_grid_integrate(newton->grid, newton->source.value);
    punc_grid_solve(newton->grid, newton->source.value, newton->residual);
    punc_add_scaled(unknowns, -1, newton->unknown, newton->residual);
    punc_grid_parts(newton->grid, newton->residual, newton->u);
    const double size = relative_size(newton);
    if (isfinite(size)) {
        *result = (misfit){size, punc_length(unknowns, newton->residual)};
    }
    return PUNC_OK;
}

/* Replaces the change newton->u by minus the change that it makes in the source. */
PUNC_VECTORIZED static void linearize(const punc_newton *newton)
{
    for (size_t first = 0; first < newton->nodes; first += PUNC_BATCH) {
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
    const punc_status status = expand(newton, in, error);
    if (!status) {
        linearize(newton);
        punc_grid_solve(newton->grid, newton->u, out);
        punc_add_scaled(newton->unknowns, 1, in, out);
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
    memcpy(newton->step, newton->residual, sizeof(double) * unknowns);
    punc_status status = punc_gmres_solve(newton->gmres, apply_jacobian, newton, newton->step, goal,
                                          &reached, error);
    double move = 1;
    for (int halvings = 0; !status && halvings <= MAX_HALVINGS; halvings++) {
        punc_add_scaled(unknowns, move, newton->step, newton->unknown);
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
    punc_add_scaled(newton->unknowns, -1, newton->residual, newton->step);
    const punc_status status = punc_grid_expand(newton->grid, newton->step, newton->u,
                                                (double *const[3]){0}, newton->monitor, error);
    *difference = relative_size(newton);
    return status;
}

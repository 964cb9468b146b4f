#include "flat/refine.h"

#include "base/error.h"
#include "control/ladder.h"
#include "control/resolution.h"
#include "flat/newton.h"
#include "flat/targets.h"
#include "physics/background.h"
#include "physics/masses.h"

enum { MAX_SEARCH_STEPS = 60 };

#define ROUND_OFF 1e-14

/* While the bare masses are still moving, u need only be good to this share of their move. */
#define SHARE_OF_MOVE 1e-3

typedef struct refinement {
    const punc_problem *problem;
    punc_monitor *monitor;
    punc_targets targets;
    punc_newton *newton;
    punc_state fine;
    punc_state coarse;
} refinement;

/* Makes a new grid at the first step, or if the bare masses have left the old one's scales behind.
 */
static punc_status fit_grid(refinement *run, const int resolution[3], bool first, punc_error *error)
{
    const punc_atlas atlas = punc_atlas_for(&run->fine.system, run->problem->solver);
    if (!first && punc_atlas_drift(&atlas, punc_newton_atlas(run->newton)) < 2) {
        return PUNC_OK;
    }
    const punc_series *guess = first ? &run->coarse.series : &run->fine.series;
    return punc_newton_regrid(&run->fine.system, &atlas, resolution, guess, run->monitor,
                              &run->newton, error);
}

/* Solves for u at the present bare masses, which are uncertain by `move`, and moves them on. */
static punc_status search_step(refinement *run, double tolerance, double move, bool *done,
                               punc_error *error)
{
    const double leverage = punc_targets_leverage(&run->targets);
    const double rough = fmax(tolerance, SHARE_OF_MOVE * move);
    punc_status status = punc_newton_solve(run->newton, rough * leverage, &run->fine, error);
    if (status) {
        return status;
    }
    const bool exact_enough = rough == tolerance || run->fine.error <= tolerance * leverage;
    const bool judged = run->targets.count && run->problem->tolerance > 0;
    const double grid_error = judged ? punc_series_tail(&run->fine.series) : 0;
    status = punc_targets_advance(&run->targets, tolerance, grid_error, run->monitor, &run->fine,
                                  done, error);
    *done = *done && exact_enough;
    return status;
}

static punc_status solve_grid(void *context, const int resolution[3], double tolerance,
                              punc_error *error)
{
    refinement *run = context;
    punc_series_release(&run->coarse.series);
    run->coarse = run->fine;
    run->fine.series.coefficients = NULL;
    const bool searched = run->targets.count && run->coarse.series.coefficients;
    double move = searched ? punc_series_tail(&run->coarse.series) : 0;
    for (int step = 0; step < MAX_SEARCH_STEPS; step++) {
        bool done = false;
        punc_status status = fit_grid(run, resolution, step == 0, error);
        if (!status) {
            status = search_step(run, tolerance, move, &done, error);
        }
        if (status || done) {
            return status;
        }
        move = punc_targets_last_move(&run->targets);
    }
    return PUNC_FAIL(
        error, PUNC_NOT_CONVERGED, NULL,
        "the bare masses did not settle in %d steps; a target may lie at the very edge "
        "of what conformally flat data can reach",
        MAX_SEARCH_STEPS);
}

static double relative_change(double a, double b)
{
    return fabs(a - b) / fabs(a);
}

/* The relative change of sqrt(m^2 - q^2), which is that of psi at the puncture. It bounds that of
 * the bare mass m. */
static double throat_change(const punc_body *a, const punc_body *b)
{
    return a->mass == b->mass ? 0 : fabs(a->mass - b->mass) * a->mass / punc_attraction(a, a);
}

/* The largest relative change, between the grids, of the ADM and puncture masses. */
static double physical_mass_change(const punc_state *a, const punc_state *b)
{
    double change = relative_change(punc_adm_quantities(&a->system, a->source_integral).mass,
                                    punc_adm_quantities(&b->system, b->source_integral).mass);
    for (int n = 0; n < a->system.count; n++) {
        change =
            fmax(change, relative_change(punc_puncture_mass(&a->system, n, a->u_at_puncture[n]),
                                         punc_puncture_mass(&b->system, n, b->u_at_puncture[n])));
    }
    return change;
}

/* Adds the grid's share to the fine state's error, and judges the targets by it. */
static punc_status estimate_error(void *context, double unseen, double *estimate, punc_error *error)
{
    refinement *run = context;
    punc_state *fine = &run->fine;
    double change = 0;
    const punc_status status =
        punc_newton_compare(run->newton, &fine->series, &run->coarse.series, &change, error);
    if (status) {
        return status;
    }
    if (!isfinite(change + fine->source_integral)) {
        return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL, "the solution is not finite");
    }
    const double mass_change = physical_mass_change(fine, &run->coarse);
    change = fmax(change, mass_change);
    for (int n = 0; n < fine->system.count; n++) {
        change =
            fmax(change, throat_change(&fine->system.bodies[n], &run->coarse.system.bodies[n]));
    }
    fine->error += change + unseen + ROUND_OFF;
    *estimate = fine->error;
    const bool last = fine->error <= run->problem->tolerance || run->problem->tolerance == 0;
    return punc_targets_verdict(&run->targets, last ? 0 : 10 * mass_change, error);
}

static void restart(void *context, int resolution[3])
{
    refinement *run = context;
    punc_series_release(&run->fine.series);
    const punc_atlas atlas = punc_atlas_for(&run->fine.system, run->problem->solver);
    punc_first_resolution(&atlas, resolution);
}

static punc_status check_memory(void *context, const int resolution[3], punc_error *error)
{
    const refinement *run = context;
    const punc_atlas atlas = punc_atlas_for(&run->fine.system, run->problem->solver);
    return punc_newton_check_memory(&atlas, resolution, run->monitor, error);
}

static bool plan(void *context, punc_rung *rung)
{
    const refinement *run = context;
    const double leverage = punc_targets_leverage(&run->targets);
    /* To confirm that a target is out of reach, a grid need only resolve by how much. */
    rung->goal = fmax(rung->goal, fmin(punc_targets_excess(&run->targets) / 100, 1e-4));
    const bool possible = punc_next_resolution(&run->fine.series, rung->goal * leverage,
                                               rung->resolution, &rung->unseen);
    rung->unseen /= leverage;
    return possible;
}

punc_status punc_refine(const punc_problem *problem, punc_monitor *monitor, punc_state *state,
                        punc_error *error)
{
    refinement run = {.problem = problem, .monitor = monitor};
    punc_targets_start(&run.targets, problem, &run.fine.system);
    const punc_climber climber = {restart, check_memory, plan, solve_grid, estimate_error};
    const punc_status status = punc_climb(problem, &climber, &run, monitor, error);
    punc_targets_release(&run.targets);
    punc_newton_free(run.newton);
    punc_series_release(&run.coarse.series);
    if (status) {
        punc_series_release(&run.fine.series);
    }
    *state = run.fine;
    return status;
}

#include "control/ladder.h"

#include "base/error.h"
#include "control/resolution.h"

#include <stdio.h>
#include <string.h>

enum { MAX_STALLED_GRIDS = 3, FIRST_GRID_ATTEMPTS = 3 };

#define ITERATION_SHARE 0.1 /* of the tolerance; the rest is the grid's */
#define FIRST_GRID_TOLERANCE 1e-5
#define ADVICE_MARGIN 2 /* a looser tolerance takes other grids, whose errors differ a little */

typedef struct ladder {
    const punc_problem *problem;
    const punc_climber *climber;
    void *run;
    punc_monitor *monitor;
} ladder;

static punc_status solve(const ladder *l, const int resolution[3], double tolerance,
                         punc_error *error)
{
    memcpy(l->monitor->progress.resolution, resolution, sizeof l->monitor->progress.resolution);
    return l->climber->solve(l->run, resolution, tolerance, error);
}

static punc_status estimate(const ladder *l, double unseen, punc_error *error)
{
    return l->climber->estimate(l->run, unseen, &l->monitor->progress.estimated_error, error);
}

static punc_status solve_at_resolution(const ladder *l, punc_error *error)
{
    int coarser[3];
    punc_coarser_resolution(l->problem->resolution, coarser);
    const double tolerance = ITERATION_SHARE * PUNC_MIN_TOLERANCE;
    int unused[3];
    punc_status status = l->climber->check_memory(l->run, l->problem->resolution, error);
    if (status) {
        return status;
    }
    status = PUNC_NOT_CONVERGED;
    /* A solver may go about it differently the second time. */
    for (int attempt = 0; attempt < 2 && status == PUNC_NOT_CONVERGED; attempt++) {
        l->climber->restart(l->run, unused);
        status = solve(l, coarser, tolerance, error);
    }
    if (!status) {
        punc_monitor_reach(l->monitor, 0.3);
        status = solve(l, l->problem->resolution, tolerance, error);
    }
    return status ? status : estimate(l, 0, error);
}

/* Fails with `status`, saying what was reached, what stood in the way and what would work. */
static punc_status fall_short(const ladder *l, punc_status status, double best,
                              const char *obstacle, punc_error *error)
{
    const int *n = l->monitor->progress.resolution;
    const bool limited = status != PUNC_TOLERANCE_NOT_MET;
    const double enough = punc_rounded_up(ADVICE_MARGIN * best, 1);
    char advice[128];
    if (enough <= PUNC_MAX_TOLERANCE) {
        snprintf(advice, sizeof advice, "%s for a tolerance of %g",
                 limited ? "Raise the limit, or ask" : "Ask", enough);
    } else {
        snprintf(advice, sizeof advice, "No tolerance is loose enough for that. %s",
                 limited ? "Raise the limit" : "Slower or more distant holes are easier");
    }
    return PUNC_FAIL(error, status, "tolerance",
                     "%g was not met: %s. The least estimated error was %.1e, on grids up to "
                     "%d x %d x %d. %s",
                     l->problem->tolerance, obstacle, best, n[0], n[1], n[2], advice);
}

/* On a grid that is far too coarse, the discrete equation may have no solution at all. */
static punc_status solve_first_grid(const ladder *l, punc_error *error)
{
    const double tolerance = fmax(ITERATION_SHARE * l->problem->tolerance, FIRST_GRID_TOLERANCE);
    punc_status status = PUNC_NOT_CONVERGED;
    for (int attempt = 0; attempt < FIRST_GRID_ATTEMPTS && status == PUNC_NOT_CONVERGED;
         attempt++) {
        int resolution[3];
        l->climber->restart(l->run, resolution);
        resolution[0] += attempt * resolution[0] / 2;
        resolution[1] += attempt * resolution[1] / 2;
        status = solve(l, resolution, tolerance, error);
    }
    return status;
}

static punc_status solve_to_tolerance(const ladder *l, punc_error *error)
{
    const double tolerance = l->problem->tolerance;
    double best = INFINITY;
    punc_status status = solve_first_grid(l, error);
    for (int stalled = 0; !status && best > tolerance;) {
        punc_rung rung = {.goal = tolerance};
        if (stalled == MAX_STALLED_GRIDS) {
            return fall_short(l, PUNC_TOLERANCE_NOT_MET, best, "finer grids no longer help", error);
        }
        if (!l->climber->plan(l->run, &rung)) {
            return fall_short(l, PUNC_TOLERANCE_NOT_MET, best, "a finer grid would pass the limit",
                              error);
        }
        const punc_progress before = l->monitor->progress;
        status = solve(l, rung.resolution, ITERATION_SHARE * rung.goal, error);
        if (!status) {
            status = estimate(l, rung.unseen, error);
        }
        if ((status == PUNC_NO_MEMORY || status == PUNC_TIME_LIMIT) && isfinite(best) && error) {
            l->monitor->progress = before;
            error->message[strcspn(error->message, ";")] = 0; /* the cause, without its advice */
            return fall_short(l, status, best, error->message, error);
        }
        const double reached = l->monitor->progress.estimated_error;
        stalled = reached < 0.7 * best ? 0 : stalled + 1;
        best = fmin(best, reached);
        punc_monitor_reach(l->monitor, 0.8 * fmin(1, log(best) / log(tolerance)));
    }
    return status;
}

punc_status punc_climb(const punc_problem *problem, const punc_climber *climber, void *run,
                       punc_monitor *monitor, punc_error *error)
{
    const ladder l = {problem, climber, run, monitor};
    return problem->tolerance > 0 ? solve_to_tolerance(&l, error) : solve_at_resolution(&l, error);
}

punc_status punc_check_memory(const punc_atlas *atlas, const int resolution[3], double doubles,
                              const punc_monitor *monitor, punc_error *error)
{
    const int *n = resolution;
    const double bytes = sizeof(double) * doubles * atlas->count * n[0] * n[1] * n[2];
    const double limit = monitor ? (double)monitor->control.memory_limit : 0;
    if (limit > 0 && bytes > limit) {
        return PUNC_FAIL(error, PUNC_NO_MEMORY, NULL,
                         "a grid of %d x %d x %d needs %.0f MiB, and the limit is %.0f MiB; "
                         "raise the limit, or ask for less accuracy",
                         n[0], n[1], n[2], ceil(bytes / 0x1p20), limit / 0x1p20);
    }
    return punc_monitor_announce(monitor, (size_t)bytes, error);
}

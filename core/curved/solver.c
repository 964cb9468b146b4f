/* The solve takes place about the center of mass, in the axes of the charts. So a rotation or a
 * shift of the request changes nothing, and a mirror plane is a coordinate plane. */
#include "curved/solver.h"

#include "base/error.h"
#include "control/resolution.h"
#include "curved/iteration.h"
#include "curved/matching.h"
#include "curved/planning.h"

enum { MAX_MATCHING_STEPS = 60, MATCHING_PATIENCE = 4 };

/* K converges slowly on the axis, where there are no nodes. So the finer grid can be as far from
 * the truth as from the coarser one. */
#define MARGIN 1.5

#define ROUND_OFF 1e-13
#define NOISE_CEILING 1e-6 /* below it, a misfit that has stopped falling is noise */

/* The constraints are solved to this share of the seeds' last misfit. */
#define INNER_SHARE 1e-3

typedef struct level {
    punc_curved data;
    punc_adm adm;
} level;

typedef struct climb {
    const punc_problem *problem;
    punc_monitor *monitor;
    punc_system wanted; /* in the charts' axes, like everything below */
    bool mirrored;
    int attempts; /* at the first grid */
    punc_matching matching;
    punc_iteration *iteration;
    level fine;
    level coarse;
    double expected; /* how far the next grid will move the seeds */
    punc_planner planner;
} climb;

/* The charts for these holes. Their nodes cluster on twice the throat's radius: deeper in a long
 * throat, and less deep for a fast hole, whose flattened field needs them further out. In the
 * longest throats a spherical chart's usual Poisson solver is too far from the inverse of the weak
 * form to iterate with, so a second attempt takes the exact inverse, which needs more nodes. */
static punc_atlas atlas_of(const climb *run)
{
    punc_atlas atlas = punc_atlas_for(&run->wanted, run->problem->solver);
    atlas.mirrored = run->mirrored;
    for (int n = 0; n < atlas.count; n++) {
        atlas.charts[n].consistent = run->attempts > 1;
        atlas.charts[n].frame = (punc_frame){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    }
    for (int n = 0; n < run->wanted.count; n++) {
        const punc_seed_hole *hole = &run->fine.data.seeds.holes[n];
        const double length = 2 * hole->throat * fmin(pow(6 * hole->throat / hole->mass, 0.6), 1) *
                              pow(hole->lorentz, 1.5);
        if (punc_atlas_is_spherical(&atlas)) {
            atlas.charts[n].scale[0] = length;
        } else {
            atlas.charts[0].scale[n] = length;
        }
    }
    return atlas;
}

/* Solves and matches on the present grid. */
static punc_status match(climb *run, double tolerance, punc_error *error)
{
    punc_curved *data = &run->fine.data;
    /* What the iteration leaves is magnified in K much as the grid's tail is. */
    const double caution = fmax(1, run->planner.gain / 5);
    double best = INFINITY;
    double misfit = run->expected;
    punc_matching_refine(&run->matching);
    punc_status status = punc_iteration_seed(run->iteration, &data->seeds, error);
    for (int step = 0, idle = 0; step < MAX_MATCHING_STEPS && !status; step++) {
        const double accuracy = fmax(tolerance / 2, fmin(INNER_SHARE * misfit, 1e-3));
        status = punc_iteration_solve(run->iteration,
                                      accuracy <= tolerance ? accuracy / caution : accuracy, data,
                                      &run->fine.adm, error);
        if (!status) {
            status = punc_matching_measure(&run->matching, data, &run->fine.adm, accuracy,
                                           tolerance, run->monitor, &misfit, error);
        }
        if (status) {
            return status;
        }
        idle = misfit < 0.7 * best ? 0 : idle + 1;
        best = fmin(best, misfit);
        const bool settled =
            misfit <= tolerance || (idle >= MATCHING_PATIENCE && misfit < NOISE_CEILING);
        if (settled && accuracy <= tolerance) {
            data->state.error += misfit + run->matching.doubt;
            return PUNC_OK;
        }
        if (misfit > accuracy) {
            status = punc_matching_advance(&run->matching, data, error);
            status = status ? status : punc_iteration_seed(run->iteration, &data->seeds, error);
        }
        misfit = settled ? 0 : misfit;
    }
    return status ? status
                  : PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                              "the seeds' masses and momenta did not settle, and stayed %.1e from "
                              "the request. Work in the center-of-momentum frame, or move the "
                              "holes apart",
                              best);
}

static punc_status solve_grid(void *context, const int resolution[3], double tolerance,
                              punc_error *error)
{
    climb *run = context;
    punc_curved *data = &run->fine.data;
    punc_curved_release(&run->coarse.data);
    run->coarse = run->fine;
    data->state.series.coefficients = NULL;
    for (int i = 0; i < 3; i++) {
        data->vector[i].coefficients = NULL;
    }
    const punc_atlas atlas = atlas_of(run);
    punc_curved guess = {.seeds = data->seeds};
    const bool saved = !run->iteration || punc_iteration_save(run->iteration, &guess);
    punc_iteration_free(run->iteration);
    run->iteration = NULL;
    const punc_status status = saved ? punc_iteration_create(&atlas, resolution, &guess,
                                                             run->monitor, &run->iteration, error)
                                     : punc_out_of_memory(error);
    punc_curved_release(&guess);
    return status ? status : match(run, tolerance, error);
}

/* Spinning holes need more angles than flat data, even to show how their coefficients decay. */
static void restart(void *context, int resolution[3])
{
    climb *run = context;
    punc_iteration_free(run->iteration);
    run->iteration = NULL;
    run->attempts++;
    const punc_atlas atlas = atlas_of(run);
    punc_first_resolution(&atlas, resolution);
    resolution[1] += punc_atlas_is_spherical(&atlas) ? 2 : 8;
    resolution[2] = 16;
}

static punc_status check_memory(void *context, const int resolution[3], punc_error *error)
{
    const climb *run = context;
    const punc_atlas atlas = atlas_of(run);
    return punc_iteration_check_memory(&atlas, resolution, run->monitor, error);
}

static bool plan(void *context, punc_rung *rung)
{
    climb *run = context;
    const bool possible = punc_plan_grid(&run->planner, &run->fine.data, rung);
    run->expected = run->planner.tail;
    return possible;
}

static punc_status estimate_error(void *context, double unseen, double *estimate, punc_error *error)
{
    climb *run = context;
    punc_curved *fine = &run->fine.data;
    punc_change change;
    const punc_status status =
        punc_iteration_compare(run->iteration, fine, &run->coarse.data, &change, error);
    if (status) {
        return status;
    }
    const double masses = fabs(1 - run->coarse.adm.mass / run->fine.adm.mass);
    if (!isfinite(masses)) {
        return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL, "the solution is not finite");
    }
    const double grid =
        fmax(fmax(change.metric, masses), run->matching.total_mass * change.curvature);
    punc_planner_learn(&run->planner, grid);
    *estimate = fine->state.error += MARGIN * grid + unseen + ROUND_OFF;
    return PUNC_OK;
}

static void turn_back(const punc_frame *frame, double vector[3])
{
    const double own[3] = {vector[0], vector[1], vector[2]};
    punc_from_frame(frame, own, vector);
}

/* The holes as seen from their center of mass, which it sets, in a frame. With a mirror, what
 * round-off leaves across it is cleared. */
static punc_system seen_in(const punc_system *system, const punc_atlas *atlas, double center[3])
{
    const punc_frame *frame = &atlas->charts[0].frame;
    const double *first = system->bodies[0].position;
    punc_system seen = *system;
    double total = 0;
    double mean[3] = {0};
    for (int n = 0; n < system->count; n++) {
        const punc_body *from = &system->bodies[n];
        punc_body *body = &seen.bodies[n];
        double offset[3];
        punc_subtract(from->position, first, offset);
        punc_to_frame(frame, offset, body->position);
        punc_to_frame(frame, from->momentum, body->momentum);
        punc_to_frame(frame, from->spin, body->spin);
        if (atlas->mirrored) {
            body->position[1] = body->momentum[1] = body->spin[0] = body->spin[2] = 0;
        }
        if (system->count == 2) {
            body->position[0] = body->position[1] = 0;
        }
        total += body->mass;
        for (int i = 0; i < 3; i++) {
            mean[i] += body->mass / total * (body->position[i] - mean[i]);
        }
    }
    for (int n = 0; n < system->count; n++) {
        punc_subtract(seen.bodies[n].position, mean, seen.bodies[n].position);
    }
    punc_from_frame(frame, mean, center);
    for (int i = 0; i < 3; i++) {
        center[i] += first[i];
    }
    return seen;
}

/* Puts a solution into the caller's axes, which are those of `home`'s holes and charts. */
static void bring_home(const punc_system *home, const punc_atlas *atlas, const double center[3],
                       punc_curved *data, punc_adm *adm)
{
    const punc_frame *frame = &atlas->charts[0].frame;
    for (int n = 0; n < home->count; n++) {
        punc_body *body = &data->state.system.bodies[n];
        punc_seed_hole *hole = &data->seeds.holes[n];
        const punc_body seed = hole->body;
        *body = home->bodies[n];
        body->mass = seed.mass;
        hole->body = *body;
        punc_from_frame(frame, seed.momentum, hole->body.momentum);
        turn_back(frame, hole->swirl);
        punc_seed_complete(hole);
    }
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        punc_series *series = row ? &data->vector[row - 1] : &data->state.series;
        for (int n = 0; n < atlas->count; n++) {
            punc_chart *chart = &series->atlas.charts[n];
            chart->frame = *frame;
            memcpy(chart->focus, atlas->charts[n].focus, sizeof chart->focus);
        }
    }
    double orbital[3];
    turn_back(frame, adm->momentum);
    turn_back(frame, adm->angular_momentum);
    punc_cross(center, adm->momentum, orbital);
    for (int i = 0; i < 3; i++) {
        adm->angular_momentum[i] += orbital[i];
    }
}

punc_status punc_solve_curved(const punc_problem *problem, punc_monitor *monitor, punc_curved *data,
                              punc_adm *adm, punc_error *error)
{
    static const punc_climber climber = {restart, check_memory, plan, solve_grid, estimate_error};
    const punc_system *system = &problem->system;
    if (system->count == 1) {
        data->state.system = *system;
        punc_seeds_of(system, &data->seeds);
        *adm = punc_seeds_adm(&data->seeds);
        return punc_monitor_poll(monitor, error);
    }
    climb *run = calloc(1, sizeof *run);
    if (!run) {
        return punc_out_of_memory(error);
    }
    double center[3];
    const punc_atlas home = punc_atlas_for(system, problem->solver);
    run->problem = problem;
    run->monitor = monitor;
    run->wanted = seen_in(system, &home, center);
    run->mirrored = home.mirrored;
    run->expected = 0.1;
    run->planner = punc_planner_for(system);
    punc_status status = punc_matching_start(&run->matching, &run->wanted, &run->fine.data, error);
    if (!status) {
        status = punc_climb(problem, &climber, run, monitor, error);
    }
    *data = run->fine.data;
    *adm = run->fine.adm;
    if (!status) {
        bring_home(system, &home, center, data, adm);
    }
    punc_iteration_free(run->iteration);
    punc_matching_release(&run->matching);
    punc_curved_release(&run->coarse.data);
    free(run);
    return status;
}

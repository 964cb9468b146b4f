/* The derivative of a solution's measures by one number x of its request. Enter at
 * punc_solution_derivative.
 *
 * The request is solved again at x + k h, for k from -2 to 2, on one frozen grid that is finer than
 * the solution's. With D(s) the central difference over x - s and x + s, the derivative is
 * (4 D(h) - D(2h)) / 3. Its error has four parts:
 *
 *   truncation  |D(h) - D(2h)| / 3, which is the error of D(h) and far above that of the result
 *   roughness   the fourth difference over 2h: noise from the iterations, or a kink as in |S|
 *   grid        twice the change of D(h) on a coarser grid
 *   round-off   which the others miss when the solves happen to err alike
 *
 * A horizon adds the error of its finder. Only punc_solve is used, so every kind of data has
 * derivatives.
 */
#include "base/error.h"
#include "base/monitor.h"
#include "derivatives/numbers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_STEP 5e-4 /* of the number's scale */
#define STEP_FACTOR 8
#define GOAL 3e-7 /* for the masses, relative; a worse error is worth another step size */
#define ROUND_OFF 1e-13

enum { MAX_ATTEMPTS = 3 };
enum { FAR_BELOW, BELOW, CENTER, ABOVE, FAR_ABOVE, COARSE_BELOW, COARSE_ABOVE, POINT_COUNT };

typedef struct stencil {
    const punc_summary *summary;
    punc_number number;
    punc_monitor monitor;
    int fine[3], coarse[3]; /* all 0 for exact data */
    int point;              /* the one being solved */
    double step;
    punc_measures points[POINT_COUNT];
    int horizon_count; /* at the center */
    punc_derivative trial;
} stencil;

/* ---- Solving at the points ---- */

static void freeze_grids(stencil *s)
{
    static const int most[3] = {PUNC_MAX_RESOLUTION, PUNC_MAX_RESOLUTION,
                                PUNC_MAX_AZIMUTHAL_RESOLUTION};
    static const int least[3] = {12, 12, 6};
    const int *own = s->summary->resolution;
    for (int axis = 0; axis < 3 && own[0]; axis++) {
        const int wanted = own[axis] > least[axis] ? own[axis] : least[axis];
        const int growth = 2 * ((wanted + 7) / 8);
        s->fine[axis] = wanted + growth < most[axis] ? wanted + growth : most[axis];
        s->coarse[axis] = wanted + growth < most[axis] ? wanted : most[axis] * 3 / 4;
    }
}

static int forward_progress(void *context, const punc_progress *progress)
{
    stencil *s = context;
    punc_monitor_reach(&s->monitor, (s->point + progress->fraction) / POINT_COUNT);
    memcpy(s->monitor.progress.resolution, progress->resolution, sizeof progress->resolution);
    s->monitor.progress.stage = progress->stage;
    return punc_monitor_announce(&s->monitor, punc_progress_memory(progress), NULL) != PUNC_OK;
}

static void measure(const punc_solution *solution, punc_measures *measures)
{
    const punc_summary *summary = punc_solution_summary(solution);
    *measures = (punc_measures){.adm = summary->adm};
    memcpy(measures->holes, summary->holes, sizeof measures->holes);
    for (int k = 0; k < punc_solution_horizon_count(solution); k++) {
        measures->horizons[k] = *punc_solution_horizon(solution, k);
    }
}

static punc_status solve_point(stencil *s, int point, punc_error *error)
{
    static const double steps[POINT_COUNT] = {-2, -1, 0, 1, 2, -1, 1};
    punc_request request = s->summary->request;
    memcpy(request.resolution, point < COARSE_BELOW ? s->fine : s->coarse, sizeof s->fine);
    request.tolerance = s->fine[0] ? 0 : 10 * PUNC_MIN_TOLERANCE;
    punc_shift_number(&request, &s->number, steps[point] * s->step);
    const punc_control control = {.on_progress = forward_progress,
                                  .context = s,
                                  .memory_limit = s->monitor.control.memory_limit,
                                  .skip_horizons = s->monitor.control.skip_horizons};
    if (s->summary->solver_revision != punc_request_revision(&s->summary->request)) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "this version solves the request differently from the one that made the "
                         "solution; solve it again, and differentiate that");
    }
    punc_solution *solution = NULL;
    s->point = point;
    punc_status status = punc_solve(&request, &control, &solution, NULL, error);
    if (status == PUNC_CANCELLED && s->monitor.control.time_limit > 0 &&
        punc_monitor_elapsed(&s->monitor) > s->monitor.control.time_limit) {
        return PUNC_FAIL(error, PUNC_TIME_LIMIT, NULL, "the time limit of %g s ran out; raise it",
                         s->monitor.control.time_limit);
    }
    if (!status) {
        measure(solution, &s->points[point]);
    }
    if (!status && point == CENTER) {
        s->horizon_count = punc_solution_horizon_count(solution);
    }
    punc_solution_free(solution);
    return status;
}

static punc_status solve_neighbours(stencil *s, punc_error *error)
{
    punc_status status = PUNC_OK;
    for (int point = 0; point < POINT_COUNT && !status; point++) {
        if (point >= COARSE_BELOW && !s->fine[0]) {
            s->points[point] = s->points[point == COARSE_BELOW ? BELOW : ABOVE];
        } else if (point != CENTER) {
            status = solve_point(s, point, error);
        }
    }
    return status;
}

/* ---- Differences ---- */

typedef struct difference {
    double value;
    double truncation, roughness, grid, round_off;
} difference;

static double *at(punc_measures *measures, size_t offset)
{
    return (double *)((char *)measures + offset);
}

/* Of the double at `offset` in the measures. */
static difference difference_at(stencil *s, size_t offset)
{
    double f[POINT_COUNT];
    for (int point = 0; point < POINT_COUNT; point++) {
        f[point] = *at(&s->points[point], offset);
    }
    const double h = s->step;
    const double near = (f[ABOVE] - f[BELOW]) / (2 * h);
    const double far = (f[FAR_ABOVE] - f[FAR_BELOW]) / (4 * h);
    const double fourth = (f[FAR_ABOVE] - f[CENTER]) + (f[FAR_BELOW] - f[CENTER]) -
                          4 * ((f[ABOVE] - f[CENTER]) + (f[BELOW] - f[CENTER]));
    return (difference){.value = near + (near - far) / 3,
                        .truncation = fabs(near - far) / 3,
                        .roughness = fabs(fourth) / (2 * h),
                        .grid = 2 * fabs((f[COARSE_ABOVE] - f[COARSE_BELOW]) / (2 * h) - near),
                        .round_off = ROUND_OFF * fabs(f[CENTER]) / h};
}

/* Fills the doubles from `offset` up to `end`, and returns whether they are all finite. */
static bool differentiate(stencil *s, size_t offset, size_t end)
{
    bool finite = true;
    for (; offset < end; offset += sizeof(double)) {
        const difference d = difference_at(s, offset);
        const double error = d.truncation + d.roughness + d.grid + d.round_off;
        *at(&s->trial.value, offset) = d.value;
        *at(&s->trial.error, offset) = error;
        finite = finite && isfinite(d.value + error);
    }
    return finite;
}

/* The dimension of a member of a horizon. */
static int mass_power(size_t member)
{
    const bool is_area =
        member == offsetof(punc_horizon, area) ||
        (member >= offsetof(punc_horizon, spin) && member < offsetof(punc_horizon, centroid));
    return member == offsetof(punc_horizon, dimensionless_spin) ? 0 : is_area ? 2 : 1;
}

static size_t horizon_offset(int k, size_t member)
{
    return offsetof(punc_measures, horizons) + (size_t)k * sizeof(punc_horizon) + member;
}

/* The finder may stop at the same order on both grids, so that their difference hides its error. */
static void add_error_of_finder(stencil *s, int k)
{
    const double share = s->points[CENTER].horizons[k].estimated_error;
    const double mass = s->points[CENTER].horizons[k].mass;
    for (size_t member = offsetof(punc_horizon, area);
         member < offsetof(punc_horizon, estimated_error); member += sizeof(double)) {
        const size_t offset = horizon_offset(k, member);
        const double size = fabs(*at(&s->points[CENTER], offset)) + pow(mass, mass_power(member));
        *at(&s->trial.error, offset) +=
            share * (fabs(*at(&s->trial.value, offset)) + size / s->number.scale);
    }
}

static void differentiate_horizon(stencil *s, int k)
{
    const punc_horizon *center = &s->points[CENTER].horizons[k];
    bool found = true;
    for (int point = 0; point < POINT_COUNT; point++) {
        const punc_horizon *there = &s->points[point].horizons[k];
        found = found && there->found && there->encloses == center->encloses;
    }
    found = found && differentiate(s, horizon_offset(k, offsetof(punc_horizon, area)),
                                   horizon_offset(k, offsetof(punc_horizon, estimated_error)));
    if (found) {
        add_error_of_finder(s, k);
    }
    punc_horizon *const both[] = {&s->trial.value.horizons[k], &s->trial.error.horizons[k]};
    for (int i = 0; i < 2; i++) {
        both[i]->encloses = center->encloses;
        both[i]->found = found;
        if (!found) {
            snprintf(both[i]->reason, sizeof both[i]->reason, "%s",
                     center->found ? "it is not found on both sides of this request"
                                   : center->reason);
        }
    }
}

static punc_status try_step(stencil *s, punc_error *error)
{
    const punc_status status = solve_neighbours(s, error);
    if (status) {
        return status;
    }
    s->trial = (punc_derivative){.step = s->step, .horizon_count = s->horizon_count};
    memcpy(s->trial.resolution, s->fine, sizeof s->fine);
    for (int k = 0; k < s->horizon_count; k++) {
        differentiate_horizon(s, k);
    }
    return differentiate(s, 0, offsetof(punc_measures, horizons))
               ? PUNC_OK
               : PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL, "the derivative is not finite");
}

/* ---- Choosing the step ---- */

/* Keeps the largest of each part of the error, relative to the natural size of the derivative. */
static void weigh(stencil *s, size_t offset, double mass, difference *worst)
{
    const difference d = difference_at(s, offset);
    const double size = fabs(d.value) + mass / s->number.scale;
    worst->truncation = fmax(worst->truncation, d.truncation / size);
    worst->roughness = fmax(worst->roughness, d.roughness / size);
    worst->grid = fmax(worst->grid, d.grid / size);
}

static difference error_of_masses(stencil *s)
{
    const punc_measures *center = &s->points[CENTER];
    difference worst = {0};
    weigh(s, offsetof(punc_measures, adm.mass), center->adm.mass, &worst);
    for (int n = 0; n < s->summary->hole_count; n++) {
        const size_t hole = offsetof(punc_measures, holes) + (size_t)n * sizeof(punc_solved_hole);
        const double mass = center->holes[n].puncture_mass;
        weigh(s, hole + offsetof(punc_solved_hole, bare_mass), mass, &worst);
        weigh(s, hole + offsetof(punc_solved_hole, puncture_mass), mass, &worst);
        if (s->trial.value.horizons[n].found) {
            weigh(s, horizon_offset(n, offsetof(punc_horizon, mass)), mass, &worst);
        }
    }
    return worst;
}

static bool is_out_of_range(punc_status status)
{
    return status == PUNC_INVALID || status == PUNC_TARGET_UNREACHABLE ||
           status == PUNC_NOT_CONVERGED;
}

/* Tries steps in the direction that the error points to, while that helps, and keeps the best. */
static punc_status search_step(stencil *s, punc_derivative *best, punc_error *error)
{
    double least = INFINITY;
    punc_error failure = {0};
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        const punc_status status = try_step(s, &failure);
        if (status && !is_out_of_range(status)) {
            if (error) {
                *error = failure;
            }
            return status;
        }
        if (status && isfinite(least)) {
            break;
        }
        if (status) {
            s->step /= STEP_FACTOR;
            continue;
        }
        const difference worst = error_of_masses(s);
        const double own = worst.truncation + worst.roughness;
        if (own >= least) {
            break;
        }
        least = own;
        *best = s->trial;
        if (own < fmax(GOAL, worst.grid)) {
            break;
        }
        s->step *= worst.truncation > worst.roughness ? 1.0 / STEP_FACTOR : STEP_FACTOR;
    }
    return isfinite(least)
               ? PUNC_OK
               : PUNC_FAIL(
                     error, failure.status, s->number.name,
                     "there is no derivative by this, as a change of %.1e leaves no solution (%s)",
                     2 * STEP_FACTOR * s->step, failure.message);
}

punc_status punc_solution_derivative(const punc_solution *solution, const char *name,
                                     const punc_control *control, punc_derivative *derivative,
                                     punc_error *error)
{
    stencil *s = calloc(1, sizeof *s);
    if (!s) {
        return punc_out_of_memory(error);
    }
    s->summary = punc_solution_summary(solution);
    punc_monitor_start(&s->monitor, control);
    freeze_grids(s);
    punc_status status = punc_find_number(s->summary, name, &s->number, error);
    status = status ? status : solve_point(s, CENTER, error);
    if (!status) {
        /* A power of two, so that adding it loses few digits. */
        s->step = exp2(round(log2(FIRST_STEP * s->number.scale)));
        status = search_step(s, derivative, error);
    }
    free(s);
    return status;
}

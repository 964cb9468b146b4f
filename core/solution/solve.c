/* From a request to a solution: choose the orbit, solve, find the horizons, and report in the
 * caller's units. Enter at punc_solve. */
#include "solution/solution.h"

#include "base/error.h"
#include "orbit/orbit.h"
#include "orbit/reach.h"

#include <stdlib.h>
#include <string.h>

/* Completes what the kind of data reported, in the caller's units. */
static void summarize(punc_solution *solution)
{
    const punc_state *state = &solution->data.state;
    const double unit = solution->unit;
    punc_summary *summary = &solution->summary;
    summary->solver_revision = punc_request_revision(&summary->request);
    summary->hole_count = state->system.count;
    for (int n = 0; n < state->system.count; n++) {
        const punc_body body = punc_body_scaled(&state->system.bodies[n], unit);
        punc_solved_hole *hole = &summary->holes[n];
        hole->bare_mass = body.mass;
        hole->puncture_mass *= unit;
        hole->puncture_mass_without_charge_term *= unit;
        hole->charge = body.charge;
        hole->magnetic_charge = body.magnetic_charge;
        memcpy(hole->position, body.position, sizeof hole->position);
        memcpy(hole->momentum, body.momentum, sizeof hole->momentum);
        memcpy(hole->spin, body.spin, sizeof hole->spin);
    }
    punc_scale_adm(&summary->adm, unit);
    memcpy(summary->resolution, state->series.resolution, sizeof summary->resolution);
    summary->estimated_error = state->error;
}

static punc_status solve_constraints(punc_solution *solution, punc_monitor *monitor,
                                     punc_error *error)
{
    punc_request request = solution->summary.request;
    punc_status status = punc_check_final_grid(&request, monitor, error);
    status = status ? status : punc_place_in_orbit(&request, monitor, error);
    if (status) {
        return status;
    }
    const punc_problem problem = punc_problem_of(&request);
    solution->unit = problem.unit;
    solution->data.kind = punc_kind_of(request.kind);
    return solution->data.kind->solve(&problem, monitor, &solution->data, &solution->summary,
                                      error);
}

static void scale_horizon(punc_horizon *m, double unit)
{
    double *const lengths[] = {&m->areal_radius,
                               &m->irreducible_mass,
                               &m->mass,
                               &m->charge,
                               &m->magnetic_charge,
                               &m->mean_coordinate_radius,
                               &m->min_coordinate_radius,
                               &m->max_coordinate_radius};
    double *const areas[] = {&m->area, &m->spin, &m->spin_gravitational, &m->spin_electromagnetic};
    for (size_t k = 0; k < sizeof lengths / sizeof *lengths; k++) {
        *lengths[k] *= unit;
    }
    for (size_t k = 0; k < sizeof areas / sizeof *areas; k++) {
        *areas[k] *= unit * unit;
    }
    for (int i = 0; i < 3; i++) {
        m->centroid[i] *= unit;
        m->center[i] *= unit;
        m->coordinate_spin[i] *= unit * unit;
    }
}

static punc_status find_horizons(punc_solution *solution, punc_monitor *monitor, punc_error *error)
{
    const punc_summary *summary = &solution->summary;
    const double tolerance = summary->request.tolerance > 0
                                 ? summary->request.tolerance
                                 : fmin(fmax(summary->estimated_error, 1e-11), 1e-6);
    monitor->progress.stage = "horizons";
    punc_monitor_reach(monitor, 0.8);
    const punc_status status = solution->data.kind->find_horizons(
        &solution->data, tolerance, monitor, solution->horizons, &solution->horizon_count, error);
    for (int k = 0; k < solution->horizon_count && !status; k++) {
        scale_horizon(&solution->horizons[k].measures, solution->unit);
    }
    return status;
}

punc_status punc_solve_with(punc_team *team, const punc_request *request,
                            const punc_control *control, punc_solution **solution,
                            punc_timing *timing, punc_error *error)
{
    punc_monitor monitor;
    punc_timing spent = {0};
    punc_solution *made = NULL;
    punc_monitor_start(&monitor, control);
    monitor.team = team;
    punc_status status = punc_request_check(request, error);
    if (!status) {
        made = calloc(1, sizeof *made);
        status = made ? PUNC_OK : punc_out_of_memory(error);
    }
    if (!status) {
        made->summary.request = *request;
        punc_request_normalize(&made->summary.request);
        status = solve_constraints(made, &monitor, error);
        spent.solve_seconds = punc_monitor_elapsed(&monitor);
    }
    if (!status) {
        summarize(made);
    }
    if (!status && !monitor.control.skip_horizons) {
        status = find_horizons(made, &monitor, error);
        spent.horizon_seconds = punc_monitor_elapsed(&monitor) - spent.solve_seconds;
    }
    if (status) {
        punc_solution_free(made);
        made = NULL;
    }
    if (timing) {
        *timing = spent;
    }
    *solution = made;
    return status;
}

punc_status punc_solve(const punc_request *request, const punc_control *control,
                       punc_solution **solution, punc_timing *timing, punc_error *error)
{
    return punc_solve_with(NULL, request, control, solution, timing, error);
}

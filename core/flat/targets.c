/* As the bare mass m of a spinning hole goes to 0 its mass M tends to a limit, and approaches it as
 * m^sqrt(7). So the search works with the variable (m / T)^sqrt(7)
 * and the misfit (M / T)^sqrt(7) - 1, for a target T. These are close to linear in each other all
 * the way to that limit, which also tells when a target lies beyond it. */
#include "flat/targets.h"

#include "base/error.h"
#include "flat/puncture_slice.h"
#include "numerics/matrix.h"
#include "physics/background.h"
#include "physics/masses.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define POWER 2.6457513110645906
#define ROUND_OFF 1e-14

static const punc_body *wanted(const punc_targets *search, int k)
{
    return &search->problem->system.bodies[search->hole[k]];
}

static bool wants_horizon_mass(const punc_targets *search, int k)
{
    return search->problem->mass_kinds[search->hole[k]] == PUNC_TARGET_HORIZON_MASS;
}

/* The bare mass must stay above the charge. */
static double floor_of(const punc_targets *search, int k)
{
    const punc_body *body = wanted(search, k);
    return pow(hypot(body->charge, body->magnetic_charge) / body->mass, POWER);
}

static void set_bare_masses(const punc_targets *search, punc_system *system)
{
    for (int k = 0; k < search->count; k++) {
        system->bodies[search->hole[k]].mass =
            wanted(search, k)->mass * pow(search->variable[k], 1 / POWER);
    }
}

/* From the binding to the other holes, and fits to lone spinning and moving ones. */
static double first_guess(const punc_targets *search, int k)
{
    const punc_body *body = wanted(search, k);
    const double gain =
        punc_puncture_mass(&search->problem->system, search->hole[k], 0) / body->mass;
    const double greatest_spin = wants_horizon_mass(search, k) ? 0.984 : 0.928;
    const double spin = punc_norm(body->spin) / (body->mass * body->mass) / greatest_spin;
    const double speed = punc_norm(body->momentum) / body->mass;
    const double variable = (1 - spin * spin) * pow(gain, -POWER) / (1 + speed * speed / 3);
    const double floor = floor_of(search, k);
    return fmax(variable, floor + 0.02 * (1 - floor));
}

/* A hole is heavier in a companion's potential, so it follows a change of the companion's mass. */
static void couple(punc_targets *search)
{
    for (int k = 0; k < search->count; k++) {
        const punc_body *body = wanted(search, k);
        for (int j = 0; j < search->count; j++) {
            const punc_body *other = wanted(search, j);
            const double reach = 2 * punc_distance(body->position, other->position);
            if (j != k) {
                search->jacobian[k][j] =
                    search->jacobian[j][j] * other->mass / (reach + other->mass);
            }
        }
    }
}

void punc_targets_start(punc_targets *search, const punc_problem *problem, punc_system *system)
{
    *search = (punc_targets){.problem = problem};
    for (int n = 0; n < problem->system.count; n++) {
        if (problem->mass_kinds[n] != PUNC_BARE_MASS) {
            const int k = search->count++;
            search->hole[k] = n;
            search->variable[k] = first_guess(search, k);
            search->jacobian[k][k] =
                pow(punc_puncture_mass(&problem->system, n, 0) / wanted(search, k)->mass, POWER);
        }
    }
    couple(search);
    *system = problem->system;
    set_bare_masses(search, system);
}

void punc_targets_release(punc_targets *search)
{
    for (int k = 0; k < search->count; k++) {
        free(search->horizons[k].shape.coefficients);
    }
}

/* Near a puncture psi goes as sqrt(m^2 - q^2). This is the relative change of the bare mass m for a
 * unit relative change of that. */
static double charge_margin(const punc_targets *search, int k)
{
    return 1 - pow(floor_of(search, k) / search->variable[k], 2 / POWER);
}

double punc_targets_leverage(const punc_targets *search)
{
    double leverage = 1;
    for (int k = 0; k < search->count; k++) {
        if (!(search->excess[k] > 0)) {
            const double response = fmax(search->jacobian[k][k], 0.5) * search->variable[k];
            leverage = fmin(leverage, fmin(response, 1) * charge_margin(search, k));
        }
    }
    return leverage;
}

static void name_target(const punc_targets *search, int k, char *field, size_t size)
{
    snprintf(field, size, "punctures[%d].%s", search->hole[k],
             wants_horizon_mass(search, k) ? "target_horizon_mass" : "target_mass");
}

static punc_status measure(punc_targets *search, int k, const punc_state *state, double tolerance,
                           const punc_monitor *monitor, double *mass, punc_error *error)
{
    const int n = search->hole[k];
    if (!wants_horizon_mass(search, k)) {
        *mass = punc_puncture_mass(&state->system, n, state->u_at_puncture[n]);
        return PUNC_OK;
    }
    const punc_slice slice = punc_puncture_slice(state);
    const punc_horizon *found = &search->horizons[k].measures;
    const punc_status status =
        punc_find_hole_horizon(&slice, n, tolerance, monitor, &search->horizons[k], error);
    if (!status && !found->found) {
        char field[sizeof error->field];
        name_target(search, k, field, sizeof field);
        return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, field,
                         "no horizon was found at a bare mass of %.6g (%s); use target_mass",
                         state->system.bodies[n].mass * search->problem->unit, found->reason);
    }
    *mass = found->mass;
    return status;
}

/* Broyden's update, unless the last step was so short that noise would decide it. */
static void learn(punc_targets *search, const double *misfit, double noise)
{
    double length2 = 0;
    for (int k = 0; k < search->count; k++) {
        length2 += search->step[k] * search->step[k];
    }
    for (int k = 0; k < search->count && sqrt(length2) > 100 * noise; k++) {
        double surprise = misfit[k] - search->misfit[k];
        for (int j = 0; j < search->count; j++) {
            surprise -= search->jacobian[k][j] * search->step[j];
        }
        for (int j = 0; j < search->count; j++) {
            search->jacobian[k][j] += surprise * search->step[j] / length2;
        }
    }
    memcpy(search->misfit, misfit, sizeof search->misfit);
    memset(search->step, 0, sizeof search->step);
}

/* Notes the holes that would stay too heavy by a wide margin even at the floor. A wider one makes
 * the least mass more exact, but with charge it leads to nearly extremal holes, which are slow. */
static void find_excesses(punc_targets *search)
{
    for (int k = 0; k < search->count; k++) {
        const double slope = fmax(search->jacobian[k][k], 1);
        const double relief = slope * (search->variable[k] - floor_of(search, k));
        const double least = pow(1 + search->misfit[k] - relief, 1 / POWER);
        const double margin = floor_of(search, k) > 0 ? 4 : 25;
        search->excess[k] = search->misfit[k] > margin * relief ? least - 1 : 0;
    }
}

/* The quasi-Newton step; holes with an excess stay where they are. */
static void propose(const punc_targets *search, double step[PUNC_MAX_HOLES])
{
    double matrix[PUNC_MAX_HOLES * PUNC_MAX_HOLES];
    int pivots[PUNC_MAX_HOLES];
    for (int k = 0; k < search->count; k++) {
        const bool held = search->excess[k] > 0;
        step[k] = held ? 0 : -search->misfit[k];
        for (int j = 0; j < search->count; j++) {
            matrix[k * search->count + j] = held ? j == k : search->jacobian[k][j];
        }
    }
    /* If the matrix is singular, `step` keeps the step of a unit Jacobian. */
    punc_solve_linear(search->count, matrix, pivots, step);
}

punc_status punc_targets_advance(punc_targets *search, double tolerance, double grid_error,
                                 const punc_monitor *monitor, punc_state *state, bool *done,
                                 punc_error *error)
{
    const double leverage = punc_targets_leverage(search);
    const double horizon_tolerance = fmax(tolerance * leverage, fmax(grid_error / 100, ROUND_OFF));
    double measuring_error = state->error;
    double misfit[PUNC_MAX_HOLES] = {0};
    for (int k = 0; k < search->count; k++) {
        double mass = 0;
        const punc_status status =
            measure(search, k, state, horizon_tolerance, monitor, &mass, error);
        if (status) {
            return status;
        }
        measuring_error = fmax(measuring_error, wants_horizon_mass(search, k) * horizon_tolerance);
        misfit[k] = pow(mass / wanted(search, k)->mass, POWER) - 1;
    }
    const double noise = fmax(state->error, fmax(grid_error / 1000, ROUND_OFF));
    double step[PUNC_MAX_HOLES] = {0};
    learn(search, misfit, noise);
    find_excesses(search);
    propose(search, step);

    double remaining = 0;
    double worst_misfit = 0;
    for (int k = 0; k < search->count; k++) {
        if (!(search->excess[k] > 0)) {
            worst_misfit = fmax(worst_misfit, fabs(misfit[k]) / POWER);
            remaining = fmax(remaining, fabs(step[k]) / (POWER * search->variable[k] *
                                                         charge_margin(search, k)));
        }
    }
    remaining = fmax(remaining, worst_misfit);
    *done = remaining <= tolerance || worst_misfit < fmax(grid_error / 10, 5 * ROUND_OFF);
    if (*done) {
        state->error = measuring_error / leverage + 2 * remaining; /* the Jacobian is only rough */
        return PUNC_OK;
    }
    for (int k = 0; k < search->count; k++) {
        const double room = search->variable[k] - floor_of(search, k);
        search->step[k] = fmin(fmax(step[k], -0.875 * room), 8 * search->variable[k]);
        search->variable[k] += search->step[k];
    }
    set_bare_masses(search, &state->system);
    return PUNC_OK;
}

double punc_targets_last_move(const punc_targets *search)
{
    double largest = 0;
    for (int k = 0; k < search->count; k++) {
        largest = fmax(largest, fabs(search->step[k]) / (POWER * search->variable[k]));
    }
    return largest;
}

double punc_targets_excess(const punc_targets *search)
{
    double largest = 0;
    for (int k = 0; k < search->count; k++) {
        largest = fmax(largest, search->excess[k]);
    }
    return largest;
}

punc_status punc_targets_verdict(const punc_targets *search, double uncertainty, punc_error *error)
{
    for (int k = 0; k < search->count; k++) {
        if (search->excess[k] > uncertainty) {
            const punc_body *body = wanted(search, k);
            const double least = body->mass * (1 + search->excess[k]);
            const double unit = search->problem->unit;
            char field[sizeof error->field];
            char spin[sizeof error->message] = "";
            name_target(search, k, field, sizeof field);
            /* Enough digits to tell what can be reached from what was asked for. */
            const int digits = (int)fmin(fmax(1 - floor(log10(search->excess[k])), 4), 12);
            if (punc_norm(body->spin) > 0) {
                snprintf(spin, sizeof spin, ", where the dimensionless spin is about %.*g",
                         digits - 1, punc_norm(body->spin) / (least * least));
            }
            return PUNC_FAIL(
                error, PUNC_TARGET_UNREACHABLE, field,
                "%.12g is out of reach. Even with the bare mass down at %s, this hole's "
                "spin, charge and momentum give it a mass of about %.*g%s. Lower one of them, or "
                "use the model kerr_newman, which reaches spins of 0.9999",
                body->mass * unit, floor_of(search, k) > 0 ? "its charge" : "0", digits,
                least * unit, spin);
        }
    }
    return PUNC_OK;
}

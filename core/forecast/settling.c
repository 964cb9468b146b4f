/* Each hole is taken to have the junk that it would have alone. Its neighbours enter the errors. */
#include "forecast/settling.h"

#include "base/vector.h"
#include "forecast/junk.h"

#include <stdbool.h>

/* Relative, of a horizon's mass that is inferred from the puncture's. */
#define INFERRED_MASS_ERROR 2e-3

static bool has_common_horizon(const punc_solution *solution)
{
    const int count = punc_solution_horizon_count(solution);
    for (int k = punc_solution_summary(solution)->hole_count; k < count; k++) {
        if (punc_solution_horizon(solution, k)->found) {
            return true;
        }
    }
    return false;
}

/* A hole as the data has it. */
typedef struct initial_hole {
    punc_lone_hole lone; /* its irreducible mass is needed only for flat data */
    punc_estimate mass;
} initial_hole;

static double irreducible_mass(const punc_lone_hole *hole, double mass)
{
    const double q = hole->charge / mass, chi = hole->spin / mass / mass;
    return mass * hypot(1 + sqrt(fmax(0, 1 - q * q - chi * chi)), chi) / 2;
}

static initial_hole initial_hole_of(const punc_solution *solution, int n)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const punc_solved_hole *hole = &summary->holes[n];
    const punc_hole *asked = &summary->request.holes[n];
    const punc_horizon *horizon = punc_solution_horizon(solution, n);
    punc_lone_hole lone = {.spin = punc_norm(hole->spin),
                           .charge = hypot(hole->charge, hole->magnetic_charge),
                           .momentum = punc_norm(hole->momentum)};
    if (lone.spin > 0 && lone.momentum > 0) {
        lone.alignment = punc_dot(hole->spin, hole->momentum) / lone.spin / lone.momentum;
    }
    if (horizon && horizon->found) {
        lone.irreducible_mass = horizon->irreducible_mass;
        lone.spin = horizon->spin;
        return (initial_hole){lone, {horizon->mass, horizon->estimated_error * horizon->mass}};
    }
    if (asked->mass_kind == PUNC_TARGET_HORIZON_MASS || summary->request.kind != PUNC_PUNCTURES) {
        lone.irreducible_mass = irreducible_mass(&lone, asked->mass);
        return (initial_hole){lone, {asked->mass, summary->estimated_error * asked->mass}};
    }
    lone = punc_with_puncture_mass(lone, hole->puncture_mass);
    const double mass = punc_lone_mass(&lone);
    return (initial_hole){lone, {mass, INFERRED_MASS_ERROR * mass}};
}

/* What the other holes do at hole n. */
typedef struct surroundings {
    double potential;
    double distortion; /* the tide and the electric field, across the hole's own mass */
} surroundings;

static surroundings surroundings_of(const punc_summary *summary, const initial_hole *holes, int n)
{
    surroundings sum = {0};
    for (int k = 0; k < summary->hole_count; k++) {
        if (k != n) {
            const double distance =
                punc_distance(summary->holes[n].position, summary->holes[k].position);
            const double size = holes[n].mass.value / distance;
            sum.potential += holes[k].mass.value / distance;
            sum.distortion += size * (holes[k].mass.value * size + holes[k].lone.charge) / distance;
        }
    }
    return sum;
}

static punc_settled_hole settled_hole(const initial_hole *hole, punc_estimate gain)
{
    const double mass = hole->mass.value + gain.value, error = hole->mass.error + gain.error;
    const double spin = hole->lone.spin / mass / mass;
    return (punc_settled_hole){{mass, error}, {spin, (2 * spin * error + hole->mass.error) / mass}};
}

static punc_estimate binding_energy(const punc_summary *summary, punc_estimate junk,
                                    punc_estimate masses)
{
    if (summary->hole_count == 1) {
        return (punc_estimate){0, 0};
    }
    const double energy = summary->adm.mass - junk.value;
    const double speed = punc_norm(summary->adm.momentum) / energy;
    const double dilation = 1 / sqrt(1 - speed * speed);
    const double error = junk.error + summary->estimated_error * energy;
    return (punc_estimate){energy / dilation - masses.value, dilation * error + masses.error};
}

punc_forecast punc_forecast_settling(const punc_solution *solution)
{
    if (has_common_horizon(solution)) {
        return (punc_forecast){.junk_reason = "a common horizon already hides some of the holes"};
    }
    const punc_summary *summary = punc_solution_summary(solution);
    initial_hole holes[PUNC_MAX_HOLES] = {0};
    punc_estimate masses = {0};
    for (int n = 0; n < summary->hole_count; n++) {
        holes[n] = initial_hole_of(solution, n);
        masses.value += holes[n].mass.value;
        masses.error += holes[n].mass.error;
    }
    punc_forecast forecast = {0};
    punc_estimate *junk = &forecast.junk_energy;
    for (int n = 0; n < summary->hole_count; n++) {
        const surroundings around = surroundings_of(summary, holes, n);
        punc_estimate gain = {0};
        if (summary->request.kind == PUNC_PUNCTURES) {
            const punc_estimate own = punc_lone_junk(&holes[n].lone);
            junk->value += own.value;
            junk->error += own.error + 2 * around.potential * own.value;
            gain = punc_swallowed_junk(&holes[n].lone);
            gain.error += around.potential * gain.value;
        }
        gain.error += holes[n].mass.value * around.distortion * around.potential;
        forecast.settled[n] = settled_hole(&holes[n], gain);
    }
    if (summary->hole_count == 1 && masses.error < junk->error) { /* then it is known directly */
        const double excess = summary->adm.mass - hypot(masses.value, holes[0].lone.momentum);
        *junk = (punc_estimate){fmax(excess, 0),
                                masses.error + summary->estimated_error * summary->adm.mass};
    }
    forecast.binding_energy = binding_energy(summary, *junk, masses);
    if (!isfinite(junk->error + masses.error + forecast.binding_energy.error)) {
        return (punc_forecast){.junk_reason =
                                   "the holes are too distorted to be weighed one by one"};
    }
    return forecast;
}

/* What an evolution of a solution will show. It is read from what every solution file holds. */
#include "base/vector.h"
#include "forecast/remnant.h"
#include "forecast/settling.h"

/* The settled holes, with their spins in the frame of their orbit. */
static punc_binary settled_binary(const punc_summary *summary, const punc_forecast *forecast)
{
    const punc_solved_hole *solved = summary->holes;
    double offset[3], velocity[3], axis[3];
    punc_subtract(solved[0].position, solved[1].position, offset);
    for (int i = 0; i < 3; i++) {
        velocity[i] = solved[0].momentum[i] / forecast->settled[0].mass.value -
                      solved[1].momentum[i] / forecast->settled[1].mass.value;
    }
    punc_cross(offset, velocity, axis);
    const punc_frame frame = punc_frame_about(axis, offset);
    punc_hole holes[2];
    for (int n = 0; n < 2; n++) {
        holes[n] = (punc_hole){.mass = forecast->settled[n].mass.value,
                               .charge = solved[n].charge,
                               .magnetic_charge = solved[n].magnetic_charge};
        punc_to_frame(&frame, solved[n].spin, holes[n].spin);
    }
    return punc_binary_of(holes, punc_norm(offset));
}

static punc_estimate scaled(punc_estimate estimate, double factor)
{
    return (punc_estimate){estimate.value * factor, estimate.error * factor};
}

/* Returns why there is none, or NULL. */
static const char *add_remnant(const punc_solution *solution, punc_forecast *forecast)
{
    const punc_summary *summary = punc_solution_summary(solution);
    punc_solved_orbit orbit;
    if (!punc_solution_orbit(solution, &orbit)) {
        return "only a binary's remnant is foretold";
    }
    if (forecast->junk_reason) {
        return forecast->junk_reason;
    }
    if (!orbit.quasi_circular) {
        return "the holes are not in a nearly circular inspiral";
    }
    const punc_settled_hole *holes = forecast->settled;
    const double total = holes[0].mass.value + holes[1].mass.value;
    const punc_binary binary = settled_binary(summary, forecast);
    punc_remnant remnant = punc_remnant_of(&binary);
    remnant.mass = scaled(remnant.mass, total);
    remnant.mass.error += holes[0].mass.error + holes[1].mass.error;
    remnant.charge.value = summary->adm.charge;
    remnant.magnetic_charge.value = summary->adm.magnetic_charge;
    remnant.ringdown_frequency = scaled(remnant.ringdown_frequency, 1 / total);
    const double charge = hypot(remnant.charge.value, remnant.magnetic_charge.value);
    if (!(hypot(remnant.dimensionless_spin.value, charge / remnant.mass.value) < 0.99)) {
        return "the remnant would be too nearly extremal for the estimate to hold";
    }
    forecast->remnant = remnant;
    return NULL;
}

void punc_solution_forecast(const punc_solution *solution, punc_forecast *forecast)
{
    *forecast = punc_forecast_settling(solution);
    forecast->remnant_reason = add_remnant(solution, forecast);
}

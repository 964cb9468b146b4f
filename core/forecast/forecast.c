/* What an evolution of a solution will show. It is read from what every solution file holds. */
#include "base/vector.h"
#include "forecast/remnant.h"
#include "forecast/settling.h"
#include "solution/orbit_report.h"

#define GREATEST_ECCENTRICITY 0.3

/* Gives the holes their settled masses, and returns the total. Their spins keep their directions.
 */
static double settle(punc_binary *binary, const punc_summary *summary,
                     const punc_settled_hole settled[2])
{
    const double total = settled[0].mass.value + settled[1].mass.value;
    for (int n = 0; n < 2; n++) {
        const double mass = settled[n].mass.value, size = punc_norm(binary->dimensionless_spin[n]);
        binary->mass[n] = mass / total;
        binary->charge[n][0] = summary->holes[n].charge / mass;
        binary->charge[n][1] = summary->holes[n].magnetic_charge / mass;
        for (int i = 0; i < 3 && size > 0; i++) {
            binary->dimensionless_spin[n][i] *= settled[n].dimensionless_spin.value / size;
        }
    }
    return total;
}

static punc_estimate scaled(punc_estimate estimate, double factor)
{
    return (punc_estimate){estimate.value * factor, estimate.error * factor};
}

/* Returns why there is none, or NULL. */
static const char *add_remnant(const punc_solution *solution, punc_forecast *forecast)
{
    const punc_summary *summary = punc_solution_summary(solution);
    if (summary->hole_count != 2) {
        return "only a binary's remnant is foretold";
    }
    if (forecast->junk_reason) {
        return forecast->junk_reason;
    }
    punc_orbit_report report;
    punc_binary binary;
    punc_read_orbit(solution, PUNC_INNER_ORBIT, &report);
    const double eccentricity = report.orbit.quasi_circular ? fmax(report.expected_eccentricity, 0)
                                                            : report.expected_eccentricity;
    if (!punc_read_binary(solution, &binary) || !(eccentricity <= GREATEST_ECCENTRICITY)) {
        return "the holes are not in an inspiral with an eccentricity of 0.3 or less";
    }
    const punc_settled_hole *holes = forecast->settled;
    const double total = settle(&binary, summary, holes);
    punc_remnant remnant = punc_remnant_of(&binary, eccentricity);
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

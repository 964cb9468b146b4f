/* The spins as papers quote them. They are read from what every solution file holds. */
#include "base/vector.h"
#include "physics/masses.h"
#include "solution/orbit_report.h"

#include <string.h>

/* What the data puts inside a horizon, about its center. Unlike the horizon's coordinate_spin, this
 * angular momentum includes what the fields of the charges carry. */
static punc_adm enclosed_totals(const punc_summary *summary, const punc_horizon *horizon)
{
    punc_system inside = {0};
    for (int n = 0; n < summary->hole_count; n++) {
        const punc_solved_hole *hole = &summary->holes[n];
        if (horizon->encloses >> n & 1) {
            punc_body *body = &inside.bodies[inside.count++];
            body->charge = hole->charge;
            body->magnetic_charge = hole->magnetic_charge;
            punc_subtract(hole->position, horizon->center, body->position);
            memcpy(body->momentum, hole->momentum, sizeof body->momentum);
            memcpy(body->spin, hole->spin, sizeof body->spin);
        }
    }
    return punc_adm_quantities(&inside, 0);
}

int punc_solution_horizon_spin(const punc_solution *solution, int index, double spin[3])
{
    const punc_horizon *horizon = punc_solution_horizon(solution, index);
    memset(spin, 0, 3 * sizeof *spin);
    if (!horizon || !horizon->found) {
        return 0;
    }
    const punc_adm inside = enclosed_totals(punc_solution_summary(solution), horizon);
    const double *axis =
        punc_norm(inside.angular_momentum) > 0 ? inside.angular_momentum : horizon->coordinate_spin;
    const double size = punc_norm(axis);
    for (int i = 0; i < 3 && size > 0; i++) {
        spin[i] = axis[i] / size * horizon->spin;
    }
    return 1;
}

/* chi_p is that of P. Schmidt, F. Ohme and M. Hannam, Phys. Rev. D 91, 024043 (2015). */
int punc_solution_effective_spins(const punc_solution *solution, punc_effective_spins *spins)
{
    punc_binary binary;
    *spins = (punc_effective_spins){NAN, NAN};
    if (!punc_read_binary(solution, &binary)) {
        return 0;
    }
    const int heavy = binary.mass[1] > binary.mass[0];
    const double *first = binary.dimensionless_spin[heavy],
                 *second = binary.dimensionless_spin[!heavy];
    const double q = binary.mass[!heavy] / binary.mass[heavy];
    spins->chi_eff = (first[2] + q * second[2]) / (1 + q) + 0.0;
    spins->chi_p = fmax(hypot(first[0], first[1]),
                        q * (4 * q + 3) / (4 + 3 * q) * hypot(second[0], second[1]));
    return 1;
}

/* The angular momentum fixes the tangential momentum, and the secant method finds the inward one.
 * Its variable is the kinetic energy that the inward motion would add to two free holes, in which
 * the ADM mass is nearly linear at any speed. Each trial is solved exactly as the request will be,
 * so the last one is the result. */
#include "orbit/energy.h"

#include "base/error.h"
#include "orbit/placing.h"
#include "orbit/root.h"

#include <math.h>
#include <stdio.h>

enum { MAX_TRIALS = 30, MAX_FAILED_TRIALS = 3 };

#define FIXED_GRID_TOLERANCE 1e-10

/* With k the kinetic energy and e_n the holes' energies before it is added, solves
 * sqrt(e_1^2 + p^2) + sqrt(e_2^2 + p^2) = e_1 + e_2 + k. */
static double inward_momentum(const punc_request *request, double tangential, double k)
{
    const double first = hypot(request->holes[0].mass, tangential);
    const double second = hypot(request->holes[1].mass, tangential);
    const double sum = first + second + k;
    return sqrt(k / sum * (1 + (first + second) / sum)) * sqrt(k + 2 * first) *
           sqrt(k + 2 * second) / 2;
}

static bool is_beyond_the_solver(punc_status status)
{
    return status == PUNC_TARGET_UNREACHABLE || status == PUNC_NOT_CONVERGED ||
           status == PUNC_TOLERANCE_NOT_MET;
}

static punc_status out_of_reach(const punc_orbit *orbit, double least, double most,
                                punc_error *error)
{
    char cause[sizeof error->message];
    snprintf(cause, sizeof cause, "%s", error ? error->message : "");
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.adm_mass",
                     "%.12g is out of reach. With this separation and angular momentum, ADM masses "
                     "from %.7g to %.7g were solved; beyond them, %s",
                     orbit->adm_mass, least, most, cause);
}

punc_status punc_momenta_for_energy(const punc_request *request, const punc_monitor *monitor,
                                    punc_orbit_momenta *momenta, punc_error *error)
{
    const punc_orbit orbit = punc_request_orbit(request);
    const double tolerance = request->tolerance > 0 ? request->tolerance : FIXED_GRID_TOLERANCE;
    const double allowed = tolerance * orbit.adm_mass;
    double least = 0;
    *momenta = (punc_orbit_momenta){orbit.orbital_angular_momentum / orbit.separation, 0};
    punc_status status =
        punc_adm_mass_at(request, orbit.separation, *momenta, monitor, &least, error);
    if (status || fabs(least - orbit.adm_mass) <= allowed / 2) {
        return status;
    }
    if (least > orbit.adm_mass) {
        return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.adm_mass",
                         "%.12g is out of reach. With this separation and angular momentum the "
                         "least is %.9g, when the holes are at a turning point; ask for that or "
                         "more, or lower the angular momentum",
                         orbit.adm_mass, punc_rounded_up(least, 9));
    }
    punc_root kinetic = {.slope = 1, .high = INFINITY};
    punc_root_advance(&kinetic, least - orbit.adm_mass);
    double most = least;
    for (int count = 0, failures = 0; count < MAX_TRIALS; count++) {
        double mass = 0;
        momenta->inward = inward_momentum(request, momenta->tangential, kinetic.x);
        status = punc_adm_mass_at(request, orbit.separation, *momenta, monitor, &mass, error);
        if (status && !is_beyond_the_solver(status)) {
            return status;
        }
        if (status && ++failures == MAX_FAILED_TRIALS) {
            return out_of_reach(&orbit, least, most, error);
        }
        /* Aim well inside the tolerance, but a change of grid between trials may forbid that. */
        if (!status && fabs(mass - orbit.adm_mass) <= (count < 8 ? allowed / 4 : allowed)) {
            return PUNC_OK;
        }
        most = !status && mass < orbit.adm_mass ? mass : most;
        punc_root_advance(&kinetic, status ? NAN : mass - orbit.adm_mass);
    }
    return PUNC_FAIL(error, PUNC_NOT_CONVERGED, "orbit.adm_mass",
                     "%d solves came no closer to it than %.1e; ask for a looser tolerance",
                     MAX_TRIALS, fabs(kinetic.miss));
}

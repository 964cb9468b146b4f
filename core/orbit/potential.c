#include "orbit/potential.h"

#include "base/error.h"
#include "base/vector.h"
#include "orbit/charge.h"
#include "orbit/placing.h"
#include "orbit/root.h"

#include <math.h>
#include <string.h>

enum { MAX_SECANT_STEPS = 12 };

/* The first two derivatives of M_ADM by ln(separation), at fixed orbital angular momentum. */
typedef struct potential {
    double slope;
    double curvature;
} potential;

static punc_status differentiate(const punc_request *request, double separation, double tangential,
                                 const punc_monitor *monitor, potential *result, punc_error *error)
{
    static const double offsets[] = {-2, -1, 1, 2};
    static const double weights[] = {1, -8, 8, -1};
    const double step = 0.02;
    *result = (potential){0};
    for (int k = 0; k < 4; k++) {
        const double stretch = exp(offsets[k] * step);
        punc_request trial = *request;
        punc_place_pair(&trial, separation * stretch,
                        (punc_orbit_momenta){tangential / stretch, 0});
        double mass = 0;
        const punc_status status = punc_adm_mass_of(&trial, monitor, &mass, error);
        if (status) {
            return status;
        }
        result->slope += weights[k] * mass / (12 * step);
        result->curvature += (fabs(offsets[k]) > 1 ? mass : -mass) / (3 * step * step);
    }
    return PUNC_OK;
}

/* The request whose ADM mass is the potential, to a small share of the binding energy. Conformally
 * flat data gives a moving charge too much kinetic energy, which the method would take for inertia,
 * so charged holes are always probed as Kerr-Newman ones. */
static punc_request probe_of(const punc_request *request, const punc_binary *binary, double binding)
{
    punc_request probe = *request;
    probe.tolerance = fmin(fmax(1e-6 * binding / punc_total_mass(request), 1e-10), 1e-7);
    memset(probe.resolution, 0, sizeof probe.resolution);
    if (punc_is_charged(binary)) {
        probe.kind = PUNC_KERR_NEWMAN_PUNCTURES;
        probe.solver = PUNC_AUTOMATIC_SOLVER;
        probe.holes[0].mass_kind = probe.holes[1].mass_kind = PUNC_TARGET_HORIZON_MASS;
    }
    return probe;
}

/* A flat request has not been held to the Kerr-Newman bound. */
static punc_status check_probe(const punc_request *probe, const punc_binary *binary,
                               punc_error *error)
{
    for (int n = 0; n < 2 && probe->kind == PUNC_KERR_NEWMAN_PUNCTURES; n++) {
        const double *spin = binary->dimensionless_spin[n], *charge = binary->charge[n];
        const double square = punc_dot(spin, spin) + punc_charge_product(charge, charge);
        if (!(square < 1 - 1e-12)) {
            return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.method",
                             "with charge, the effective potential is that of Kerr-Newman holes, "
                             "which need chi^2 + (q/m)^2 below 1, and punctures[%d] has %g; lower "
                             "its spin or its charge, or use post_newtonian",
                             n, square);
        }
    }
    return PUNC_OK;
}

/* Flat holes cannot have every spin, and the probe's dozen solves would not show that. */
static punc_status check_flat_holes(punc_request request, double separation, double tangential,
                                    const punc_monitor *monitor, punc_error *error)
{
    double mass = 0;
    request.tolerance = 1e-4;
    memset(request.resolution, 0, sizeof request.resolution);
    punc_place_pair(&request, separation, (punc_orbit_momenta){tangential, 0});
    const punc_status status = punc_adm_mass_of(&request, monitor, &mass, error);
    return status == PUNC_TARGET_UNREACHABLE ? status : PUNC_OK;
}

/* Whether the binary is far inside its last stable orbit. A light charge shows where that is, and
 * equal holes stay stable down to a little under half of that distance. */
static bool surely_plunges(const punc_binary *binary)
{
    const punc_light_charge body = punc_stand_in(binary);
    const double r = binary->separation * (1.2 + 7.2 * binary->mass[0] * binary->mass[1]);
    return r < 10 && !(punc_light_orbit(&body, 1.01 * r, 1.01 * r).angular_momentum >
                       punc_light_orbit(&body, r, r).angular_momentum);
}

static punc_status no_orbit(const punc_binary *binary, double total, punc_error *error)
{
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.separation",
                     "the effective potential has no stable circular orbit at %g total masses; use "
                     "a wider separation (these holes spiral in slowly from about %g), or give "
                     "positions and momenta",
                     binary->separation, punc_rounded_up(total * punc_least_separation(binary), 4));
}

/* In Newtonian theory the slope is linear in p^2, so the secant method works with p^2. */
punc_status punc_potential_momentum(const punc_request *request, double separation,
                                    const punc_monitor *monitor, double *tangential,
                                    punc_error *error)
{
    const punc_binary binary = punc_binary_of(request->holes, separation);
    const double total = punc_total_mass(request);
    const double reduced_mass = binary.mass[0] * binary.mass[1] * total;
    const double binding = punc_coupling(&binary) * reduced_mass / binary.separation;
    const punc_request probe = probe_of(request, &binary, binding);
    const double guess = reduced_mass * binding * (1 + 4 / binary.separation);
    punc_status refusal = check_probe(&probe, &binary, error);
    if (!refusal && probe.kind == PUNC_KERR_NEWMAN_PUNCTURES && surely_plunges(&binary)) {
        return no_orbit(&binary, total, error);
    }
    if (!refusal && probe.kind != request->kind) {
        refusal = check_flat_holes(*request, separation, sqrt(guess), monitor, error);
    }
    if (refusal) {
        return refusal;
    }
    punc_root square = {.x = guess, .slope = binding / guess, .high = INFINITY};
    for (int step = 0; step < MAX_SECANT_STEPS && square.slope > 0; step++) {
        potential found;
        const punc_status status =
            differentiate(&probe, separation, sqrt(square.x), monitor, &found, error);
        if (status) {
            return status;
        }
        punc_root_advance(&square, -found.slope);
        square.x = fmin(fmax(square.x, square.last / 2), 2 * square.last);
        /* The secant's next correction would be far smaller than this one. */
        if (step && fabs(square.x - square.last) < 1e-4 * square.x) {
            /* A maximum of the potential is unstable. Wide orbits never are, and there the
             * curvature may be below the noise. */
            if (found.curvature < 0 && binary.separation < 20) {
                break;
            }
            *tangential = sqrt(square.x);
            return PUNC_OK;
        }
    }
    return no_orbit(&binary, total, error);
}

#include "orbit/orbit.h"

#include "base/error.h"
#include "orbit/post_newtonian.h"
#include "physics/background.h"
#include "physics/masses.h"
#include "solver/refine.h"

enum { MAX_SECANT_STEPS = 12 };

#define PLUNGE                                                                                     \
    0.1 /* beyond this ratio of radial to tangential momentum, a binary is not orbiting */

static double total_mass(const punc_problem *problem)
{
    return problem->system.bodies[0].mass + problem->system.bodies[1].mass;
}

static void place(punc_problem *problem, double separation, punc_orbit_momenta momenta)
{
    const double total = total_mass(problem);
    for (int n = 0; n < 2; n++) {
        punc_body *body = &problem->system.bodies[n];
        const double side = n ? -1 : 1;
        body->position[0] = side * separation * problem->system.bodies[1 - n].mass / total;
        body->momentum[0] = 0 - side * momenta.inward;
        body->momentum[1] = side * momenta.tangential;
    }
}

static punc_binary binary_of(const punc_problem *problem, double separation)
{
    const punc_body *bodies = problem->system.bodies;
    const double total = total_mass(problem);
    punc_binary binary = {.separation = separation / total,
                          .coupling = punc_attraction(&bodies[0], &bodies[1]) /
                                      (bodies[0].mass * bodies[1].mass)};
    for (int n = 0; n < 2; n++) {
        binary.mass[n] = bodies[n].mass / total;
        for (int i = 0; i < 3; i++) {
            binary.dimensionless_spin[n][i] = bodies[n].spin[i] / (bodies[n].mass * bodies[n].mass);
        }
    }
    return binary;
}

/* The first two derivatives of M_ADM by ln(separation), at fixed orbital angular momentum. */
typedef struct potential {
    double slope;
    double curvature;
} potential;

static punc_status differentiate_potential(const punc_problem *problem, double separation,
                                           double tangential, punc_monitor *monitor,
                                           potential *result, punc_error *error)
{
    static const double offsets[] = {-2, -1, 1, 2};
    static const double weights[] = {1, -8, 8, -1};
    const double step = 0.02;
    *result = (potential){0};
    for (int k = 0; k < 4; k++) {
        const double stretch = exp(offsets[k] * step);
        punc_problem trial = *problem;
        punc_monitor quiet = *monitor; /* its progress is not the final solve's */
        punc_state state;
        place(&trial, separation * stretch, (punc_orbit_momenta){tangential / stretch, 0});
        const punc_status status = punc_refine(&trial, &quiet, &state, error);
        if (status) {
            return status;
        }
        const double mass = punc_adm_quantities(&state.system, state.source_integral).mass;
        result->slope += weights[k] * mass / (12 * step);
        result->curvature += (fabs(offsets[k]) > 1 ? mass : -mass) / (3 * step * step);
        punc_series_release(&state.series);
    }
    return PUNC_OK;
}

/* Cook's effective-potential method: the tangential momentum p at which that slope vanishes. In
 * Newtonian theory the slope is linear in p^2, so the secant method works with p^2. */
static punc_status effective_potential(const punc_problem *problem, const punc_binary *binary,
                                       punc_monitor *monitor, double *tangential, punc_error *error)
{
    const double total = total_mass(problem);
    const double separation = binary->separation * total;
    const double reduced_mass = binary->mass[0] * binary->mass[1] * total;
    const double binding = binary->coupling * reduced_mass / binary->separation;
    punc_problem accurate = *problem;
    accurate.tolerance = fmin(fmax(1e-6 * binding / total, 1e-10), 1e-7);

    double square = reduced_mass * binding * (1 + 4 / binary->separation);
    double rate = -binding / square; /* of the slope, with p^2 */
    double change = 0;
    double previous = 0;
    for (int step = 0; step < MAX_SECANT_STEPS && rate < 0; step++) {
        potential found;
        const punc_status status =
            differentiate_potential(&accurate, separation, sqrt(square), monitor, &found, error);
        if (status) {
            return status;
        }
        rate = step ? (found.slope - previous) / change : rate;
        change = fmin(fmax(-found.slope / rate, -square / 2), square);
        previous = found.slope;
        square += change;
        /* The secant's next correction would be far smaller than this one. */
        if (step && fabs(change) < 1e-4 * square) {
            /* A maximum of the potential is unstable. Wide orbits never are, and there the
             * curvature may be below the noise. */
            if (found.curvature < 0 && binary->separation < 20) {
                break;
            }
            *tangential = sqrt(square);
            return PUNC_OK;
        }
    }
    return PUNC_FAIL(
        error, PUNC_TARGET_UNREACHABLE, "orbit.separation",
        "the effective potential has no stable circular orbit at %g total masses; use a "
        "wider separation, or give positions and momenta",
        binary->separation);
}

punc_status punc_place_in_orbit(punc_problem *problem, punc_orbit_method method, double separation,
                                punc_monitor *monitor, punc_error *error)
{
    const punc_binary binary = binary_of(problem, separation);
    punc_orbit_momenta momenta = {0};
    if (method == PUNC_POST_NEWTONIAN) {
        momenta = punc_post_newtonian_momenta(&binary);
        momenta.tangential *= total_mass(problem);
        momenta.inward *= total_mass(problem);
        if (!(momenta.inward >= 0 && momenta.inward < PLUNGE * momenta.tangential)) {
            return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.separation",
                             "post-Newtonian theory has no slow inspiral at %g total masses; use a "
                             "wider separation",
                             binary.separation);
        }
    } else {
        const punc_status status =
            effective_potential(problem, &binary, monitor, &momenta.tangential, error);
        if (status) {
            return status;
        }
    }
    place(problem, separation, momenta);
    return PUNC_OK;
}

/* With n the flat normal and dS the flat area of a sphere, and T_i^j = K_i^j - K delta_i^j:
 *
 *     16 pi M = integral of (d_j gamma_ij - d_i gamma_jj) n_i dS
 *     8 pi P_i = integral of sqrt(gamma) T_i^j n_j dS, and J likewise with x cross the integrand
 *     4 pi Q = integral of sqrt(gamma) E^i n_i dS
 *
 * Each is a series in 1 / r, so a polynomial through a few radii gives its limit. The limit of J
 * includes the electromagnetic field's share, since all of the field is then inside.
 */
#include "constraints/flux.h"

#include "base/tensor.h"
#include "constraints/extent.h"
#include "numerics/legendre.h"

#define RINGS 6
#define MERIDIANS (2 * RINGS)
#define NODES (RINGS * MERIDIANS)
#define SPHERES 5         /* each twice as large as the last */
#define FIRST_RADIUS 64.0 /* in units of the system's extent */

static void add_node(const punc_slice_point *point, const double offset[3], double weight,
                     punc_adm *adm)
{
    double inverse[6];
    const double volume = sqrt(punc_tensor_invert(point->metric, inverse));
    const double trace = punc_tensor_contract(inverse, point->curvature);
    double raised[3];
    double stress[3];
    double torque[3];
    punc_tensor_apply(inverse, offset, raised);
    punc_tensor_apply(point->curvature, raised, stress);
    punc_cross(offset, stress, torque);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            adm->mass += weight / 4 * offset[i] *
                         (point->metric_gradient[j][punc_pair(i, j)] -
                          point->metric_gradient[i][punc_pair(j, j)]);
        }
        adm->momentum[i] += weight / 2 * volume * (stress[i] - trace * offset[i]);
        adm->angular_momentum[i] += weight / 2 * volume * torque[i];
    }
    adm->charge += weight * volume * punc_dot(point->electric, offset);
    adm->magnetic_charge += weight * volume * punc_dot(point->magnetic, offset);
}

/* Adds `share` times the integrals over one sphere. */
static punc_status add_sphere(const punc_slice *slice, const double center[3], double radius,
                              double share, punc_adm *adm, punc_error *error)
{
    double cosines[RINGS];
    double weights[RINGS];
    punc_gauss_legendre(RINGS, cosines, weights);
    double offsets[3 * NODES];
    for (int p = 0; p < NODES; p++) {
        const double cosine = cosines[p / MERIDIANS];
        const double across = radius * sqrt(1 - cosine * cosine);
        const double phi = 2 * M_PI * (p % MERIDIANS) / MERIDIANS;
        offsets[3 * p] = across * cos(phi);
        offsets[3 * p + 1] = across * sin(phi);
        offsets[3 * p + 2] = radius * cosine;
    }
    punc_slice_point points[NODES];
    const punc_status status = slice->evaluate(slice, center, NODES, offsets, points, error);
    for (int p = 0; !status && p < NODES; p++) {
        const double weight = share * radius * weights[p / MERIDIANS] / (2 * MERIDIANS);
        add_node(&points[p], offsets + 3 * p, weight, adm);
    }
    return status;
}

punc_status punc_measure_fluxes(const punc_slice *slice, punc_adm *adm, punc_error *error)
{
    double center[3];
    const double first = FIRST_RADIUS * punc_system_extent(&slice->system, center);
    *adm = (punc_adm){0};
    punc_status status = PUNC_OK;
    for (int k = 0; !status && k < SPHERES; k++) {
        double share = 1; /* Lagrange's weight at 1 / r = 0 */
        for (int other = 0; other < SPHERES; other++) {
            share /= other == k ? 1 : 1 - ldexp(1, other - k);
        }
        status = add_sphere(slice, center, ldexp(first, k), share, adm, error);
    }
    double orbital[3];
    punc_cross(center, adm->momentum, orbital);
    for (int i = 0; i < 3; i++) {
        adm->angular_momentum[i] += orbital[i];
    }
    return status;
}

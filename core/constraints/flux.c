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

#define LEAST_RINGS 6
#define MOST_RINGS 48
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

/* A moving hole's field may be flattened as by a boost. This many rings bring the error to 1e-10,
 * up to a momentum of about four masses. */
static int rings_for(const punc_system *system)
{
    double rings = LEAST_RINGS;
    for (int n = 0; n < system->count; n++) {
        const punc_body *body = &system->bodies[n];
        rings = fmax(rings, 14 / asinh(body->mass / punc_norm(body->momentum)));
    }
    return (int)ceil(fmin(rings, MOST_RINGS));
}

/* Adds `share` times the integrals over one sphere. */
static punc_status add_sphere(const punc_slice *slice, const double center[3], double radius,
                              double share, punc_adm *adm, punc_error *error)
{
    const int rings = rings_for(&slice->system);
    const int meridians = 2 * rings;
    double cosines[MOST_RINGS];
    double weights[MOST_RINGS];
    punc_status status = PUNC_OK;
    punc_gauss_legendre(rings, cosines, weights);
    for (int ring = 0; !status && ring < rings; ring++) {
        const double across = radius * sqrt(1 - cosines[ring] * cosines[ring]);
        double offsets[2 * MOST_RINGS][3];
        punc_slice_point points[2 * MOST_RINGS];
        for (int p = 0; p < meridians; p++) {
            offsets[p][0] = across * cos(2 * M_PI * p / meridians);
            offsets[p][1] = across * sin(2 * M_PI * p / meridians);
            offsets[p][2] = radius * cosines[ring];
        }
        status = slice->evaluate(slice, center, meridians, (const double *)offsets, points, error);
        for (int p = 0; !status && p < meridians; p++) {
            add_node(&points[p], offsets[p], share * radius * weights[ring] / (2 * meridians), adm);
        }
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

/* The Boyer-Lindquist line element, with r = R + M + R_H^2 / R and R the Cartesian distance.
 *
 * With a = J / M, c = cos(theta), n the radial unit vector and w = axis x n, of length sin(theta):
 *
 *     Sigma = r^2 + a^2 c^2        Delta = D^2,  D = R - R_H^2 / R = R dr/dR
 *     W = (r^2 + a^2)^2 - Delta a^2 |w|^2        sigma = (2 M r - Q^2) / Sigma
 *     gamma_ij = (Sigma delta_ij + a^2 (1 + sigma) w_i w_j) / R^2
 *     alpha = D sqrt(Sigma / W)        beta^phi = -omega = -a sigma Sigma / W
 *
 * Every field is written with n, w and the axis, so nothing divides by sin(theta), and the factor D
 * that K_ij shares with the lapse is cancelled by hand, so nothing is 0 / 0 at the throat.
 */
#include "exact/kerr_newman.h"

#include "base/tensor.h"
#include "base/vector.h"

#include <float.h>

/* The symbols above, at one point. */
typedef struct place {
    double mass, charge, a;
    double axis[3], n[3], w[3];
    double northward[3];                 /* R times the gradient of c */
    double distance, throat, sum, big_w; /* R, R_H, Sigma, W */
    double r, c, d, sigma;
} place;

/* R_H. Within round-off of extremality it is 0. */
static double throat_radius(const punc_body *hole)
{
    const double a = punc_norm(hole->spin) / hole->mass;
    const double square = hole->mass * hole->mass;
    const double excess = square - a * a - hole->charge * hole->charge;
    return excess > 8 * DBL_EPSILON * square ? sqrt(excess) / 2 : 0;
}

static place locate(const punc_body *hole, const double offset[3])
{
    const double spin = punc_norm(hole->spin);
    place p = {.mass = hole->mass, .charge = hole->charge, .a = spin / hole->mass};
    p.distance = punc_norm(offset);
    for (int i = 0; i < 3; i++) {
        p.axis[i] = spin > 0 ? hole->spin[i] / spin : 0;
        p.n[i] = offset[i] / p.distance;
    }
    punc_cross(p.axis, p.n, p.w);
    punc_cross(p.n, p.w, p.northward);
    p.throat = throat_radius(hole);
    const double a2 = p.a * p.a;
    p.r = p.distance + p.mass + p.throat * p.throat / p.distance;
    p.c = punc_dot(p.axis, p.n);
    p.d = (p.distance - p.throat) * (1 + p.throat / p.distance);
    p.sum = p.r * p.r + a2 * p.c * p.c;
    p.big_w = (p.r * p.r + a2) * (p.r * p.r + a2) - p.d * p.d * a2 * punc_dot(p.w, p.w);
    p.sigma = (2 * p.mass * p.r - p.charge * p.charge) / p.sum;
    return p;
}

/* gamma_ij = f delta_ij + g w_i w_j. */
static void fill_metric(const place *p, punc_slice_point *point)
{
    const double a2 = p->a * p->a;
    const double square = p->distance * p->distance;
    const double f = p->sum / square;
    const double g = a2 * (1 + p->sigma) / square;
    for (int s = 0; s < 6; s++) {
        const int i = punc_row(s);
        const int j = punc_column(s);
        point->metric[s] = f * (i == j) + g * p->w[i] * p->w[j];
    }
    /* D - r, without the cancellation that would spoil the gradient far away. */
    const double lag = -p->mass - 2 * p->throat * p->throat / p->distance;
    for (int k = 0; k < 3; k++) {
        /* Each slope is R times a derivative along x^k. */
        const double r_slope = p->d * p->n[k];
        const double polar_slope = 2 * a2 * p->c * p->northward[k];
        const double sum_slope = 2 * p->r * r_slope + polar_slope;
        const double sigma_slope = (2 * p->mass * r_slope - p->sigma * sum_slope) / p->sum;
        const double f_slope =
            (2 * (p->r * lag - a2 * p->c * p->c) * p->n[k] + polar_slope) / square;
        const double g_slope = a2 * sigma_slope / square - 4 * g * p->n[k];
        double turn[3]; /* the slope of w is this, less the w n_k that g_slope has taken in */
        punc_cross(p->axis, (const double[3]){k == 0, k == 1, k == 2}, turn);
        for (int s = 0; s < 6; s++) {
            const int i = punc_row(s);
            const int j = punc_column(s);
            point->metric_gradient[k][s] = (f_slope * (i == j) + g_slope * p->w[i] * p->w[j] +
                                            g * (turn[i] * p->w[j] + p->w[i] * turn[j])) /
                                           p->distance;
        }
    }
}

/* Stationarity gives K_ij = -gamma_phiphi (d omega)_(i (d phi)_j) / alpha. */
static void fill_motion(const place *p, punc_kerr_newman_point *point)
{
    const double a2 = p->a * p->a;
    const double omega = p->a * p->sigma * p->sum / p->big_w;
    const double big_w_slope =
        4 * p->r * (p->r * p->r + a2) - 2 * (p->r - p->mass) * a2 * punc_dot(p->w, p->w);
    const double radial = (2 * p->a * p->mass - omega * big_w_slope) / p->big_w;
    const double polar = -2 * omega * p->d * a2 * p->c / p->big_w;
    const double ratio = p->big_w / p->sum;
    const double factor = -ratio * sqrt(ratio) / (2 * p->distance * p->distance);
    double slope[3]; /* R / D times the gradient of omega */
    for (int i = 0; i < 3; i++) {
        slope[i] = radial * p->n[i] + polar * p->northward[i];
        point->shift[i] = -omega * p->distance * p->w[i];
    }
    for (int s = 0; s < 6; s++) {
        const int i = punc_row(s);
        const int j = punc_column(s);
        point->slice.curvature[s] = factor * (slope[i] * p->w[j] + p->w[i] * slope[j]);
    }
    point->lapse = p->d / sqrt(ratio);
}

/* B is the curl of A_phi = Q a r sin^2(theta) / Sigma, and E that of -Q c (r^2 + a^2) / Sigma. */
static void fill_electromagnetic(const place *p, punc_kerr_newman_point *point)
{
    const double a2 = p->a * p->a;
    const double scale =
        p->charge * p->distance / (p->sum * p->sum * p->sum * sqrt(p->big_w / p->sum));
    const double even = scale * (p->r * p->r - a2 * p->c * p->c);
    const double odd = scale * 2 * p->a * p->r * p->c;
    for (int i = 0; i < 3; i++) {
        const double radial = (p->r * p->r + a2) * p->n[i];
        const double polar = p->a * p->d * p->northward[i];
        point->slice.electric[i] = even * radial + odd * polar;
        point->slice.magnetic[i] = odd * radial - even * polar;
        point->potential[i] = p->charge * p->a * p->r * p->w[i] / (p->sum * p->distance);
    }
}

void punc_kerr_newman_fields(const punc_body *hole, const double offset[3],
                             punc_kerr_newman_point *point)
{
    const place p = locate(hole, offset);
    fill_metric(&p, &point->slice);
    fill_motion(&p, point);
    fill_electromagnetic(&p, point);
}

static punc_status evaluate(const punc_slice *slice, const double origin[3], size_t count,
                            const double *offsets, punc_slice_point *points, punc_error *error)
{
    (void)error;
    const punc_body *hole = &slice->system.bodies[0];
    for (size_t p = 0; p < count; p++) {
        double offset[3];
        for (int i = 0; i < 3; i++) {
            offset[i] = (origin[i] - hole->position[i]) + offsets[3 * p + i];
        }
        punc_kerr_newman_point point;
        punc_kerr_newman_fields(hole, offset, &point);
        points[p] = point.slice;
    }
    return PUNC_OK;
}

punc_slice punc_kerr_newman_slice(const punc_body *hole)
{
    return (punc_slice){.system = {.count = 1, .bodies = {*hole}},
                        .horizon_radius = {throat_radius(hole)},
                        .relative_error = DBL_EPSILON,
                        .evaluate = evaluate};
}

/* Prolate spheroidal coordinates about two punctures 2b apart, equations (11) and (12) of
 * docs/method/flat.md:  z = b cosh X cos R,  rho = b sinh X sin R.
 *
 * The chart's scales are the lengths l_n of the two holes. With e_n = sqrt(l_n / b):
 *     tanh(X/2) = 1 - (1 - sigma)^2,  sigma = sinh(a s) / sinh a,  sinh a = 4 / min e_n
 *     t is linear in asinh(R / e_0) - asinh((pi - R) / e_1)
 */
#include "numerics/elementary.h"
#include "numerics/inverse.h"
#include "spectral/chart.h"

typedef struct maps {
    double b;
    double sinh_a;
    double a;
    double inverse_e[2];
    double reach[2]; /* asinh(pi / e_n) */
} maps;

static maps maps_of(const punc_chart *chart)
{
    maps map = {.b = punc_distance(chart->focus[0], chart->focus[1]) / 2};
    for (int n = 0; n < 2; n++) {
        map.inverse_e[n] = sqrt(map.b / chart->scale[n]);
        map.reach[n] = punc_asinh(M_PI * map.inverse_e[n]);
    }
    map.sinh_a = 4 * fmax(map.inverse_e[0], map.inverse_e[1]);
    map.a = punc_asinh(map.sinh_a);
    return map;
}

PUNC_INLINE double t_of(const maps *map, double r)
{
    const double near = r * map->inverse_e[0];
    const double far = (M_PI - r) * map->inverse_e[1];
    /* asinh(near) - asinh(far), with one logarithm */
    const double stretched = punc_log((near + sqrt(1 + near * near)) / (far + sqrt(1 + far * far)));
    return (stretched + map->reach[1]) * (1 / (map->reach[0] + map->reach[1]));
}

PUNC_INLINE double t_slope(const maps *map, double r)
{
    const double near = r * map->inverse_e[0];
    const double far = (M_PI - r) * map->inverse_e[1];
    return (map->inverse_e[0] / sqrt(1 + near * near) + map->inverse_e[1] / sqrt(1 + far * far)) /
           (map->reach[0] + map->reach[1]);
}

/* ds/dX, given sigma and sigma_rest = 1 - sigma. */
PUNC_INLINE double s_slope(const maps *map, double sigma, double sigma_rest)
{
    const double stretched = sigma * map->sinh_a;
    return map->sinh_a * sigma_rest * (2 - sigma_rest * sigma_rest) /
           (4 * map->a * sqrt(1 + stretched * stretched));
}

static punc_axis_node s_node(const maps *map, double s)
{
    const double sigma = sinh(map->a * s) / map->sinh_a;
    const double rest = 2 * cosh(map->a * (1 + s) / 2) * sinh(map->a * (1 - s) / 2) / map->sinh_a;
    const double cosh_half = 1 / (rest * sqrt(2 - rest * rest));
    const double sinh_half = sigma * (2 - sigma) * cosh_half;
    const double sinh_x = 2 * sinh_half * cosh_half;
    const double cosh_x = 1 + 2 * sinh_half * sinh_half;
    const double slope = s_slope(map, sigma, rest);
    return (punc_axis_node){.mass = map->b * sinh_x / slope,
                            .stiffness = map->b * sinh_x * slope,
                            .barrier = 1 / (sinh_x * sinh_x),
                            .envelope = 1 / cosh_x,
                            .envelope_slope = -sinh_x / (cosh_x * slope),
                            .position = {sinh_half, cosh_half}};
}

static double t_by_angle(const void *context, double r, double *slope)
{
    *slope = t_slope(context, r);
    return t_of(context, r);
}

static punc_axis_node t_node(const maps *map, double t)
{
    /* Work from the nearer end, so that pi - R keeps its digits too. */
    const bool mirrored = t > t_of(map, M_PI / 2);
    maps seen = *map;
    for (int n = 0; n < 2 && mirrored; n++) {
        seen.inverse_e[n] = map->inverse_e[1 - n];
        seen.reach[n] = map->reach[1 - n];
    }
    const double r = punc_invert(t_by_angle, &seen, mirrored ? 1 - t : t, M_PI);
    const double sine = sin(r);
    const double slope = t_slope(&seen, r);
    punc_axis_node node = {.mass = sine / slope,
                           .stiffness = sine * slope,
                           .barrier = 1 / (sine * sine),
                           .envelope = 1};
    node.position[mirrored] = sin(r / 2);
    node.position[!mirrored] = cos(r / 2);
    return node;
}

static punc_axis_node axis_node(const punc_chart *chart, int axis, double coordinate)
{
    const maps map = maps_of(chart);
    return axis == 0 ? s_node(&map, coordinate) : t_node(&map, coordinate);
}

/* By half angles, so that the heights above the foci do not cancel. */
static punc_meridian_point place(const punc_chart *chart, const punc_axis_node *s,
                                 const punc_axis_node *t)
{
    const double b = punc_distance(chart->focus[0], chart->focus[1]) / 2;
    const double sinh_half = s->position[0];
    const double cosh_half = s->position[1];
    const double sin_half = t->position[0];
    const double cos_half = t->position[1];
    const double sinh_x = 2 * sinh_half * cosh_half;
    const double sin_r = 2 * sin_half * cos_half;
    const double bulge = sinh_half * sinh_half * (cos_half - sin_half) * (cos_half + sin_half);
    return (punc_meridian_point){
        .rho = b * sinh_x * sin_r,
        .z = {2 * b * (bulge - sin_half * sin_half), 2 * b * (bulge + cos_half * cos_half)},
        .metric = b * b * (sinh_x * sinh_x + sin_r * sin_r)};
}

enum { COSH_X_LESS_ONE, SIGMA, ANGLE }; /* what a location keeps */

PUNC_VECTORIZED static void locate(const punc_chart *chart, punc_location *at)
{
    const maps map = maps_of(chart);
    PUNC_EACH (p) {
        const double rho = at->rho[p];
        const double excess = (punc_distance_plus(at->distance[0][p], at->z[0][p], rho) +
                               punc_distance_plus(at->distance[1][p], -at->z[1][p], rho)) *
                              (0.5 / map.b);
        const double both = 1 / ((excess + 1) * (excess + 2)); /* one division serves two */
        const double inverse = (excess + 1) * both;
        const double tanh_half = sqrt(excess * inverse);
        at->kept[COSH_X_LESS_ONE][p] = excess;
        at->kept[SIGMA][p] = 1 - sqrt(2 * inverse / (1 + tanh_half));
        at->envelope[p] = (excess + 2) * both;
    }
    PUNC_EACH (p) {
        /* tan^2(R/2) is the ratio of these two. */
        const double sine2 = punc_distance_plus(at->distance[0][p], -at->z[0][p], at->rho[p]);
        const double cosine2 = punc_distance_plus(at->distance[1][p], at->z[1][p], at->rho[p]);
        at->kept[ANGLE][p] = 2 * punc_angle(sqrt(sine2 * cosine2), cosine2);
    }
    PUNC_EACH (p) {
        const double stretched = punc_max(at->kept[SIGMA][p], 0) * map.sinh_a;
        at->s[p] = punc_min(punc_asinh(stretched) * (1 / map.a), 1);
    }
    PUNC_EACH (p) {
        at->t[p] = punc_min(punc_max(t_of(&map, at->kept[ANGLE][p]), 0), 1);
        at->t_rest[p] = 1 - at->t[p];
    }
}

PUNC_VECTORIZED static void differentiate(const punc_chart *chart, const punc_location *at,
                                          punc_jacobian *jacobian)
{
    const maps map = maps_of(chart);
    PUNC_EACH (p) {
        const double excess = at->kept[COSH_X_LESS_ONE][p];
        const double cosh_x = 1 + excess;
        const double sinh_x = sqrt(excess * (excess + 2));
        const double sin_r = at->rho[p] / (map.b * sinh_x);
        const double cos_r = (at->z[0][p] + at->z[1][p]) / (2 * map.b * cosh_x);
        /* The map is conformal: grad R is grad X turned by a right angle. */
        const double scale = map.b / (at->distance[0][p] * at->distance[1][p]);
        const double x_by_rho = scale * cosh_x * sin_r;
        const double x_by_z = scale * sinh_x * cos_r;
        const double s_by_x = s_slope(&map, at->kept[SIGMA][p], 1 - at->kept[SIGMA][p]);
        const double t_by_r = t_slope(&map, at->kept[ANGLE][p]);
        const double envelope_by_x = -sinh_x * at->envelope[p] * at->envelope[p];
        jacobian->s[0][p] = s_by_x * x_by_rho;
        jacobian->s[1][p] = s_by_x * x_by_z;
        jacobian->t[0][p] = t_by_r * x_by_z;
        jacobian->t[1][p] = -t_by_r * x_by_rho;
        for (int parity = 0; parity < 2; parity++) {
            jacobian->envelope[parity][p] = at->envelope[p];
            jacobian->envelope_slope[parity][0][p] = envelope_by_x * x_by_rho;
            jacobian->envelope_slope[parity][1][p] = envelope_by_x * x_by_z;
        }
    }
}

const punc_chart_methods *punc_spheroidal_methods(void)
{
    static const punc_chart_methods methods = {axis_node, place, locate, differentiate};
    return &methods;
}

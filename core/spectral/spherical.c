/* Spherical coordinates about one puncture, equation (14) of docs/method/flat.md.
 *
 * The chart's scales are the hole's own length l, an outer length d, and up to two radii c at which
 * a neighbour's chart takes over: the closest, and in a hierarchy a distant one. Nodes are spread
 * evenly in ln r between l and d, with more than as many again around each c, and they reach
 * infinity:
 *     r = d y / (1 - y)^2
 *     s is proportional to ln(1 + 2 y d / l) + the sum of w r^2 / (r^2 + c^2)
 *     t = sin^2(theta / 2)
 */
#include "numerics/elementary.h"
#include "numerics/inverse.h"
#include "spectral/chart.h"

typedef struct maps {
    double d;
    double growth; /* 2 d / l */
    int neighbours;
    double inverse_c[2];
    double w;
    double norm;
} maps;

static maps maps_of(const punc_chart *chart)
{
    maps map = {.d = chart->scale[1], .growth = 2 * chart->scale[1] / chart->scale[0]};
    const double range = punc_log(1 + map.growth);
    for (; map.neighbours < 2 && chart->scale[2 + map.neighbours] > 0; map.neighbours++) {
        map.inverse_c[map.neighbours] = 1 / chart->scale[2 + map.neighbours];
    }
    map.w = 1.5 * range;
    map.norm = 1 / (range + map.neighbours * map.w);
    return map;
}

/* c^2 / (r^2 + c^2) for each c, which is 1 for one that is absent. */
PUNC_INLINE void inside_neighbours(const maps *map, double r, double *near, double *far)
{
    const double first = 1 + (r * map->inverse_c[0]) * (r * map->inverse_c[0]);
    const double second = 1 + (r * map->inverse_c[1]) * (r * map->inverse_c[1]);
    *near = 1 / first;
    *far = 1 / second;
}

PUNC_INLINE double s_of(const maps *map, double r, double y)
{
    double near = 1;
    double far = 1;
    inside_neighbours(map, r, &near, &far);
    return map->norm * (punc_log(1 + map->growth * y) + map->w * ((1 - near) + (1 - far)));
}

/* ds/dr, given also y and y_rest = 1 - y. */
PUNC_INLINE double s_slope(const maps *map, double r, double y, double y_rest)
{
    const double y_slope = y_rest * y_rest * y_rest / (map->d * (1 + y));
    double near = 1;
    double far = 1;
    inside_neighbours(map, r, &near, &far);
    return map->norm * (map->growth * y_slope / (1 + map->growth * y) +
                        2 * map->w * (near * (1 - near) + far * (1 - far)) / r);
}

static double radius_at(const maps *map, double y)
{
    return map->d * y / ((1 - y) * (1 - y));
}

static double s_by_y(const void *context, double y, double *slope)
{
    const maps *map = context;
    const double r = radius_at(map, y);
    *slope = s_slope(map, r, y, 1 - y) * r * (1 + y) / (y * (1 - y));
    return s_of(map, r, y);
}

static punc_axis_node axis_node(const punc_chart *chart, int axis, double coordinate)
{
    if (axis == 1) { /* its modes are known exactly, so it needs no stiffness */
        return (punc_axis_node){
            .mass = 2, .envelope = 1, .position = {sqrt(coordinate), sqrt(1 - coordinate)}};
    }
    const maps map = maps_of(chart);
    const double y = punc_invert(s_by_y, &map, coordinate, 1);
    const double r = radius_at(&map, y);
    const double slope = s_slope(&map, r, y, 1 - y);
    return (punc_axis_node){.mass = 1 / slope,
                            .stiffness = r * r * slope,
                            .envelope = map.d / (r + map.d),
                            .envelope_slope = -1 / ((r + map.d) * slope),
                            .position = {r}};
}

static punc_meridian_point place(const punc_chart *chart, const punc_axis_node *s,
                                 const punc_axis_node *t)
{
    (void)chart;
    const double r = s->position[0];
    const double z = r * (t->position[1] - t->position[0]) * (t->position[1] + t->position[0]);
    return (punc_meridian_point){
        .rho = 2 * r * t->position[0] * t->position[1], .z = {z, z}, .metric = r * r};
}

enum { Y, Y_REST, INVERSE_R }; /* what a location keeps */

PUNC_VECTORIZED static void locate_on_sphere(const punc_chart *chart, punc_location *at)
{
    const maps map = maps_of(chart);
    PUNC_EACH (p) {
        const double r = at->distance[0][p];
        const double root = map.d + sqrt(map.d * (map.d + 4 * r));
        const double inverse = 1 / (2 * r + root);
        at->kept[Y][p] = 2 * r * inverse;
        at->kept[Y_REST][p] = root * inverse;
        at->kept[INVERSE_R][p] = 1 / r;
        at->envelope[p] = map.d / (r + map.d);
        at->t[p] = punc_distance_plus(r, -at->z[0][p], at->rho[p]) * at->kept[INVERSE_R][p] / 2;
        at->t_rest[p] = punc_distance_plus(r, at->z[0][p], at->rho[p]) * at->kept[INVERSE_R][p] / 2;
    }
    PUNC_EACH (p) {
        at->s[p] = punc_min(s_of(&map, at->distance[0][p], at->kept[Y][p]), 1);
    }
}

PUNC_VECTORIZED static void
differentiate_on_sphere(const punc_chart *chart, const punc_location *at, punc_jacobian *jacobian)
{
    const maps map = maps_of(chart);
    PUNC_EACH (p) {
        const double inverse_r = at->kept[INVERSE_R][p];
        const double sine = at->rho[p] * inverse_r;
        const double cosine = at->z[0][p] * inverse_r;
        const double theta_by_rho = cosine * inverse_r;
        const double theta_by_z = -sine * inverse_r;
        const double s_by_r =
            s_slope(&map, at->distance[0][p], at->kept[Y][p], at->kept[Y_REST][p]);
        const double even = at->envelope[p];
        const double even_by_r = -even * even * (1 / map.d);
        jacobian->s[0][p] = s_by_r * sine;
        jacobian->s[1][p] = s_by_r * cosine;
        jacobian->t[0][p] = sine / 2 * theta_by_rho;
        jacobian->t[1][p] = sine / 2 * theta_by_z;
        jacobian->envelope[0][p] = even;
        jacobian->envelope_slope[0][0][p] = even_by_r * sine;
        jacobian->envelope_slope[0][1][p] = even_by_r * cosine;
        jacobian->envelope[1][p] = even * sine;
        jacobian->envelope_slope[1][0][p] = even_by_r * sine * sine + even * cosine * theta_by_rho;
        jacobian->envelope_slope[1][1][p] = even_by_r * cosine * sine + even * cosine * theta_by_z;
    }
}

const punc_chart_methods *punc_spherical_methods(void)
{
    static const punc_chart_methods methods = {axis_node, place, locate_on_sphere,
                                               differentiate_on_sphere};
    return &methods;
}

/* The cylindrical coordinates that both kinds of chart start from. */
#include "spectral/chart.h"

/* Keeps points off the axis and the foci, by far less than any length that matters. */
#define LEAST_RHO 1e-60

PUNC_VECTORIZED static void measure_distances(punc_location *at)
{
    for (int focus = 0; focus < 2; focus++) {
        PUNC_EACH (p) {
            at->distance[focus][p] =
                sqrt(at->rho[p] * at->rho[p] + at->z[focus][p] * at->z[focus][p]);
        }
    }
}

void punc_locate_in_meridian(const punc_chart *chart, punc_location *location)
{
    measure_distances(location);
    punc_methods_of(chart)->locate(chart, location);
}

PUNC_INLINE double project(const double axis[3], double x, double y, double z)
{
    return axis[0] * x + axis[1] * y + axis[2] * z;
}

PUNC_VECTORIZED static void to_cylindrical(const punc_chart *chart, const double origin[3],
                                           const punc_vectors *offsets, punc_location *at)
{
    const punc_frame frame = chart->frame;
    double shift[2][3];
    punc_subtract(origin, chart->focus[0], shift[0]);
    punc_subtract(origin, chart->focus[1], shift[1]);
    PUNC_EACH (p) {
        const double x0 = shift[0][0] + offsets->x[0][p];
        const double y0 = shift[0][1] + offsets->x[1][p];
        const double z0 = shift[0][2] + offsets->x[2][p];
        const double x1 = shift[1][0] + offsets->x[0][p];
        const double y1 = shift[1][1] + offsets->x[1][p];
        const double z1 = shift[1][2] + offsets->x[2][p];
        at->z[0][p] = project(frame.axes[2], x0, y0, z0);
        at->z[1][p] = project(frame.axes[2], x1, y1, z1);
        /* The offset from the nearer focus has more digits across the axis. */
        const double nearness = at->z[0][p] + at->z[1][p];
        const double x = nearness > 0 ? x0 : x1;
        const double y = nearness > 0 ? y0 : y1;
        const double z = nearness > 0 ? z0 : z1;
        const double across = project(frame.axes[1], x, y, z);
        double along = project(frame.axes[0], x, y, z);
        along = fabs(along) + fabs(across) < LEAST_RHO ? LEAST_RHO : along;
        at->rho[p] = sqrt(along * along + across * across);
        const double inverse = 1 / at->rho[p];
        at->cosine[p] = along * inverse;
        at->sine[p] = across * inverse;
    }
}

void punc_locate(const punc_chart *chart, const double origin[3], const punc_vectors *offsets,
                 punc_location *location)
{
    to_cylindrical(chart, origin, offsets, location);
    punc_locate_in_meridian(chart, location);
}

PUNC_VECTORIZED static void add_cylindrical(const punc_chart *chart, const punc_location *location,
                                            const punc_vectors *cylindrical, punc_vectors *sum)
{
    const punc_frame frame = chart->frame;
    const punc_batch *v = cylindrical->x;
    for (int i = 0; i < 3; i++) {
        PUNC_EACH (p) {
            const double along = location->cosine[p] * v[0][p] - location->sine[p] * v[1][p];
            const double across = location->sine[p] * v[0][p] + location->cosine[p] * v[1][p];
            sum->x[i][p] +=
                frame.axes[0][i] * along + frame.axes[1][i] * across + frame.axes[2][i] * v[2][p];
        }
    }
}

void punc_add_cylindrical(const punc_chart *chart, const punc_location *location,
                          const punc_vectors *cylindrical, punc_vectors *sum)
{
    add_cylindrical(chart, location, cylindrical, sum);
}

PUNC_VECTORIZED static void recur_modes(const punc_location *at, int count, punc_batch *values)
{
    punc_batch sine = {0};
    PUNC_EACH (p) {
        values[0][p] = 1;
    }
    for (int mode = 1; mode + 1 < count; mode += 2) {
        const double *cosine = values[mode == 1 ? 0 : mode - 2];
        PUNC_EACH (p) {
            values[mode][p] = cosine[p] * at->cosine[p] - sine[p] * at->sine[p];
            sine[p] = sine[p] * at->cosine[p] + cosine[p] * at->sine[p];
            values[mode + 1][p] = sine[p];
        }
    }
}

void punc_mode_values(const punc_location *location, int count, punc_batch *values)
{
    recur_modes(location, count, values);
}

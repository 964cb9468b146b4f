/* Climbs from the highest peaks among the nodes by a damped Newton method, on the series' own
 * sphere, where every feature is several nodes wide. */
#include "horizon/extremes.h"

#include <stdbool.h>

#define PEAKS 4
#define MAX_STEPS 30
#define DIFFERENCE_STEP 1e-4
#define NEGLIGIBLE_GAIN 1e-14

/* The height over the tangent plane at chart->axes[2]. */
typedef struct hill {
    const punc_shape *shape;
    double sign;
    punc_frame chart;
} hill;

static double height(const hill *on, double x, double y)
{
    double point[3];
    punc_from_frame(&on->chart, (const double[3]){x, y, 1}, point);
    const double length = punc_norm(point);
    return on->sign * punc_shape_series(on->shape, point[2] / length,
                                        hypot(point[0], point[1]) / length,
                                        atan2(point[1], point[0]));
}

/* Along each principal direction: Newton's step, or `reach` if that is shorter or leads down.
 * Returns the gain to first order. */
static double propose(const hill *on, double here, double reach, double step[2])
{
    const double h = DIFFERENCE_STEP;
    const double east[2] = {height(on, h, 0), height(on, -h, 0)};
    const double north[2] = {height(on, 0, h), height(on, 0, -h)};
    const double slope[2] = {(east[0] - east[1]) / (2 * h), (north[0] - north[1]) / (2 * h)};
    const double xx = (east[0] + east[1] - 2 * here) / (h * h);
    const double yy = (north[0] + north[1] - 2 * here) / (h * h);
    const double xy = ((height(on, h, h) + height(on, -h, -h) - 2 * here) / (h * h) - xx - yy) / 2;
    const double angle = atan2(2 * xy, xx - yy) / 2;
    step[0] = step[1] = 0;
    for (int k = 0; k < 2; k++) {
        const double c = cos(angle + k * M_PI_2);
        const double s = sin(angle + k * M_PI_2);
        const double rise = slope[0] * c + slope[1] * s;
        const double fall = -(xx * c * c + 2 * xy * c * s + yy * s * s);
        const double length = fabs(rise) < fall * reach ? rise / fall : copysign(reach, rise);
        if (rise * length > NEGLIGIBLE_GAIN) {
            step[0] += length * c;
            step[1] += length * s;
        }
    }
    return slope[0] * step[0] + slope[1] * step[1];
}

static double climb(const punc_shape *shape, const punc_mesh *mesh, double sign, int node)
{
    const double theta = mesh->rings[node / mesh->meridian_count].stretched;
    const double phi = 2 * M_PI * (node % mesh->meridian_count) / mesh->meridian_count;
    double point[3] = {sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)};
    double best = sign * mesh->jets[node];
    double reach = M_PI / mesh->ring_count;
    for (int i = 0; i < MAX_STEPS; i++) {
        const hill on = {shape, sign, punc_frame_about(point, NULL)};
        double step[2];
        if (!(propose(&on, best, reach, step) > NEGLIGIBLE_GAIN)) {
            break;
        }
        const double there = height(&on, step[0], step[1]);
        if (there > best) {
            best = there;
            punc_from_frame(&on.chart, (const double[3]){step[0], step[1], 1}, point);
        } else {
            reach = fmin(reach, hypot(step[0], step[1])) / 4;
        }
    }
    return best;
}

/* Ties go to the first meridian, so that a ridge of revolution has one peak and not a ring. */
static bool is_peak(const punc_mesh *mesh, double sign, int node)
{
    const int n = mesh->meridian_count;
    const int start = node - node % n;
    const int neighbors[] = {node - n, node + n, start + (node + 1) % n,
                             start + (node + n - 1) % n};
    for (int k = 0; k < 4; k++) {
        const int other = neighbors[k];
        if (other >= 0 && other < mesh->count &&
            sign * (mesh->jets[other] - mesh->jets[node]) >
                (other < node ? -NEGLIGIBLE_GAIN : NEGLIGIBLE_GAIN)) {
            return false;
        }
    }
    return true;
}

double punc_extreme_radius(const punc_shape *shape, punc_mesh *mesh, double sign)
{
    punc_mesh_synthesize(mesh, shape->coefficients, 1, mesh->jets);
    int peaks[PEAKS + 1]; /* the highest first */
    int peak_count = 0;
    double best = -INFINITY;
    for (int p = 0; p < mesh->count; p++) {
        best = fmax(best, sign * mesh->jets[p]);
        if (is_peak(mesh, sign, p)) {
            int place = peak_count;
            for (; place > 0 && sign * (mesh->jets[p] - mesh->jets[peaks[place - 1]]) > 0;
                 place--) {
                peaks[place] = peaks[place - 1];
            }
            peaks[place] = p;
            peak_count += peak_count < PEAKS;
        }
    }
    for (int k = 0; k < peak_count; k++) {
        best = fmax(best, climb(shape, mesh, sign, peaks[k]));
    }
    return exp(sign * best);
}

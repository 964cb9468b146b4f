#include "control/resolution.h"

/* Over all charts. */
#define MAX_NODES (1.0 * PUNC_MAX_RESOLUTION * PUNC_MAX_RESOLUTION * PUNC_MAX_AZIMUTHAL_RESOLUTION)

#define NEGLIGIBLE 3e-3 /* of the tolerance */

static int round_up(double value, int multiple)
{
    return multiple * (int)ceil(value / multiple);
}

void punc_first_resolution(const punc_atlas *atlas, int resolution[3])
{
    double range = 1; /* from the smallest length to the largest */
    for (int n = 0; n < atlas->count; n++) {
        const punc_chart *chart = &atlas->charts[n];
        const double outer = fmax(chart->scale[1], punc_distance(chart->focus[0], chart->focus[1]));
        range = fmax(range, outer / fmin(chart->scale[0], chart->scale[1]));
    }
    const bool spherical = punc_atlas_is_spherical(atlas);
    resolution[0] = round_up(fmin(14 + 2 * log(range), 64), 2);
    resolution[1] = spherical ? 8 : resolution[0];
    resolution[2] = spherical && atlas->count > 2 ? 16 : 8;
}

punc_decay punc_decay_of(double *size, int orders, int axis)
{
    /* Symmetry can empty every other order, so look at the largest from each order on. */
    for (int k = orders - 2; k >= 0; k--) {
        size[k] = fmax(size[k], size[k + 1]);
    }
    const int last = orders - 2;
    const int earlier = last - 2 * ((orders + 4) / 5);
    const int from = earlier > 0 ? earlier : 0;
    const double rate =
        fmax(log((size[from] + 1e-300) / (size[last] + 1e-300)) / (last - from), 0.05);
    return (punc_decay){orders, size[last] * exp(-(axis == 2 ? 2 : 1) * rate), rate};
}

static punc_decay decay_of(const punc_series *series, int axis)
{
    double largest[PUNC_MAX_RESOLUTION];
    double size[PUNC_MAX_RESOLUTION];
    const int orders = punc_series_spectrum(series, 0, series->atlas.count, axis, largest, size);
    return punc_decay_of(size, orders, axis);
}

double punc_series_tail(const punc_series *series)
{
    return fmax(decay_of(series, 0).tail, decay_of(series, 1).tail);
}

/* Enough orders to cut the error severalfold, so that the difference between the grids is most of
 * the coarser one's error. Coupled charts converge only as a power. In phi, symmetry may empty
 * every other order. */
static double least_growth(const punc_atlas *atlas, int axis, const punc_decay *now)
{
    const double quarter = now->orders / 4.0;
    return fmax(axis == 2 ? 2 : 4, atlas->count > 1 ? quarter : fmin(1.6 / now->rate, quarter));
}

static bool within_limits(const punc_atlas *atlas, const int n[3], double room)
{
    double nodes = atlas->count;
    bool within = true;
    for (int axis = 0; axis < 3; axis++) {
        nodes *= room * n[axis];
        within = within && room * n[axis] <= PUNC_MAX_RESOLUTION;
    }
    return within && nodes <= MAX_NODES;
}

bool punc_resolution_for(const punc_atlas *atlas, const punc_decay decays[3], double tolerance,
                         int resolution[3], double *unseen)
{
    double least[3] = {0};
    double extra[3] = {0};
    *unseen = 0;
    for (int axis = 0; axis < 3; axis++) {
        const punc_decay now = decays[axis];
        if (now.tail < NEGLIGIBLE * tolerance) {
            *unseen += 10 * now.tail;
        } else {
            /* A rate from a coarse grid is rough, so do not leap by more than a factor. */
            const double needed = log(now.tail / tolerance) / now.rate;
            least[axis] = least_growth(atlas, axis, &now);
            extra[axis] = fmax(fmin(needed, 1.5 * now.orders) - least[axis], 0);
        }
        least[axis] += now.orders;
    }
    /* A leap must leave room for one more grid to confirm it. */
    for (int quarters = 4; quarters >= 0; quarters--) {
        for (int axis = 0; axis < 3; axis++) {
            const double orders = least[axis] + extra[axis] * quarters / 4;
            resolution[axis] = round_up(axis == 2 ? 2 * orders : orders, 2);
        }
        if (punc_atlas_is_spherical(atlas) && resolution[2] > 2 * resolution[1]) {
            resolution[2] = 2 * resolution[1]; /* m cannot pass l */
        }
        if (within_limits(atlas, resolution, quarters ? 1.25 : 1)) {
            return true;
        }
    }
    return false;
}

bool punc_next_resolution(const punc_series *series, double tolerance, int resolution[3],
                          double *unseen)
{
    const punc_decay decays[3] = {decay_of(series, 0), decay_of(series, 1), decay_of(series, 2)};
    return punc_resolution_for(&series->atlas, decays, tolerance, resolution, unseen);
}

void punc_coarser_resolution(const int given[3], int resolution[3])
{
    for (int axis = 0; axis < 2; axis++) {
        resolution[axis] = given[axis] - (given[axis] < 16 ? 4 : given[axis] / 4);
    }
    resolution[2] = given[2] > 4 ? (int)fmax(4, given[2] - round_up(given[2] / 4.0, 4)) : 6;
}

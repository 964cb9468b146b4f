#include "solver/resolution.h"
#include <stdio.h>
#include <stdlib.h>

/* Over all charts. */
#define MAX_NODES (1.0 * PUNC_MAX_RESOLUTION * PUNC_MAX_RESOLUTION * PUNC_MAX_AZIMUTHAL_RESOLUTION)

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
    resolution[0] = round_up(fmin(12 + 2 * log(range), 64), 2);
    resolution[1] = spherical ? 8 : resolution[0];
    resolution[2] = spherical && atlas->count > 2 ? 16 : 8;
}

/* How the error along one axis falls with its number of orders. */
typedef struct decay {
    int orders;
    double tail; /* about the error now */
    double rate; /* its logarithm's fall for each order */
} decay;

static decay decay_of(const punc_series *series, int axis)
{
    double largest[PUNC_MAX_RESOLUTION];
    double size[PUNC_MAX_RESOLUTION];
    const int orders = punc_series_spectrum(series, 0, series->atlas.count, axis, largest, size);
    /* Symmetry can empty every other order, so look at the largest from each order on. */
    for (int k = orders - 2; k >= 0; k--) {
        size[k] = fmax(size[k], size[k + 1]);
    }
    const int last = orders - 2;
    const int earlier = last - 2 * ((orders + 4) / 5);
    const int from = earlier > 0 ? earlier : 0;
    const double rate =
        fmax(log((size[from] + 1e-300) / (size[last] + 1e-300)) / (last - from), 0.05);
    return (decay){orders, size[last] * exp(-(axis == 2 ? 2 : 1) * rate), rate};
}

bool punc_next_resolution(const punc_series *series, double tolerance, double difference,
                          int resolution[3])
{
    (void)difference;
    const bool spherical = punc_atlas_is_spherical(&series->atlas);
    const bool coupled = series->atlas.count > 1;
    for (int axis = 0; axis < 3; axis++) {
        const decay now = decay_of(series, axis);
        const double needed = log(2 * now.tail / tolerance + 1e-300) / now.rate;
        const double least = fmax(axis == 2 ? 2 : 4, now.orders * (coupled ? 0.25 : 0.15));
        const double growth = fmax(fmin(needed, now.orders), least);
        const bool exhausted = now.tail < 1e-4 * tolerance;
        const int orders = now.orders + (exhausted ? 0 : (int)ceil(growth));
        resolution[axis] = axis == 2 ? 2 * orders : round_up(orders, 2);
    }
    if (spherical && resolution[2] > 2 * resolution[1]) {
        resolution[2] = 2 * resolution[1];
    }
    return resolution[0] <= PUNC_MAX_RESOLUTION && resolution[1] <= PUNC_MAX_RESOLUTION &&
           resolution[2] <= PUNC_MAX_RESOLUTION &&
           1.0 * series->atlas.count * resolution[0] * resolution[1] * resolution[2] <= MAX_NODES;
}

void punc_coarser_resolution(const int given[3], int resolution[3])
{
    for (int axis = 0; axis < 2; axis++) {
        resolution[axis] = given[axis] - (given[axis] < 16 ? 4 : given[axis] / 4);
    }
    resolution[2] = given[2] > 4 ? (int)fmax(4, given[2] - round_up(given[2] / 4.0, 4)) : 6;
}

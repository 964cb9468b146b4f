#include "formats/tracks/track_series.h"

#include <math.h>
#include <stdlib.h>

bool track_series_append(track_series *series, const track_point *point, problem_report *problem)
{
    if (series->count == series->capacity) {
        const size_t capacity = series->capacity ? 2 * series->capacity : 1;
        track_point *grown = realloc(series->points, capacity * sizeof *grown);
        if (!grown) {
            return problem_out_of_memory(problem);
        }
        series->points = grown;
        series->capacity = capacity;
    }
    series->points[series->count++] = *point;
    return true;
}

bool track_series_restart(track_series *series, const track_point *point, problem_report *problem)
{
    while (series->count && series->points[series->count - 1].time >= point->time) {
        series->count--;
    }
    return track_series_append(series, point, problem);
}

size_t track_series_find(const track_series *series, double time)
{
    size_t low = 0, high = series->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (series->points[middle].time < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

track_point track_series_at(const track_series *series, double time)
{
    const size_t next = track_series_find(series, time);
    if (next == 0 || next == series->count) {
        return series->points[next ? next - 1 : 0];
    }
    return track_between(&series->points[next - 1], &series->points[next], time);
}

track_point track_between(const track_point *a, const track_point *b, double time)
{
    const double weight = (b->time - time) / (b->time - a->time);
    track_point between = {.time = time};
    for (int axis = 0; axis < 3; axis++) {
        between.position[axis] = weight * a->position[axis] + (1 - weight) * b->position[axis];
    }
    return between;
}

double track_distance(const track_point *a, const track_point *b)
{
    const double *p = a->position, *q = b->position;
    return hypot(hypot(p[0] - q[0], p[1] - q[1]), p[2] - q[2]);
}

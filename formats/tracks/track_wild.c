#include "formats/tracks/track_wild.h"

#include <math.h>
#include <string.h>

#define CONTRAST 8.0 /* of a wild row's acceleration to that of the rows nearby */
/* The least error that counts, as a fraction of the separation. It is larger at the ends, since a
 * puncture starts at rest and gains its speed within the first few rows. */
#define LEAST_ERROR 0.01
#define LEAST_ERROR_AT_END 0.1

void track_mark_wild_times(track_series *series)
{
    for (size_t i = 1; i + 2 < series->count; i++) {
        track_point *point = &series->points[i];
        const double before = point[-1].time, after = point[1].time, step = point[2].time - after;
        if (point->time < before && before < after && after - point->time > 2.5 * step &&
            after - before < 2.5 * step) {
            point->time = (before + after) / 2;
            point->wild = true;
        }
    }
}

/* Half the size of the second derivative at a point that has two neighbours, and else 0. */
static double bend_at(const track_series *series, size_t index)
{
    if (index == 0 || index >= series->count - 1) {
        return 0;
    }
    const track_point *point = &series->points[index];
    const track_point guess = track_between(point - 1, point + 1, point->time);
    return track_distance(&guess, point) /
           ((point->time - point[-1].time) * (point[1].time - point->time));
}

/* A wild row bends the track at itself and, by half as much, at its neighbours, and no farther. */
static bool stands_out(const track_series *series, size_t index)
{
    const size_t last = series->count - 1;
    if (index == 0 || index == last) {
        const size_t next = index ? last - 1 : 1, beyond = index ? last - 2 : 2;
        return bend_at(series, next) > CONTRAST * bend_at(series, beyond);
    }
    const double peak = bend_at(series, index);
    return (index == 1 || bend_at(series, index - 1) > peak / 4) &&
           (index == last - 1 || bend_at(series, index + 1) > peak / 4) &&
           (index == 1 || peak > CONTRAST * bend_at(series, index - 2)) &&
           peak > CONTRAST * bend_at(series, index + 2);
}

void track_mark_wild_positions(track_series *series, double separation)
{
    for (size_t i = 0; i < series->count && series->count >= 5; i++) {
        track_point *point = &series->points[i];
        const bool first = i == 0, last = i == series->count - 1;
        const track_point guess =
            track_between(point + (first ? 2 : -1), point + (last ? -2 : 1), point->time);
        const double least = (first || last ? LEAST_ERROR_AT_END : LEAST_ERROR) * separation;
        if (track_distance(&guess, point) > least && stands_out(series, i)) {
            memcpy(point->position, guess.position, sizeof guess.position);
            point->wild = true;
        }
    }
}

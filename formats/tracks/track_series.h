/* Where one hole was, at a run of times. */
#ifndef FORMATS_TRACKS_TRACK_SERIES_H
#define FORMATS_TRACKS_TRACK_SERIES_H

#include "formats/text/problem.h"

typedef struct track_point {
    double time, position[3];
    int line;
    unsigned file : 31;
    bool wild : 1; /* its row did not fit those around it, and a guess has taken its place */
} track_point;

/* A zeroed struct is empty. */
typedef struct track_series {
    track_point *points;
    size_t count, capacity;
} track_series;

bool track_series_append(track_series *series, const track_point *point, problem_report *problem);

/* The same, but first drops the points at the end that are not before the new one. A series that is
 * built so has a rising time, which the two look-ups below need. */
bool track_series_restart(track_series *series, const track_point *point, problem_report *problem);

/* The first point that is not before `time`, or the count. */
size_t track_series_find(const track_series *series, double time);

/* Interpolates a series that is not empty, and stays at its ends beyond them. */
track_point track_series_at(const track_series *series, double time);

/* On the line through two points of different times. */
track_point track_between(const track_point *a, const track_point *b, double time);

double track_distance(const track_point *a, const track_point *b);

#endif

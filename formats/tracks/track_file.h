/* One file of a track: where one or both holes were, in the order of its rows. */
#ifndef INPUT_TRACK_FILE_H
#define INPUT_TRACK_FILE_H

#include "formats/text/problem.h"

typedef struct track_point {
    double time, position[3];
} track_point;

/* A zeroed struct is empty. */
typedef struct track_series {
    track_point *points;
    size_t count, capacity;
} track_series;

bool track_series_append(track_series *series, const track_point *point, problem_report *problem);

/* Fills one series for each hole that the file has, and takes its rows from *rows_left. Rows that a
 * dying run left, cut short or with NaN, are passed over. Free the points even after a failure. */
bool track_file_read(const void *bytes, size_t size, size_t *rows_left, track_series holes[2],
                     problem_report *problem);

double track_distance(const track_point *a, const track_point *b);

#endif

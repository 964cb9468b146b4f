/* One file of a track: where one or both holes were, in the order of its rows. */
#ifndef FORMATS_TRACKS_TRACK_FILE_H
#define FORMATS_TRACKS_TRACK_FILE_H

#include "formats/tracks/track_columns.h"
#include "formats/tracks/track_series.h"

#define TRACK_NO_ROWS "no row of finite numbers is here; give rows of t x0 y0 z0 x1 y1 z1"

typedef struct track_part {
    unsigned file;           /* its place among the files, which the caller sets */
    track_variable variable; /* if it is given, its values are the x of the first series */
    track_series holes[2];
} track_part;

/* Fills one series for each hole that the file has, and takes its rows from *rows_left. Rows that a
 * dying run left, cut short or with NaN, are passed over, so a tracker's file may give none. Free
 * the points even after a failure. */
bool track_file_read(const void *bytes, size_t size, size_t *rows_left, track_part *part,
                     problem_report *problem);

#endif

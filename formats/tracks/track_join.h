/* Joins the parts of a run into one series for each hole, and those into rows. */
#ifndef FORMATS_TRACKS_TRACK_JOIN_H
#define FORMATS_TRACKS_TRACK_JOIN_H

#include "formats/tracks/track_file.h"

/* A zeroed struct is empty. */
typedef struct joined_hole {
    track_series series; /* its time rises */
    double range;        /* the farthest it has been from its start */
} joined_hole;

/* Parts must come in the order of their first times. */
bool track_join(joined_hole holes[2], const track_part *part, problem_report *problem);

/* Writes a row of t x0 y0 z0 x1 y1 z1 for each time of the first hole that the second covers, and
 * returns how many there are. Neither series may be empty. */
size_t track_pair_up(const joined_hole holes[2], double *rows);

#endif

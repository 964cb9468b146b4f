/* Puts the holes together again from Carpet's files of single variables, such as pt_loc_x[0]. */
#ifndef FORMATS_TRACKS_TRACK_VARIABLES_H
#define FORMATS_TRACKS_TRACK_VARIABLES_H

#include "formats/tracks/track_file.h"

/* Takes parts in the order of their first times, and passes over those that are not variables.
 * `whole` gets the times that all of a hole's variables have. Free its points even after a
 * failure. */
bool track_variables_combine(const track_part *parts, size_t count, track_part *whole,
                             problem_report *problem);

#endif

/* Finds lone rows that do not fit those around them. Each is marked as wild and given a guess, so
 * that the rest of the track can be judged without it. No guess may go into a result. */
#ifndef FORMATS_TRACKS_TRACK_WILD_H
#define FORMATS_TRACKS_TRACK_WILD_H

#include "formats/tracks/track_series.h"

/* In one file: a time that goes back for one row, which would pass for a restart. */
void track_mark_wild_times(track_series *series);

/* In a joined series, of a binary that starts with this separation. */
void track_mark_wild_positions(track_series *series, double separation);

#endif

/* Which columns of a table hold the time and the positions of holes.
 *
 * A header decides, if there is one. Otherwise the number of columns does:
 *    4  t x y z                                      one hole
 *    7  t x0 y0 z0 x1 y1 z1                          GRChombo, GRTeclyn and AMSS-NCKU too
 *    8  iteration t x y z vx vy vz                   AthenaK and GR-Athena++, one hole
 *    8  iteration t x0 y0 z0 x1 y1 z1                Dendro-GR; only the motion tells it from those
 *   11  iteration t x y z vx vy vz ax ay az          MAYA's ShiftTracker, one hole
 *   40  iteration t x y z and 35 more                AHFinderDirect, one horizon
 *   42  iteration t, then ten each of t, x, y, z     PunctureTracker in CarpetX
 *   52  12 of Carpet's, then ten each of t, x, y, z  the Einstein Toolkit's PunctureTracker
 */
#ifndef FORMATS_TRACKS_TRACK_COLUMNS_H
#define FORMATS_TRACKS_TRACK_COLUMNS_H

#include "formats/text/table.h"

enum { TRACK_SLOTS = 10 };

/* Columns count from 1, so that 0 means none and a zeroed struct knows nothing. */
typedef struct track_slot {
    size_t position[3];
    size_t time; /* when PunctureTracker last moved this hole */
} track_slot;

/* By default Carpet writes a file for each variable, such as pt_loc_x[0]. */
typedef struct track_variable {
    bool given;
    int slot, axis; /* axis 3 is the time */
} track_variable;

typedef struct track_columns {
    size_t time;
    int slot_count;
    track_slot slots[TRACK_SLOTS];
    size_t width;            /* of the rows, once one has been seen */
    bool doubtful;           /* the second slot may be the velocity of the first */
    track_variable variable; /* if it is given, the one slot has only an x */
} track_columns;

/* Learns from a comment or a row of words, if it names columns. */
void track_columns_read_header(track_columns *columns, const table_line *row, char delimiter);

/* Fits the columns to a row of numbers, and leaves one or two slots. */
bool track_columns_settle(track_columns *columns, const table_line *row, problem_report *problem);

#endif

/* The track of two holes, joined from the files of a run.
 *
 * Files may come in any order, and each may hold one hole, both, or one variable. Which hole a file
 * follows is told from where it starts, not from its name. Where time goes back, the run was
 * restarted, and the later rows replace the earlier ones from there on.
 */
#ifndef FORMATS_TRACKS_TRACK_H
#define FORMATS_TRACKS_TRACK_H

#include "formats/text/problem.h"

#define TRACK_MAX_BYTES (128 << 20) /* of a file, or of the body of a call */
#define TRACK_MAX_ROWS 2000000      /* of all the files together */
#define TRACK_MAX_FILES 200000
#define TRACK_MAX_WILD_ROWS 32

/* A row that is far from those around it. */
typedef struct track_wild_row {
    double time;
    int line;
    char file[128];
} track_wild_row;

typedef struct track_rows {
    double *rows; /* as in punc_track; release them with free(), even after a failure */
    size_t count;
    size_t wild_count;
    track_wild_row wild[TRACK_MAX_WILD_ROWS]; /* `rows` has guesses in their place */
    track_wild_row unlisted; /* the earliest of those that found no room, if its line is not 0 */
} track_rows;

/* Refuses a fit that has used the guess for a wild row. Every fit of the rows must pass this. */
bool track_check_fit(const track_rows *track, const punc_eccentricity *measured,
                     problem_report *problem);

/* The files that have been read so far, without their text. A zeroed struct is empty. */
typedef struct track_files {
    struct track_part *parts;
    char **names;
    size_t count, capacity, rows;
} track_files;

/* `name` is for messages. */
bool track_files_add(track_files *files, const char *name, const void *bytes, size_t size,
                     problem_report *problem);

/* After this, the files can only be released. */
bool track_files_join(track_files *files, track_rows *track, problem_report *problem);

void track_files_release(track_files *files);

/* Reads and joins one file, or {"tracks": ["the text of a file", ...]}. */
bool track_read_body(const void *bytes, size_t size, track_rows *track, problem_report *problem);

/* Whether a body is of the second kind. */
bool track_body_is_json(const void *bytes, size_t size);

#endif

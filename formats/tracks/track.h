/* The track of two holes, joined from the files of a run.
 *
 * Files may come in any order, and each may hold one hole or both. Which hole a file follows is
 * told from where it starts, not from its name. Where time goes back, the run was restarted, and
 * the later rows replace the earlier ones from there on.
 */
#ifndef INPUT_TRACK_H
#define INPUT_TRACK_H

#include "formats/text/problem.h"

#define TRACK_MAX_BYTES (128 << 20) /* of all the files together */
#define TRACK_MAX_ROWS 2000000
#define TRACK_MAX_FILES 1000

typedef struct track_source {
    const char *name; /* for messages */
    const void *bytes;
    size_t size;
} track_source;

typedef struct track_rows {
    double *rows; /* as in punc_track; release them with free(), even after a failure */
    size_t count;
} track_rows;

bool track_read(const track_source *files, size_t file_count, track_rows *track,
                problem_report *problem);

/* The same from one file, or from {"tracks": ["the text of a file", ...]}. */
bool track_read_body(const void *bytes, size_t size, track_rows *track, problem_report *problem);

/* Whether a body is of the second kind. */
bool track_body_is_json(const void *bytes, size_t size);

#endif

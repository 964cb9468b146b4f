/* The files and folders that a user names as the track of a run. */
#ifndef CLI_TRACK_PATHS_H
#define CLI_TRACK_PATHS_H

#include "formats/tracks/track.h"

/* Reads and joins the NULL-terminated `paths`, or complains. */
bool track_paths_read(const char *const *paths, track_rows *track);

#endif

/* Goes between a place in JSON text and the path of the value there, such as
 * "punctures[1].spin[2]". Jansson knows only the place of a syntax error, and a check of the
 * parsed values only the path; a user wants both. */
#ifndef FORMATS_JSON_JSON_PATH_H
#define FORMATS_JSON_JSON_PATH_H

#include <stddef.h>

typedef struct member_path {
    char text[128];
} member_path;

/* The path of the value being read after `offset` bytes. The text may be broken. */
member_path path_at_offset(const char *text, size_t offset);

/* The line of the value at `path`, or of its nearest parent that is present; 0 if none is. */
int path_line(const char *text, const char *path);

#endif

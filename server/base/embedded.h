/* Files that the build puts into the program, so that it runs from anywhere. See embed.sh. */
#ifndef SERVER_BASE_EMBEDDED_H
#define SERVER_BASE_EMBEDDED_H

#include <stddef.h>

typedef struct embedded_file {
    const char *name; /* without its directory; NULL ends a table */
    const char *text; /* followed by a NUL */
    size_t size;
} embedded_file;

extern const embedded_file embedded_migrations[]; /* in order */
extern const embedded_file embedded_schemas[];
extern const embedded_file embedded_pages[];

#endif

/* A nameless scratch file for the fields that a stream has computed and cannot send yet. */
#ifndef FORMATS_GRID_FILES_FIELD_STASH_H
#define FORMATS_GRID_FILES_FIELD_STASH_H

#include "formats/text/problem.h"

/* A zeroed struct holds nothing. */
typedef struct field_stash {
    int descriptor;
    int first_field, field_count;
    size_t length; /* of each field */
} field_stash;

/* Reserves room for as many of the wanted fields as a quarter of the free space holds. That may be
 * none: a stash only saves time, so it never fails a stream or fills a disk. */
field_stash field_stash_open(const char *directory, int first_field, int wanted, size_t length);
void field_stash_close(field_stash *stash);

static inline bool field_stash_holds(const field_stash *stash, int field)
{
    return field >= stash->first_field && field < stash->first_field + stash->field_count;
}

bool field_stash_put(const field_stash *stash, int field, size_t first, size_t count,
                     const double *values, problem_report *problem);
bool field_stash_get(const field_stash *stash, int field, size_t first, size_t count,
                     double *values, problem_report *problem);

#endif

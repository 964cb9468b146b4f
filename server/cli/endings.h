/* What the ending of a file's name promises about its content. */
#ifndef CLI_ENDINGS_H
#define CLI_ENDINGS_H

#include <stdbool.h>

/* The ending with its dot, or "". The digits of a name such as run_0.5 are not an ending. */
const char *ending_of(const char *path);

/* The format that the ending names, such as "hdf5" for .h5, or NULL. */
const char *ending_format(const char *path);

/* For an output that has one format only: complains if the ending names another. */
bool ending_check(const char *path, const char *format);

#endif

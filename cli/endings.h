/* What the ending of a file's name promises about its content. */
#ifndef CLI_ENDINGS_H
#define CLI_ENDINGS_H

#include <stdbool.h>

/* The ending with its dot, or "". Neither run_0.5 nor mktemp's tmp.Xa3bQ9cD2e has one. */
const char *ending_of(const char *path);

/* The format that the ending names, such as "hdf5" for .h5, or NULL. */
const char *ending_format(const char *path);

/* These complain if the ending names another format than the file will hold. A warning is for an
 * output that release 1.0.0 wrote under any name, so that scripts which rely on that still work. */
bool ending_check(const char *path, const char *format);
void ending_warn(const char *path, const char *format);

#endif

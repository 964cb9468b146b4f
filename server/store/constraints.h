/* A solution's constraint violations, kept so that they are computed only once. They count only for
 * the file, known by its fingerprint, and the version of the program that they came from. */
#ifndef STORE_CONSTRAINTS_H
#define STORE_CONSTRAINTS_H

#include "store/store.h"

/* Returns JSON to release with free(), or NULL if none is kept that is sound. */
char *constraints_find(store *s, const char *id, uint64_t fingerprint);

bool constraints_keep(store *s, const char *id, uint64_t fingerprint, const char *document,
                      problem_report *problem);

#endif

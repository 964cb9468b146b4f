/* The library's warnings about the physics, in the forms that documents and files need. A list is a
 * JSON array of strings: a new reference, or NULL if memory runs out. */
#ifndef FORMATS_DOCUMENTS_WARNINGS_H
#define FORMATS_DOCUMENTS_WARNINGS_H

#include "puncture.h"

#include <jansson.h>
#include <stdio.h>

json_t *warnings_of_solution(const punc_solution *solution);

/* Those that are known before the solve. */
json_t *warnings_of_request(const punc_request *request);

/* Those of `first`, then those of `second` that it lacks. Either may be NULL. */
json_t *warnings_merged(const json_t *first, const json_t *second);

/* Prints each warning of a solution between `before` and `after`. */
void warnings_print(FILE *stream, const punc_solution *solution, const char *before,
                    const char *after);

#endif

/* Which derivatives a query asks for. */
#ifndef INPUT_DERIVATIVE_QUERY_H
#define INPUT_DERIVATIVE_QUERY_H

#include "formats/text/problem.h"

#include <jansson.h>

/* The names of the numbers that `by` selects, each once. `by` lists parts of the request with
 * commas between them, such as "punctures[0].spin,orbit". NULL selects all. */
json_t *derivative_query_read(const punc_solution *solution, const char *by,
                              problem_report *problem);

#endif

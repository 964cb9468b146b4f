/* A query for derivatives, and the document that answers it. */
#ifndef OUTPUT_DERIVATIVES_H
#define OUTPUT_DERIVATIVES_H

#include "formats/problem.h"

#include <jansson.h>

/* The names of the numbers that `by` selects, each once. `by` lists parts of the request with
 * commas between them, such as "punctures[0].spin,orbit". NULL selects all. */
json_t *derivatives_numbers(const punc_solution *solution, const char *by, problem_report *problem);

/* Solves for them, which takes a while: {by: [names], derivatives: [{by, step, resolution, value,
 * error}]}, where `value` and `error` are as document_measures gives. The time limit is for all.
 */
json_t *derivatives_document(const punc_solution *solution, const char *by,
                             const punc_control *control, problem_report *problem);

#endif

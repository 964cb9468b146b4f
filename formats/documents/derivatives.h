/* The document of a solution's derivatives. */
#ifndef FORMATS_DOCUMENTS_DERIVATIVES_H
#define FORMATS_DOCUMENTS_DERIVATIVES_H

#include "formats/text/problem.h"

#include <jansson.h>

/* Solves for an array of names, which takes a while: {by: [names], derivatives: [{by, step,
 * resolution, value, error}]}, where `value` and `error` are as document_measures gives. The time
 * limit is for all.
 */
json_t *derivatives_document(const punc_solution *solution, json_t *names,
                             const punc_control *control, problem_report *problem);

#endif

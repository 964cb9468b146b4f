/* Problem reports as RFC 9457 documents. */
#ifndef FORMATS_JSON_PROBLEM_JSON_H
#define FORMATS_JSON_PROBLEM_JSON_H

#include "formats/text/problem.h"

#include <jansson.h>

/* The HTTP status of a kind of problem. */
unsigned problem_kind_status(problem_kind kind);

/* {type, title, status, code, detail}, with `field` and `line` if the report has them. `title` may
 * be NULL. */
json_t *problem_json(const problem_report *problem, unsigned status, const char *title);

#endif

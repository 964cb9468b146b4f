/* The daemon's own statuses and titles for problem documents. */
#ifndef HTTP_PROBLEM_DOCUMENT_H
#define HTTP_PROBLEM_DOCUMENT_H

#include "formats/text/problem.h"

#include <jansson.h>

unsigned problem_status(const problem_report *problem);

/* {type, title, status, code, detail}, with `field` and `line` if the report has them. */
json_t *problem_document(const problem_report *problem, unsigned status);

#endif

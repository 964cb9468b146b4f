/* Reads the member "orbit" of a request. */
#ifndef FORMATS_REQUESTS_JSON_ORBIT_H
#define FORMATS_REQUESTS_JSON_ORBIT_H

#include "formats/text/problem.h"

#include <jansson.h>

/* The keys of a request's orbit, ended by NULL. */
extern const char *const orbit_members[];

/* The ranges are left to punc_request_check. */
bool orbit_read_json(const json_t *object, punc_request *request, problem_report *problem);

#endif

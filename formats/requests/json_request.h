/* Reads the JSON form of a request. formats/documents/request_document.h writes it. */
#ifndef FORMATS_REQUESTS_JSON_REQUEST_H
#define FORMATS_REQUESTS_JSON_REQUEST_H

#include "formats/documents/submission.h"

/* The keys of a request, ended by NULL. */
extern const char *const request_members[];

/* Fills in the request, which is then checked but not yet normalized, and the label. */
bool request_read_json(const json_t *object, submission *parsed, problem_report *problem);

#endif

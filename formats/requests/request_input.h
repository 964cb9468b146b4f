/* Reads a request as a user submits it, in JSON or as another code's parameter file. */
#ifndef FORMATS_REQUESTS_REQUEST_INPUT_H
#define FORMATS_REQUESTS_REQUEST_INPUT_H

#include "formats/documents/submission.h"

/* Reads any kind of request, told apart by content. On failure there is nothing to release. */
bool submission_parse(const void *bytes, size_t size, submission *parsed, problem_report *problem);

/* Reads an element of a batch: a request object, or a string that holds a request's text. */
bool submission_from_json(const json_t *value, submission *parsed, problem_report *problem);

/* For a request from text whose code page text_decode had to guess. */
bool submission_warn_of_code_page(submission *parsed, problem_report *problem);

#endif

/* A request as a user submits it, in JSON or as another code's parameter file, and the id of its
 * solution. */
#ifndef FORMATS_SUBMISSION_H
#define FORMATS_SUBMISSION_H

#include "formats/problem.h"

#include <jansson.h>

#define SUBMISSION_MAX_BYTES (1 << 20)
#define SUBMISSION_MAX_LABEL_BYTES 1000
#define SOLUTION_ID_SIZE 65 /* 64 hexadecimal digits and a NUL */

typedef struct submission {
    punc_request request;                       /* checked and normalized */
    char label[SUBMISSION_MAX_LABEL_BYTES + 1]; /* UTF-8; "" if there is none */
    json_t *warnings;                           /* an array of strings, perhaps empty */
    bool has_sampling;                          /* set for a parameter file */
    punc_sampling sampling;                     /* its lapse and smoothing */
} submission;

/* Reads any kind of request, told apart by content. On failure there is nothing to release. */
bool submission_parse(const void *bytes, size_t size, submission *parsed, problem_report *problem);

/* Reads an element of a batch: a request object, or a string that holds a request's text. */
bool submission_from_json(const json_t *value, submission *parsed, problem_report *problem);

/* For a request from text whose code page text_decode had to guess. */
bool submission_warn_of_code_page(submission *parsed, problem_report *problem);

/* Accepts a zeroed struct. */
void submission_release(submission *parsed);

/* The SHA-256 of the request's canonical bytes followed by the solver's revision as four
 * little-endian bytes. A new solve has that of punc_request_revision. */
void solution_id(const punc_request *request, int solver_revision, char id[SOLUTION_ID_SIZE]);

/* The id that a solution was made under. */
void solution_id_of(const punc_solution *solution, char id[SOLUTION_ID_SIZE]);

#endif

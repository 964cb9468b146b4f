/* A request that has been read, with what came along with it. */
#ifndef FORMATS_DOCUMENTS_SUBMISSION_H
#define FORMATS_DOCUMENTS_SUBMISSION_H

#include "formats/text/problem.h"

#include <jansson.h>

#define SUBMISSION_MAX_BYTES (1 << 20)
#define SUBMISSION_MAX_LABEL_BYTES 1000

typedef struct submission {
    punc_request request;                       /* checked and normalized */
    char label[SUBMISSION_MAX_LABEL_BYTES + 1]; /* UTF-8; "" if there is none */
    json_t *warnings;                           /* an array of strings, perhaps empty */
    bool has_sampling;                          /* set for a parameter file */
    punc_sampling sampling;                     /* its lapse and smoothing */
} submission;

/* Copies the label of a job or a batch, if it is short enough and in UTF-8. */
bool submission_copy_label(char target[SUBMISSION_MAX_LABEL_BYTES + 1], const char *label,
                           problem_report *problem);

/* Accepts a zeroed struct. */
void submission_release(submission *parsed);

#endif

/* Many requests at once: {"jobs": [...], "label": "..."}, or a table with a row for each. */
#ifndef FORMATS_REQUESTS_BATCH_REQUEST_H
#define FORMATS_REQUESTS_BATCH_REQUEST_H

#include "formats/documents/submission.h"

#define BATCH_MAX_LOCAL_JOBS 100000 /* where there is no daemon to set a limit */

typedef struct batch_request {
    char label[SUBMISSION_MAX_LABEL_BYTES + 1]; /* "" if there is none */
    submission *jobs;
    size_t count;
} batch_request;

/* Whether the bytes are meant as a batch, and not as one request. */
bool batch_recognize(const void *bytes, size_t size);

/* If one request is refused, all are. On failure there is nothing to release. */
bool batch_parse(const void *bytes, size_t size, size_t max_jobs, batch_request *batch,
                 problem_report *problem);

/* Accepts a zeroed struct. */
void batch_release(batch_request *batch);

#endif

/* A sweep as a table: each row becomes a JSON request, which is then read as any other is. */
#ifndef FORMATS_REQUESTS_SWEEP_TABLE_H
#define FORMATS_REQUESTS_SWEEP_TABLE_H

#include "formats/documents/submission.h"

/* Takes over the job, even if it returns false. */
typedef bool sweep_job_fn(void *context, submission *job, problem_report *problem);

/* Takes decoded text, which it cuts up. Errors name the line and the column. */
bool sweep_read(char *text, sweep_job_fn *add, void *context, problem_report *problem);

#endif

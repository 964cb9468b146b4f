/* Jobs that no worker has the memory for. They fail as they are submitted, without a turn. */
#ifndef JOBS_HOPELESS_H
#define JOBS_HOPELESS_H

#include "jobs/state.h"

/* If so, fills in the failure that the solve would give. It takes no solve to tell. */
bool job_is_hopeless(const scheduler *jobs, const punc_request *request, problem_report *failure);

#endif

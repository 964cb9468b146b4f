/* The daemon's own workers: a thread that keeps libpuncture's pool fed from the queue.
 *
 * The solves share the scheduler's memory budget. One that must give way goes back in the queue,
 * marked with what it needs, and its worker takes the next job that fits. Of the jobs so set aside,
 * one at a time is favoured: it keeps a place in the budget's line, so later jobs cannot starve it.
 */
#ifndef JOBS_LOCAL_WORKERS_H
#define JOBS_LOCAL_WORKERS_H

#include "jobs/state.h"

#define LOCAL_WORKER_NAME "local"

typedef struct local_workers local_workers;

/* They start at the first poke. There may be none. */
local_workers *local_workers_create(scheduler *jobs, problem_report *problem);

/* Says that there may be work. */
void local_workers_poke(local_workers *local);

/* Says that some leases may have been dropped. */
void local_workers_review(local_workers *local);

/* How many have no job, and whether a failure to write keeps them all from starting one. */
int local_workers_idle(const local_workers *local);
bool local_workers_failing(const local_workers *local);

/* Cancels the solves and gives their leases back. Both accept NULL. */
void local_workers_stop(local_workers *local);
void local_workers_free(local_workers *local);

#endif

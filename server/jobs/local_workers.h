/* The daemon's own workers: a thread that keeps libpuncture's pool fed from the queue.
 *
 * Each solve may use an equal share of the solvers' memory. One that needs more waits for the
 * others to end, and then runs alone with all of it.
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

/* Cancels the solves and gives their leases back. Both accept NULL. */
void local_workers_stop(local_workers *local);
void local_workers_free(local_workers *local);

#endif

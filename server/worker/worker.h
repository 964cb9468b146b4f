/* A remote worker: it leases jobs from a daemon, solves several at once and uploads the results.
 *
 * Each slot is a thread that takes, solves and delivers one job after another. One more thread
 * sends the heartbeats of all, so that neither a long step nor a long upload loses a lease.
 */
#ifndef WORKER_WORKER_H
#define WORKER_WORKER_H

#include "base/log.h"
#include "worker/link.h"

#include <stdint.h>

typedef struct worker_options {
    link_options daemon;
    const char *name;
    int solves;
    uint64_t solver_memory; /* of all solves together */
    double idle_seconds;    /* it ends after this long without a job */
    double retry_seconds;   /* it gives up after this long without the daemon */
    /* Called once, on a thread of the worker, when it has nothing more to do. */
    void (*on_end)(void);
} worker_options;

typedef struct worker worker;

/* The options and the log must outlive it. */
worker *worker_start(const worker_options *options, const logger *log, problem_report *problem);

/* Gives back the jobs that it still has, and frees it. Returns 0, or else the exit status for the
 * problem that ended it. */
int worker_finish(worker *w, problem_report *problem);

#endif

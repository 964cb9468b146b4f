/* Jobs and batches: adding, cancelling and expiring them. records.h reads them, and leases.h moves
 * them through a solve. */
#ifndef STORE_QUEUE_H
#define STORE_QUEUE_H

#include "store/cache.h"

typedef enum job_state {
    JOB_QUEUED,
    JOB_RUNNING,
    JOB_SUCCEEDED,
    JOB_FAILED,
    JOB_CANCELLED,
    JOB_STATE_COUNT
} job_state;

const char *job_state_name(job_state state);

typedef struct new_job {
    const submission *submitted;
    description about;
    char *warnings, *sampling; /* JSON, or NULL */
    bool hopeless;             /* it fails, instead of being queued */
    problem_report failure;
} new_job;

typedef struct queue_order {
    const char *owner;
    const char *batch_label; /* NULL for a single job */
    int64_t max_queued;
    char id[STORE_ID_SIZE]; /* result: of the batch, or else of the job */
    size_t cached;          /* result: how many jobs the cache answered */
} queue_order;

/* Adds all of the jobs or none. Each succeeds at once if its solution is stored, runs if that is
 * being solved, and is queued otherwise. Fails as CODE_QUEUE_FULL. */
bool queue_add(store *s, queue_order *order, const new_job *jobs, size_t count,
               problem_report *problem);

/* Cancels a job, or the unfinished jobs of a batch, and drops the leases that no job needs any
 * longer. Unless `owner` is NULL, another owner's work is CODE_FORBIDDEN. */
bool queue_cancel(store *s, const char *id, bool is_batch, const char *owner,
                  problem_report *problem);

/* If a solution is damaged, removes it and queues a job that solves it again. */
bool queue_repair(store *s, const char *id, problem_report *problem);

/* Removes some of the jobs and batches that ended before a time. Sets *more if others are left. */
bool queue_expire(store *s, int64_t ended_before, bool *more, problem_report *problem);

#endif

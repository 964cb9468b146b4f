/* The life of jobs inside a daemon: it takes them in, feeds them to workers, wakes those who wait
 * for them and clears away what is old. The store holds all that must outlive the process. */
#ifndef JOBS_SCHEDULER_H
#define JOBS_SCHEDULER_H

#include "base/log.h"
#include "base/ticker.h"
#include "jobs/waiters.h"
#include "store/queue.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct scheduler_options {
    int workers;
    int max_queued;
    int max_waiters;
    int max_attempts;
    double job_seconds;
    double lease_seconds;
    double retention_seconds; /* of the records of jobs that have ended */
    uint64_t solver_memory;   /* of all local workers together */
    uint64_t cache_bytes;
} scheduler_options;

/* Since the daemon started. */
typedef struct scheduler_counters {
    _Atomic uint64_t submitted, cache_hits;
    _Atomic uint64_t solves_succeeded, solves_failed, solver_microseconds;
    _Atomic uint64_t leases_expired, damaged;
} scheduler_counters;

typedef struct scheduler {
    scheduler_options options;
    store *store;
    const logger *log;
    waiters *waiters;
    scheduler_counters counters;

    /* The rest is private to the files of this directory. */
    atomic_bool recovered; /* the last daemon's leases are dealt with, so new ones may begin */
    pthread_mutex_t solves_lock;
    struct solve *solves;
    struct local_workers *local;
    ticker *housekeeper;
    double last_round; /* of the housekeeper */
    _Atomic double next_tidy;
} scheduler;

/* The store and the log must outlive it. */
scheduler *scheduler_create(const scheduler_options *options, store *s, const logger *log,
                            problem_report *problem);

/* Puts the local workers' jobs back in the queue, and ends every wait. Other calls still work. */
void scheduler_stop(scheduler *jobs);

/* Stops it first, if need be. Accepts NULL. */
void scheduler_free(scheduler *jobs);

/* Adds one job if `batch_label` is NULL, and else a batch. Gives the id of that job or batch. */
bool scheduler_submit(scheduler *jobs, const char *owner, const char *batch_label,
                      const submission *requests, size_t count, char id[STORE_ID_SIZE],
                      problem_report *problem);

/* As queue_cancel, and stops the solves that nobody needs any longer. */
bool scheduler_cancel(scheduler *jobs, const char *id, bool is_batch, const char *owner,
                      problem_report *problem);

/* As cache_read. A damaged solution is queued to be solved again, and the call fails as
 * CODE_BUSY. */
bool scheduler_read(scheduler *jobs, const char *id, part_name name, cache_part *part,
                    problem_report *problem);

/* As cache_decode, and treats damage likewise. */
bool scheduler_decode(scheduler *jobs, const char *id, const cache_part *file,
                      punc_solution **solution, problem_report *problem);

/* After solutions are deleted: gives their space to the file system, at once unless it is much. */
void scheduler_free_space(scheduler *jobs);

/* Tells the workers, local and remote, that the queue has something for them. */
void scheduler_announce_work(scheduler *jobs);

#endif

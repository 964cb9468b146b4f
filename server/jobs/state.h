/* What the scheduler shares with its solves and its local workers. */
#ifndef JOBS_STATE_H
#define JOBS_STATE_H

#include "base/log.h"
#include "base/memory_budget.h"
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
    uint64_t solver_memory;   /* of all local workers and derivatives together */
    uint64_t cache_bytes;
    bool expects_remote_workers;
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
    memory_budget memory;

    /* The rest is private to the files of this directory. */
    atomic_bool recovered; /* the last daemon's leases are dealt with, so new ones may begin */
    atomic_bool has_remote_workers; /* which may have more memory than the daemon */
    pthread_mutex_t solves_lock;
    struct solve *solves;
    struct local_workers *local;
    void (*announce_work)(struct scheduler *jobs); /* for solves.c, which lies below the workers */
    ticker *housekeeper;
    double last_round; /* of the housekeeper */
    _Atomic double next_tidy;
} scheduler;

#endif

/* Why a job waits. */
#ifndef JOBS_WAITING_H
#define JOBS_WAITING_H

#include "jobs/state.h"
#include "store/records.h"

typedef struct waiting {
    const char *reason; /* "workers", "memory", "turn" or "storage"; NULL if it does not wait */
    char detail[200];
} waiting;

waiting waiting_in_queue(scheduler *jobs, const queue_standing *standing);
waiting waiting_of_job(scheduler *jobs, const job_record *job);

#endif

/* Keeps as many workers in Slurm as the queue needs.
 *
 * A thread of its own runs Slurm's commands, so a slow controller delays nothing else. The store
 * holds a token for each worker, made before its job and removed after it. The token bears the
 * job's name, and so the next daemon finds the workers of the last.
 */
#ifndef JOBS_SLURM_H
#define JOBS_SLURM_H

#include "jobs/scheduler.h"
#include "jobs/slurm_commands.h"

typedef struct slurm_fleet slurm_fleet;

typedef struct slurm_status {
    const slurm_options *options;
    int running, pending;
    char pending_reason[sizeof(slurm_job){0}.reason]; /* of the first in line, or "" */
    /* What went wrong last, until it has been put right. */
    int failures; /* in a row; 0 if all is well */
    problem_report error;
    int64_t failed_at, retry_at;
} slurm_status;

/* The scheduler, and the text of the options, must outlive it. */
slurm_fleet *slurm_start(const slurm_options *options, const scheduler *jobs,
                         problem_report *problem);

/* Leaves the workers in Slurm, for the next daemon. Accepts NULL. */
void slurm_free(slurm_fleet *fleet);

slurm_status slurm_read_status(slurm_fleet *fleet);

#endif

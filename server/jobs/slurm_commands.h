/* Slurm's three commands, as the daemon uses them. Each worker is a Slurm job with a random name of
 * its own. Only jobs with those names are ever listed, and only listed jobs are cancelled. */
#ifndef JOBS_SLURM_COMMANDS_H
#define JOBS_SLURM_COMMANDS_H

#include "store/tokens.h"

#include <stdatomic.h>

enum { SLURM_MAX_WORKERS = 2000 }; /* their names must fit in one argument of squeue */

/* A NULL or 0 for the partition, account or memory leaves it to the site. */
typedef struct slurm_options {
    int max_workers, cpus;
    const char *partition, *account;
    uint64_t memory;
    double time_seconds;
    const char *url, *program, *ca_file, *output; /* as the nodes see them */
    double idle_seconds, poll_seconds;
    bool loopback_only; /* no other machine can reach `url` */
} slurm_options;

typedef struct slurm_site {
    slurm_options options;
    atomic_bool stopping; /* cuts a command short */
} slurm_site;

typedef enum slurm_state {
    SLURM_UNKNOWN, /* Slurm has no such job, or has not been asked yet */
    SLURM_PENDING,
    SLURM_RUNNING, /* or in any other way still on a node */
    SLURM_COMPLETED,
    SLURM_ENDED, /* by Slurm or a person */
    SLURM_FAILED
} slurm_state;

typedef struct slurm_job {
    char name[SLURM_TOKEN_NAME_SIZE];
    char id[24];
    bool refused; /* sbatch failed. Slurm may still list it: as failed, or even as pending. */
    slurm_state state;
    char state_name[24], reason[64]; /* in Slurm's words */
    int exit_status, signal;
    bool inherited; /* an earlier daemon submitted it, perhaps with other options */
    bool on_trial;  /* it was submitted to learn whether a fault is over */
} slurm_job;

/* Fills in the id of a job that has its name. With a NULL token, Slurm only checks the order. */
bool slurm_submit(const slurm_site *site, slurm_job *job, const char *token,
                  problem_report *problem);

/* Brings the jobs up to date, by their names. */
bool slurm_survey(const slurm_site *site, slurm_job *jobs, int count, problem_report *problem);

/* With `only_pending`, it spares a job that has started meanwhile. */
bool slurm_cancel(const slurm_site *site, const slurm_job *const *jobs, int count,
                  bool only_pending, problem_report *problem);

/* After a survey: whether a job will never start as things stand, and whether it has died. If so,
 * the report gives the cause and the remedy. */
bool slurm_is_stuck(const slurm_job *job, problem_report *problem);
bool slurm_has_died(const slurm_options *options, const slurm_job *job, problem_report *problem);

/* Whether Slurm's scheduler has looked at a job, and has started it or will in its turn. */
bool slurm_is_accepted(const slurm_job *job);

#endif

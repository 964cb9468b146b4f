/* The solves in progress, on local and remote workers alike. Each is known by the id of its lease.
 *
 * The store says which leases are held. This adds what need not survive a restart: the progress,
 * and the deadline for a remote worker's next heartbeat.
 */
#ifndef JOBS_SOLVES_H
#define JOBS_SOLVES_H

#include "jobs/state.h"
#include "store/leases.h"

typedef struct solve_progress {
    char stage[16];
    double fraction;
    int resolution[3];
    double estimated_error;
    double awaited_memory; /* the bytes that a remote solve waits for, or 0 */
} solve_progress;

/* As leases_take. */
bool solves_begin(scheduler *jobs, const applicant *who, lease *taken, problem_report *problem);

bool solves_any(scheduler *jobs);

void solves_note_progress(scheduler *jobs, const char *id, const solve_progress *progress);

/* The latest progress on a solution, if it is being solved. */
bool solves_find_progress(scheduler *jobs, const char *solution, solve_progress *progress);

/* Gives a remote lease a fresh term. If it is not `held`, the worker should stop. `solving_seconds`
 * is how much of the time limit the worker has used, or NaN for all the time since it began. */
bool solves_renew(scheduler *jobs, const char *id, double solving_seconds, bool *held,
                  problem_report *problem);

/* The three ways to end a solve. If its lease is no longer `held`, they change nothing. */

/* Refuses a solution that is not the one that the lease is for. */
bool solves_succeed(scheduler *jobs, const char *id, const punc_solution *solution,
                    const punc_timing *timing, bool *held, problem_report *problem);
bool solves_fail(scheduler *jobs, const char *id, const problem_report *failure,
                 const punc_timing *timing, bool *held, problem_report *problem);
/* `memory` is what the solve gave way for, or 0. */
bool solves_give_back(scheduler *jobs, const char *id, uint64_t memory, bool *held,
                      problem_report *problem);

/* For the scheduler itself. */
bool solves_recover(scheduler *jobs, problem_report *problem);
void solves_extend(scheduler *jobs, double seconds);
void solves_expire(scheduler *jobs, double now);
void solves_forget_all(scheduler *jobs);

#endif

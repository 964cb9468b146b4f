/* The life of jobs inside a daemon: it takes them in, feeds them to workers, wakes those who wait
 * for them and clears away what is old. The store holds all that must outlive the process. */
#ifndef JOBS_SCHEDULER_H
#define JOBS_SCHEDULER_H

#include "jobs/state.h"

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

/* Tells the local workers that a claim on the memory budget has ended. */
void scheduler_announce_memory(scheduler *jobs);

#endif

/* A fixed number of threads that run tasks in the order of their arrival.
 *
 * A queue of slow tasks may have a spare thread. The last idle thread is then kept for an owner who
 * has no task running, so that one owner cannot hold up the others.
 */
#ifndef SERVER_BASE_TASK_QUEUE_H
#define SERVER_BASE_TASK_QUEUE_H

#include <stdbool.h>

typedef struct task_queue task_queue;

/* The caller owns it, so that submitting cannot fail. It is not touched once `run` has begun. */
typedef struct task {
    void (*run)(void *context);
    void *context;
    const char *owner; /* NULL counts as "" */
    struct task *next;
} task;

/* Returns NULL if the threads cannot be made. */
task_queue *task_queue_create(int threads, bool with_spare);

void task_queue_submit(task_queue *queue, task *work);

/* Runs what is left, then ends the threads. Accepts NULL. */
void task_queue_free(task_queue *queue);

#endif

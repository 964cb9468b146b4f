/* Callers who wait for news of the queue, without holding a thread each.
 *
 * To miss nothing: read waiters_generation, then look at the store, then call waiters_add. A
 * waiter may be woken for nothing, so look again each time.
 */
#ifndef JOBS_WAITERS_H
#define JOBS_WAITERS_H

#include "formats/documents/solution_id.h"
#include "formats/documents/submission.h"

#include <stdint.h>

/* A topic is one of these, or the id of a solution whose jobs are to end. */
#define TOPIC_ANY_JOB_ENDED "ended"
#define TOPIC_WORK_QUEUED "queued"

typedef struct waiters waiters;

typedef struct waiter {
    char topic[SOLUTION_ID_SIZE];
    uint64_t generation;
    double deadline;                  /* on the steady clock */
    void (*wake)(void *context);      /* called once, on any thread, perhaps inside waiters_add */
    bool (*abandoned)(void *context); /* asked now and then; true ends the wait */
    void *context;
    bool over; /* set before the wake if it must not wait again */
    struct waiter *next;
} waiter;

waiters *waiters_create(int capacity);

/* None may be waiting. Accepts NULL. */
void waiters_free(waiters *all);

uint64_t waiters_generation(waiters *all);
int waiters_count(waiters *all);

/* Returns false, and never wakes it, if there is no room. The caller owns the waiter. */
bool waiters_add(waiters *all, waiter *one);

/* A NULL topic wakes everyone. */
void waiters_wake(waiters *all, const char *topic);

/* Ends every wait, now and from now on. */
void waiters_close(waiters *all);

#endif

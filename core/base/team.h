/* Threads that lend a hand with the loops of a solve.
 *
 * The solving thread works through its loop whether or not anyone helps, and helpers take whole
 * iterations from it. The iterations write to separate places, so results do not depend on who did
 * them, or on the number of threads. */
#ifndef PUNC_BASE_TEAM_H
#define PUNC_BASE_TEAM_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* The most threads in one loop. Beyond this, memory traffic and the serial parts take the gain. */
#define PUNC_MAX_SEATS 8

typedef struct punc_team {
    pthread_mutex_t lock;
    pthread_cond_t changed; /* what idle threads wait for */
    pthread_cond_t left;    /* a helper has left a loop */
    struct punc_loop *loops;
    atomic_uint posts; /* counts the loops, so that a helper can watch without the lock */
    int seats;         /* threads in one loop, with its owner */
    int spare;         /* processors that helpers may still occupy */
} punc_team;

/* No two threads in a loop have the same seat, so it can index scratch memory. */
typedef void punc_iteration_fn(void *context, size_t index, int seat);

/* Runs iterations 0 ... count - 1. `team` may be NULL, and the caller must not hold its lock. */
void punc_team_run(punc_team *team, size_t count, punc_iteration_fn *iteration, void *context);

static inline int punc_team_seats(const punc_team *team)
{
    return team ? team->seats : 1;
}

/* The rest is for whoever owns the threads. */
void punc_team_init(punc_team *team, int seats, int spare);
void punc_team_destroy(punc_team *team);

/* For an idle thread that holds the lock: helps with a loop, or else sleeps until `changed`. It
 * gives up the lock meanwhile. */
void punc_team_idle(punc_team *team);

#endif

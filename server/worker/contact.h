/* What a worker's threads agree on: whether the daemon answers, and whether to go on. */
#ifndef WORKER_CONTACT_H
#define WORKER_CONTACT_H

#include "base/log.h"
#include "worker/link.h"

#include <stdatomic.h>

typedef struct contact {
    const logger *log;
    double retry_seconds;
    atomic_bool closing;  /* the worker takes no more jobs */
    atomic_bool stopping; /* nor does it finish those that it has */
    int stop;             /* an eventfd, readable once it is stopping */
    atomic_bool answered, out_of_touch;
    atomic_int exit_status; /* the thread that sets it also fills in the problem */
    problem_report problem;
} contact;

void contact_stop(contact *c);

/* Sleeps, unless the worker is stopping. */
void contact_rest(const contact *c, double seconds);

/* Whether a failure is of a kind that may be over by the next call. */
bool contact_may_pass(link_result result);

/* Takes note of how a call went, so that each outage is logged once. */
void contact_note(contact *c, link_result result, const problem_report *problem);

/* As contact_note. Then decides whether to repeat the call, and if so pauses. *away_since starts
 * as NaN. */
bool contact_try_again(contact *c, link_result result, double *away_since,
                       const problem_report *problem);

/* Ends the worker with a failure. Solves under way go on if the daemon is only away, since it may
 * be back before they end. */
void contact_give_up(contact *c, link_result result, const problem_report *problem);

#endif

/* Moving jobs through a solve. A worker, local or remote, holds a lease on a solution, and every
 * unfinished job for that solution follows the lease.
 *
 * Ending a lease that is no longer held does nothing, so a late or repeated call is harmless.
 */
#ifndef STORE_LEASES_H
#define STORE_LEASES_H

#include "formats/documents/solution_id.h"
#include "store/cache.h"

typedef struct lease {
    char id[STORE_ID_SIZE]; /* "" if there is none */
    char solution[SOLUTION_ID_SIZE];
    punc_request request;
    uint64_t memory;    /* that it is known to need, or 0 */
    bool failed_others; /* jobs ahead of it were failed, because their requests are damaged */
} lease;

/* Who asks for a job, and for what sort. */
typedef struct applicant {
    const char *worker;
    bool remote;
    int revision;         /* of its solver */
    uint64_t room;        /* the memory that it has free, unless it is remote */
    const char *solution; /* the only one that it wants, or NULL */
} applicant;

/* Takes the next job, if there is one. The owner with the fewest solves running goes first, and
 * owners take turns otherwise. An owner's single jobs go before their batches. A worker gets one
 * job at a time that has been interrupted before, so that one which kills its worker cannot get
 * others failed with it. A worker gets no job that needs a newer solver than it has, or that is
 * known to need more memory. */
bool leases_take(store *s, const applicant *who, lease *taken, problem_report *problem);

/* A queued job that was set aside for want of memory. */
typedef struct set_aside {
    char solution[SOLUTION_ID_SIZE]; /* "" if there is none */
    char owner[STORE_NAME_SIZE];
    uint64_t memory;
} set_aside;

/* Keeps *job if it is still set aside. Otherwise gives the first such job of the next owner, in the
 * order of their names. */
bool leases_next_set_aside(store *s, set_aside *job, problem_report *problem);

/* Gives the solution that a lease is for, or "" if the lease is no longer held. */
bool leases_find(store *s, const char *id, char solution[SOLUTION_ID_SIZE],
                 problem_report *problem);

/* How a lease ends. With none of the first three members, its jobs go back in the queue. */
typedef struct lease_outcome {
    const cache_part *parts;       /* the jobs succeed */
    const problem_report *failure; /* the jobs fail */
    int max_attempts; /* the worker vanished: the jobs go back, or fail if it is their last try */
    const description *about; /* with `parts` */
    uint64_t cache_capacity;  /* with `parts` */
    uint64_t memory;          /* that jobs which go back are known to need */
    punc_timing timing;
} lease_outcome;

/* Gives the lease's solution as leases_find does. */
bool leases_end(store *s, const char *id, const lease_outcome *outcome,
                char solution[SOLUTION_ID_SIZE], problem_report *problem);

/* At start-up. Interrupts the leases of the last daemon's own workers, moves jobs from an older
 * revision of the solver to this one, and visits the remote leases, which live on. */
typedef void lease_visitor(void *context, const char *id, const char *solution);
bool leases_recover(store *s, int max_attempts, lease_visitor *visit, void *context,
                    problem_report *problem);

#endif

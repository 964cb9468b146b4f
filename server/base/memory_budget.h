/* The memory that the solves of one process share.
 *
 * A solve learns what it needs only as its grids grow, so it claims memory one grid at a time. Each
 * claim has a place in line, and may have whatever those before it leave. A claim that no longer
 * fits must give way: its solve ends, and begins again when there is room.
 *
 * So free memory is never kept from a solve that fits, and yet a large solve that keeps its place
 * waits only for those that were there before it.
 */
#ifndef SERVER_BASE_MEMORY_BUDGET_H
#define SERVER_BASE_MEMORY_BUDGET_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#define MEMORY_LAST_PLACE UINT64_MAX

typedef struct memory_budget {
    uint64_t total;

    /* The rest is private. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct memory_claim *claims; /* in the order of their places */
    uint64_t last_place;
} memory_budget;

/* Its owner sets the first two members, and may read them between claims. */
typedef struct memory_claim {
    uint64_t place;
    uint64_t need; /* the most that its solve has asked for */

    memory_budget *budget;
    uint64_t held; /* less than the need only while others are giving way to it */
    bool must_give_way;
    struct memory_claim *next;
} memory_claim;

void memory_budget_init(memory_budget *budget, uint64_t total);
void memory_budget_destroy(memory_budget *budget);

/* A place behind all others. */
uint64_t memory_budget_new_place(memory_budget *budget);

/* What the claims before a place leave. At MEMORY_LAST_PLACE, that is what is free. */
uint64_t memory_budget_room(memory_budget *budget, uint64_t place);

/* Waits up to `seconds` for room for a claim that has not begun. Returns whether there is room. */
bool memory_budget_await(memory_budget *budget, const memory_claim *claim, double seconds);

void memory_claim_begin(memory_claim *claim, memory_budget *budget);

/* For each report of progress: raises the need to `bytes` if it is less, and waits for later claims
 * to give way. Returns false if this one must. */
bool memory_claim_keep(memory_claim *claim, uint64_t bytes);

/* Returns true if it had to give way. */
bool memory_claim_end(memory_claim *claim);

#endif

#include "jobs/waiters.h"

#include "base/clock.h"
#include "base/ticker.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define PATROL_SECONDS 1.0 /* between looks for abandoned waits */

struct waiters {
    pthread_mutex_t lock;
    waiter *first;
    int capacity;
    atomic_int count;
    _Atomic uint64_t generation;
    bool closed;
    ticker *timer;
    double next_patrol;
};

typedef bool selector(waiter *one, void *argument);

/* Takes out the waiters that are selected, and wakes them outside the lock. */
static void wake_selected(waiters *all, selector *selected, void *argument)
{
    waiter *woken = NULL;
    pthread_mutex_lock(&all->lock);
    for (waiter **link = &all->first; *link;) {
        waiter *one = *link;
        if (selected(one, argument)) {
            *link = one->next;
            one->next = woken;
            woken = one;
            all->count--;
        } else {
            link = &one->next;
        }
    }
    pthread_mutex_unlock(&all->lock);
    while (woken) {
        waiter *one = woken;
        woken = one->next;
        one->wake(one->context);
    }
}

typedef struct sweep {
    double now, next_deadline;
    bool patrol;
} sweep;

static bool is_over(waiter *one, void *argument)
{
    sweep *pass = argument;
    one->over = one->deadline <= pass->now || (pass->patrol && one->abandoned(one->context));
    if (!one->over) {
        pass->next_deadline = fmin(pass->next_deadline, one->deadline);
    }
    return one->over;
}

static double tick(void *context)
{
    waiters *all = context;
    sweep pass = {.now = clock_steady()};
    pass.patrol = pass.now >= all->next_patrol;
    if (pass.patrol) {
        all->next_patrol = pass.now + PATROL_SECONDS;
    }
    pass.next_deadline = all->next_patrol;
    wake_selected(all, is_over, &pass);
    return pass.next_deadline - pass.now;
}

waiters *waiters_create(int capacity)
{
    waiters *all = calloc(1, sizeof *all);
    if (!all) {
        return NULL;
    }
    pthread_mutex_init(&all->lock, NULL);
    all->capacity = capacity;
    all->timer = ticker_create(tick, all);
    if (!all->timer) {
        waiters_free(all);
        return NULL;
    }
    ticker_poke(all->timer);
    return all;
}

void waiters_free(waiters *all)
{
    if (all) {
        ticker_free(all->timer);
        pthread_mutex_destroy(&all->lock);
        free(all);
    }
}

uint64_t waiters_generation(waiters *all)
{
    return all->generation;
}

int waiters_count(waiters *all)
{
    return all->count;
}

bool waiters_add(waiters *all, waiter *one)
{
    const bool soon = one->deadline < clock_steady() + PATROL_SECONDS;
    pthread_mutex_lock(&all->lock);
    const bool room = all->count < all->capacity;
    const bool at_once = all->closed || one->generation != all->generation;
    one->over = all->closed;
    if (room && !at_once) {
        one->next = all->first;
        all->first = one;
        all->count++;
    }
    pthread_mutex_unlock(&all->lock);
    if (room && at_once) {
        one->wake(one->context);
    } else if (room && soon) {
        ticker_poke(all->timer);
    }
    return room;
}

static bool has_topic(waiter *one, void *topic)
{
    return !topic || strcmp(one->topic, topic) == 0;
}

void waiters_wake(waiters *all, const char *topic)
{
    all->generation++;
    wake_selected(all, has_topic, (void *)topic);
}

void waiters_close(waiters *all)
{
    pthread_mutex_lock(&all->lock);
    all->closed = true;
    pthread_mutex_unlock(&all->lock);
    wake_selected(all, is_over, &(sweep){.now = INFINITY});
}

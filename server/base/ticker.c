#include "base/ticker.h"

#include "base/clock.h"

#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

struct ticker {
    ticker_fn *tick;
    void *context;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool poked, stopped;
};

static void *run(void *argument)
{
    ticker *t = argument;
    double due = INFINITY;
    pthread_mutex_lock(&t->lock);
    while (!t->stopped) {
        if (t->poked || clock_steady() >= due) {
            t->poked = false;
            pthread_mutex_unlock(&t->lock);
            const double pause = t->tick(t->context);
            due = clock_steady() + pause;
            pthread_mutex_lock(&t->lock);
        } else if (isinf(due)) {
            pthread_cond_wait(&t->changed, &t->lock);
        } else {
            const struct timespec until = {(time_t)due, (long)(fmod(due, 1) * 1e9)};
            pthread_cond_timedwait(&t->changed, &t->lock, &until);
        }
    }
    pthread_mutex_unlock(&t->lock);
    return NULL;
}

ticker *ticker_create(ticker_fn *tick, void *context)
{
    ticker *t = malloc(sizeof *t);
    if (!t) {
        return NULL;
    }
    *t = (ticker){.tick = tick, .context = context, .lock = PTHREAD_MUTEX_INITIALIZER};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&t->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    if (pthread_create(&t->thread, NULL, run, t) != 0) {
        t->stopped = true;
        ticker_free(t);
        return NULL;
    }
    return t;
}

void ticker_poke(ticker *t)
{
    pthread_mutex_lock(&t->lock);
    t->poked = true;
    pthread_cond_signal(&t->changed);
    pthread_mutex_unlock(&t->lock);
}

void ticker_stop(ticker *t)
{
    if (!t) {
        return;
    }
    pthread_mutex_lock(&t->lock);
    const bool running = !t->stopped;
    t->stopped = true;
    pthread_cond_signal(&t->changed);
    pthread_mutex_unlock(&t->lock);
    if (running) {
        pthread_join(t->thread, NULL);
    }
}

void ticker_free(ticker *t)
{
    if (t) {
        ticker_stop(t);
        pthread_cond_destroy(&t->changed);
        pthread_mutex_destroy(&t->lock);
        free(t);
    }
}

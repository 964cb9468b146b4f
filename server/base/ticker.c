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
        } else {
            clock_wait_until(&t->changed, &t->lock, due);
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
    clock_condition_init(&t->changed);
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

/* A pool of threads that solve requests in the order of submission. */
#include "base/error.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

typedef struct task {
    struct task *next;
    uint64_t ticket;
    bool running;
    atomic_bool cancelled;
    punc_request request;
    punc_control control;
    punc_done_fn *on_done;
} task;

struct punc_pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    task *tasks; /* oldest first; a task stays listed while it runs */
    task **end;
    uint64_t last_ticket;
    bool closing;
    int thread_count;
    pthread_t threads[];
};

static int forward_progress(void *context, const punc_progress *progress)
{
    task *own = context;
    return atomic_load(&own->cancelled) ||
           (own->control.on_progress && own->control.on_progress(own->control.context, progress));
}

static void run(task *own)
{
    punc_control control = own->control;
    punc_solution *solution = NULL;
    punc_timing timing = {0};
    punc_error error = {0};
    control.on_progress = forward_progress;
    control.context = own;
    if (atomic_load(&own->cancelled)) {
        punc_error_set(&error, PUNC_CANCELLED, NULL, "the solve was cancelled before it began");
    } else if (punc_solve(&own->request, &control, &solution, &timing, &error) == PUNC_OK) {
        error = (punc_error){0};
    }
    own->on_done(own->control.context, solution, &timing, &error);
}

static task *first_waiting(const punc_pool *pool)
{
    task *candidate = pool->tasks;
    while (candidate && candidate->running) {
        candidate = candidate->next;
    }
    return candidate;
}

static void unlist(punc_pool *pool, const task *done)
{
    task **link = &pool->tasks;
    while (*link != done) {
        link = &(*link)->next;
    }
    *link = done->next;
    if (!*link) {
        pool->end = link;
    }
}

static void *work(void *argument)
{
    punc_pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    for (task *next = first_waiting(pool); next || !pool->closing; next = first_waiting(pool)) {
        if (!next) {
            pthread_cond_wait(&pool->changed, &pool->lock);
            continue;
        }
        next->running = true;
        pthread_mutex_unlock(&pool->lock);
        run(next);
        pthread_mutex_lock(&pool->lock);
        unlist(pool, next);
        free(next);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

punc_status punc_pool_create(int workers, punc_pool **pool, punc_error *error)
{
    *pool = NULL;
    if (workers < 1) {
        return PUNC_FAIL(error, PUNC_INVALID, "workers", "a pool needs at least 1, not %d",
                         workers);
    }
    punc_pool *made = calloc(1, sizeof *made + workers * sizeof(pthread_t));
    if (!made) {
        return punc_out_of_memory(error);
    }
    pthread_mutex_init(&made->lock, NULL);
    pthread_cond_init(&made->changed, NULL);
    made->end = &made->tasks;
    for (; made->thread_count < workers; made->thread_count++) {
        if (pthread_create(&made->threads[made->thread_count], NULL, work, made)) {
            punc_pool_free(made);
            return PUNC_FAIL(error, PUNC_NO_MEMORY, "workers",
                             "%d threads could not be started; ask for fewer", workers);
        }
    }
    *pool = made;
    return PUNC_OK;
}

punc_status punc_pool_submit(punc_pool *pool, const punc_request *request,
                             const punc_control *control, punc_done_fn *on_done, uint64_t *ticket,
                             punc_error *error)
{
    task *added = calloc(1, sizeof *added);
    if (!added) {
        return punc_out_of_memory(error);
    }
    added->request = *request;
    added->control = control ? *control : (punc_control){0};
    added->on_done = on_done;
    pthread_mutex_lock(&pool->lock);
    atomic_init(&added->cancelled, pool->closing); /* a callback may submit while the pool closes */
    added->ticket = ++pool->last_ticket;
    if (ticket) {
        *ticket = added->ticket;
    }
    *pool->end = added;
    pool->end = &added->next;
    pthread_cond_signal(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    return PUNC_OK;
}

void punc_pool_cancel(punc_pool *pool, uint64_t ticket)
{
    pthread_mutex_lock(&pool->lock);
    for (task *listed = pool->tasks; listed && listed->ticket <= ticket; listed = listed->next) {
        if (listed->ticket == ticket) {
            atomic_store(&listed->cancelled, true);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

void punc_pool_free(punc_pool *pool)
{
    if (!pool) {
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    for (task *listed = pool->tasks; listed; listed = listed->next) {
        atomic_store(&listed->cancelled, true);
    }
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (int k = 0; k < pool->thread_count; k++) {
        pthread_join(pool->threads[k], NULL);
    }
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

/* A pool of threads that solve requests in the order of submission. Those with nothing to do
 * help the others, as far as there are processors for them. */
#include "base/error.h"
#include "solution/solution.h"

#include <pthread.h>
#include <sched.h>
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
    punc_team team; /* whose lock guards the rest too */
    task *tasks;    /* oldest first; a task stays listed while it runs */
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

static void run(punc_team *team, task *own)
{
    punc_control control = own->control;
    punc_solution *solution = NULL;
    punc_timing timing = {0};
    punc_error error = {0};
    control.on_progress = forward_progress;
    control.context = own;
    if (atomic_load(&own->cancelled)) {
        punc_error_set(&error, PUNC_CANCELLED, NULL, "the solve was cancelled before it began");
    } else if (punc_solve_with(team, &own->request, &control, &solution, &timing, &error) ==
               PUNC_OK) {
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
    pthread_mutex_lock(&pool->team.lock);
    for (task *next = first_waiting(pool); next || !pool->closing; next = first_waiting(pool)) {
        if (!next) {
            punc_team_idle(&pool->team);
            continue;
        }
        next->running = true;
        pool->team.spare--;
        pthread_mutex_unlock(&pool->team.lock);
        run(&pool->team, next);
        pthread_mutex_lock(&pool->team.lock);
        pool->team.spare++;
        unlist(pool, next);
        free(next);
    }
    pthread_mutex_unlock(&pool->team.lock);
    return NULL;
}

/* How many of the workers can run at once. */
static int processors_for(int workers)
{
    cpu_set_t allowed;
    const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
    return known && CPU_COUNT(&allowed) < workers ? CPU_COUNT(&allowed) : workers;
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
    const int processors = processors_for(workers);
    punc_team_init(&made->team, processors, processors);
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
    pthread_mutex_lock(&pool->team.lock);
    atomic_init(&added->cancelled, pool->closing); /* a callback may submit while the pool closes */
    added->ticket = ++pool->last_ticket;
    if (ticket) {
        *ticket = added->ticket;
    }
    *pool->end = added;
    pool->end = &added->next;
    pthread_cond_signal(&pool->team.changed);
    pthread_mutex_unlock(&pool->team.lock);
    return PUNC_OK;
}

void punc_pool_cancel(punc_pool *pool, uint64_t ticket)
{
    pthread_mutex_lock(&pool->team.lock);
    for (task *listed = pool->tasks; listed && listed->ticket <= ticket; listed = listed->next) {
        if (listed->ticket == ticket) {
            atomic_store(&listed->cancelled, true);
        }
    }
    pthread_mutex_unlock(&pool->team.lock);
}

void punc_pool_free(punc_pool *pool)
{
    if (!pool) {
        return;
    }
    pthread_mutex_lock(&pool->team.lock);
    pool->closing = true;
    for (task *listed = pool->tasks; listed; listed = listed->next) {
        atomic_store(&listed->cancelled, true);
    }
    pthread_cond_broadcast(&pool->team.changed);
    pthread_mutex_unlock(&pool->team.lock);
    for (int k = 0; k < pool->thread_count; k++) {
        pthread_join(pool->threads[k], NULL);
    }
    punc_team_destroy(&pool->team);
    free(pool);
}

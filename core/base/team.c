#include "base/team.h"

#include <sched.h>

/* Loops follow each other closely, and waking a thread takes as long as a short one. So a thread
 * looks this many times for what it awaits, giving way to any other work, before it sleeps. */
enum { GLANCES = 200 };

typedef struct punc_loop {
    struct punc_loop *next;
    punc_iteration_fn *iteration;
    void *context;
    size_t count;
    atomic_size_t taken;
    atomic_int helpers; /* at work now */
    int seated;         /* ever, with the owner */
} loop;

void punc_team_init(punc_team *team, int seats, int spare)
{
    *team = (punc_team){.seats = seats < PUNC_MAX_SEATS ? seats : PUNC_MAX_SEATS, .spare = spare};
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->changed, NULL);
    pthread_cond_init(&team->left, NULL);
}

void punc_team_destroy(punc_team *team)
{
    pthread_cond_destroy(&team->left);
    pthread_cond_destroy(&team->changed);
    pthread_mutex_destroy(&team->lock);
}

static void work_through(loop *work, int seat)
{
    for (size_t index = work->taken++; index < work->count; index = work->taken++) {
        work->iteration(work->context, index, seat);
    }
}

static void post(punc_team *team, loop *work)
{
    pthread_mutex_lock(&team->lock);
    work->next = team->loops;
    team->loops = work;
    const int wanted = team->spare < team->seats - 1 ? team->spare : team->seats - 1;
    pthread_mutex_unlock(&team->lock);
    team->posts++;
    for (int k = 0; k < wanted; k++) {
        pthread_cond_signal(&team->changed);
    }
}

static void withdraw(punc_team *team, const loop *work)
{
    for (int glance = 0; work->helpers > 0 && glance < GLANCES; glance++) {
        sched_yield();
    }
    pthread_mutex_lock(&team->lock);
    while (work->helpers > 0) {
        pthread_cond_wait(&team->left, &team->lock);
    }
    loop **link = &team->loops;
    while (*link != work) {
        link = &(*link)->next;
    }
    *link = work->next;
    pthread_mutex_unlock(&team->lock);
}

void punc_team_run(punc_team *team, size_t count, punc_iteration_fn *iteration, void *context)
{
    if (punc_team_seats(team) < 2 || count < 2) {
        for (size_t index = 0; index < count; index++) {
            iteration(context, index, 0);
        }
        return;
    }
    loop work = {.iteration = iteration, .context = context, .count = count, .seated = 1};
    post(team, &work);
    work_through(&work, 0);
    withdraw(team, &work);
}

static loop *open_loop(const punc_team *team)
{
    loop *work = team->spare > 0 ? team->loops : NULL;
    while (work && (work->seated == team->seats || work->taken >= work->count)) {
        work = work->next;
    }
    return work;
}

void punc_team_idle(punc_team *team)
{
    loop *work = open_loop(team);
    if (!work) {
        pthread_cond_wait(&team->changed, &team->lock);
        return;
    }
    const unsigned posts = team->posts;
    const int seat = work->seated++;
    work->helpers++;
    team->spare--;
    pthread_mutex_unlock(&team->lock);
    work_through(work, seat);
    pthread_mutex_lock(&team->lock);
    work->helpers--;
    team->spare++;
    pthread_cond_broadcast(&team->left);
    pthread_mutex_unlock(&team->lock);
    for (int glance = 0; team->posts == posts && glance < GLANCES; glance++) {
        sched_yield();
    }
    pthread_mutex_lock(&team->lock);
}

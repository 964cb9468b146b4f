#include "base/task_queue.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OWNER_SIZE = 128 };

typedef struct runner {
    task_queue *queue;
    pthread_t thread;
    bool busy;
    char owner[OWNER_SIZE]; /* a copy, as a task may be gone before it returns */
} runner;

struct task_queue {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    task *first, **end;
    bool has_spare, closing;
    int thread_count, busy_count;
    runner runners[];
};

static const char *owner_of(const task *work)
{
    return work->owner ? work->owner : "";
}

static bool may_start(const task_queue *queue, const task *work)
{
    if (!queue->has_spare || queue->busy_count + 1 < queue->thread_count) {
        return true;
    }
    for (const runner *each = queue->runners; each < queue->runners + queue->thread_count; each++) {
        if (each->busy && strcmp(each->owner, owner_of(work)) == 0) {
            return false;
        }
    }
    return true;
}

/* Unlists the first task that may start, if there is one. */
static task *take_next(task_queue *queue)
{
    task **link = &queue->first;
    while (*link && !may_start(queue, *link)) {
        link = &(*link)->next;
    }
    task *taken = *link;
    if (taken) {
        *link = taken->next;
        queue->end = *link ? queue->end : link;
    }
    return taken;
}

static void *serve(void *argument)
{
    runner *self = argument;
    task_queue *queue = self->queue;
    pthread_mutex_lock(&queue->lock);
    while (queue->first || !queue->closing) {
        const task *next = take_next(queue);
        if (!next) {
            pthread_cond_wait(&queue->changed, &queue->lock);
            continue;
        }
        const task work = *next;
        snprintf(self->owner, sizeof self->owner, "%s", owner_of(&work));
        self->busy = true;
        queue->busy_count++;
        if (queue->has_spare && queue->first) { /* the end of the last task may have freed two */
            pthread_cond_signal(&queue->changed);
        }
        pthread_mutex_unlock(&queue->lock);
        work.run(work.context);
        pthread_mutex_lock(&queue->lock);
        self->busy = false;
        queue->busy_count--;
    }
    pthread_cond_broadcast(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

task_queue *task_queue_create(int threads, bool with_spare)
{
    threads += with_spare;
    task_queue *queue = calloc(1, sizeof *queue + (size_t)threads * sizeof(runner));
    if (!queue) {
        return NULL;
    }
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
    queue->end = &queue->first;
    queue->has_spare = with_spare;
    for (; queue->thread_count < threads; queue->thread_count++) {
        runner *next = &queue->runners[queue->thread_count];
        next->queue = queue;
        if (pthread_create(&next->thread, NULL, serve, next) != 0) {
            task_queue_free(queue);
            return NULL;
        }
    }
    return queue;
}

void task_queue_submit(task_queue *queue, task *work)
{
    work->next = NULL;
    pthread_mutex_lock(&queue->lock);
    *queue->end = work;
    queue->end = &work->next;
    pthread_cond_signal(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
}

void task_queue_free(task_queue *queue)
{
    if (!queue) {
        return;
    }
    pthread_mutex_lock(&queue->lock);
    queue->closing = true;
    pthread_cond_broadcast(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
    for (int i = 0; i < queue->thread_count; i++) {
        pthread_join(queue->runners[i].thread, NULL);
    }
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}

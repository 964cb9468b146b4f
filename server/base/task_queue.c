#include "base/task_queue.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

struct task_queue {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    task *first, *last;
    bool closing;
    int thread_count;
    pthread_t threads[];
};

static void *serve(void *argument)
{
    task_queue *queue = argument;
    pthread_mutex_lock(&queue->lock);
    while (queue->first || !queue->closing) {
        if (!queue->first) {
            pthread_cond_wait(&queue->changed, &queue->lock);
            continue;
        }
        const task work = *queue->first;
        queue->first = work.next;
        pthread_mutex_unlock(&queue->lock);
        work.run(work.context);
        pthread_mutex_lock(&queue->lock);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

task_queue *task_queue_create(int threads)
{
    task_queue *queue = calloc(1, sizeof *queue + (size_t)threads * sizeof(pthread_t));
    if (!queue) {
        return NULL;
    }
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
    for (; queue->thread_count < threads; queue->thread_count++) {
        if (pthread_create(&queue->threads[queue->thread_count], NULL, serve, queue) != 0) {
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
    if (queue->first) {
        queue->last->next = work;
    } else {
        queue->first = work;
    }
    queue->last = work;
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
        pthread_join(queue->threads[i], NULL);
    }
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}

/* One owner's slow tasks leave a thread for another owner's. */
#include "base/task_queue.h"

#include <semaphore.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <unistd.h>

#include <cmocka.h>

enum { THREADS = 2, SLOW_TASKS = 6, PATIENCE_SECONDS = 120 };

typedef struct stage {
    sem_t started, released, served;
    atomic_int start_count;
} stage;

static void run_slowly(void *context)
{
    stage *s = context;
    s->start_count++;
    sem_post(&s->started);
    sem_wait(&s->released);
}

static void run_quickly(void *context)
{
    sem_post(&((stage *)context)->served);
}

static void test_the_spare_thread_is_kept_for_another_owner(void **state)
{
    (void)state;
    stage s = {.start_count = 0};
    sem_init(&s.started, 0, 0);
    sem_init(&s.released, 0, 0);
    sem_init(&s.served, 0, 0);
    task_queue *queue = task_queue_create(THREADS, true);
    assert_non_null(queue);
    task slow[SLOW_TASKS], quick = {.run = run_quickly, .context = &s, .owner = "modest"};
    for (int i = 0; i < SLOW_TASKS; i++) {
        slow[i] = (task){.run = run_slowly, .context = &s, .owner = "greedy"};
        task_queue_submit(queue, &slow[i]);
    }
    for (int i = 0; i < THREADS; i++) {
        sem_wait(&s.started);
    }
    task_queue_submit(queue, &quick);
    sem_wait(&s.served);
    assert_int_equal(s.start_count, THREADS);

    for (int i = 0; i < SLOW_TASKS; i++) {
        sem_post(&s.released);
    }
    task_queue_free(queue);
    assert_int_equal(s.start_count, SLOW_TASKS);
}

int main(void)
{
    alarm(PATIENCE_SECONDS);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_spare_thread_is_kept_for_another_owner)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

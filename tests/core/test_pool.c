/* The pool, and the controls of a solve: progress, cancellation and limits. */
#include "support/cases.h"
#include "support/near.h"

#include <semaphore.h>
#include <stdlib.h>
#include <string.h>

typedef struct outcome {
    sem_t *ended;
    sem_t *started; /* if set, the first report posts it and then waits for `resume` */
    sem_t *resume;
    int calls;
    double fraction;
    bool went_back;
    punc_status status;
    punc_solution *solution;
} outcome;

static int on_progress(void *context, const punc_progress *progress)
{
    outcome *own = context;
    own->went_back |= progress->fraction < own->fraction;
    own->fraction = progress->fraction;
    if (own->started) {
        sem_post(own->started);
        sem_wait(own->resume);
        own->started = NULL;
    }
    return 0;
}

static void on_done(void *context, punc_solution *solution, const punc_timing *timing,
                    const punc_error *error)
{
    outcome *own = context;
    (void)timing;
    own->calls++;
    own->status = error->status;
    own->solution = solution;
    sem_post(own->ended);
}

static uint64_t submit(punc_pool *pool, const punc_request *request, outcome *result)
{
    uint64_t ticket = 0;
    const punc_control control = {.on_progress = on_progress, .context = result};
    assert_int_equal(punc_pool_submit(pool, request, &control, on_done, &ticket, NULL), PUNC_OK);
    return ticket;
}

static void assert_identical(const punc_solution *a, const punc_solution *b)
{
    unsigned char *bytes[2];
    size_t sizes[2];
    assert_int_equal(punc_solution_encode(a, &bytes[0], &sizes[0], NULL), PUNC_OK);
    assert_int_equal(punc_solution_encode(b, &bytes[1], &sizes[1], NULL), PUNC_OK);
    assert_int_equal(sizes[0], sizes[1]);
    assert_memory_equal(bytes[0], bytes[1], sizes[0]);
    free(bytes[0]);
    free(bytes[1]);
}

static void concurrent_solves_equal_lone_ones(void **state)
{
    (void)state;
    enum { TASKS = 6 };
    punc_request requests[TASKS];
    outcome results[TASKS];
    sem_t ended;
    punc_pool *pool = NULL;
    sem_init(&ended, 0, 0);
    assert_int_equal(punc_pool_create(3, &pool, NULL), PUNC_OK);
    for (int k = 0; k < TASKS; k++) {
        requests[k] = reference_at(k).request;
        requests[k].tolerance = 1e-6;
        results[k] = (outcome){.ended = &ended};
        submit(pool, &requests[k], &results[k]);
    }
    for (int k = 0; k < TASKS; k++) {
        sem_wait(&ended);
    }
    punc_pool_free(pool);
    for (int k = 0; k < TASKS; k++) {
        punc_solution *alone = NULL;
        assert_int_equal(punc_solve(&requests[k], NULL, &alone, NULL, NULL), PUNC_OK);
        assert_int_equal(results[k].calls, 1);
        assert_true(results[k].fraction > 0.5 && !results[k].went_back);
        assert_identical(alone, results[k].solution);
        punc_solution_free(alone);
        punc_solution_free(results[k].solution);
    }
}

static void cancelling_ends_running_and_waiting_tasks_only(void **state)
{
    (void)state;
    const punc_request request = reference_named("paper_single_moving").request;
    sem_t signals[3];
    for (int k = 0; k < 3; k++) {
        sem_init(&signals[k], 0, 0);
    }
    outcome results[3] = {{.ended = signals, .started = signals + 1, .resume = signals + 2},
                          {.ended = signals},
                          {.ended = signals}};
    punc_pool *pool = NULL;
    assert_int_equal(punc_pool_create(1, &pool, NULL), PUNC_OK);
    const uint64_t running = submit(pool, &request, &results[0]);
    const uint64_t waiting = submit(pool, &request, &results[1]);
    submit(pool, &request, &results[2]);
    sem_wait(&signals[1]);
    punc_pool_cancel(pool, waiting);
    punc_pool_cancel(pool, running);
    sem_post(&signals[2]);
    for (int k = 0; k < 3; k++) {
        sem_wait(&signals[0]);
    }
    punc_pool_cancel(pool, running);
    punc_pool_free(pool);
    for (int k = 0; k < 3; k++) {
        assert_int_equal(results[k].calls, 1);
        assert_int_equal(results[k].status, k < 2 ? PUNC_CANCELLED : PUNC_OK);
        assert_true((results[k].solution == NULL) == (k < 2));
        punc_solution_free(results[k].solution);
    }
}

static void check_stopped(punc_control control, punc_status expected, const char *words)
{
    punc_request request = reference_named("high_spin").request;
    punc_solution *solution = NULL;
    punc_error error = {0};
    request.tolerance = 1e-12;
    assert_int_equal(punc_solve(&request, &control, &solution, NULL, &error), expected);
    assert_null(solution);
    assert_non_null(strstr(error.message, words));
}

static void a_limit_ends_a_solve_by_name(void **state)
{
    (void)state;
    check_stopped((punc_control){.time_limit = 1e-9}, PUNC_TIME_LIMIT, "time limit");
    check_stopped((punc_control){.memory_limit = 1000}, PUNC_NO_MEMORY, "MiB");
    check_stopped((punc_control){.memory_limit = 40 << 20}, PUNC_NO_MEMORY,
                  "least estimated error was");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(concurrent_solves_equal_lone_ones),
        cmocka_unit_test(cancelling_ends_running_and_waiting_tasks_only),
        cmocka_unit_test(a_limit_ends_a_solve_by_name)};
    punc_use_serial_blas();
    return cmocka_run_group_tests(tests, NULL, NULL);
}

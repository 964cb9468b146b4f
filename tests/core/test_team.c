/* Threads that share a solve: every iteration runs once, and the result is that of one thread. */
#include "solution/solution.h"
#include "support/cases.h"
#include "support/near.h"

#include <sched.h>

enum { HELPERS = 3, ITERATIONS = 500 };

/* More threads than there may be processors, which a pool would not use. */
typedef struct crew {
    punc_team team;
    bool closing;
    pthread_t threads[HELPERS];
} crew;

static void *help(void *argument)
{
    crew *all = argument;
    pthread_mutex_lock(&all->team.lock);
    while (!all->closing) {
        punc_team_idle(&all->team);
    }
    pthread_mutex_unlock(&all->team.lock);
    return NULL;
}

static int start_crew(void **state)
{
    crew *all = *state = calloc(1, sizeof *all);
    assert_non_null(all);
    punc_team_init(&all->team, HELPERS + 1, HELPERS);
    for (int k = 0; k < HELPERS; k++) {
        assert_int_equal(pthread_create(&all->threads[k], NULL, help, all), 0);
    }
    return 0;
}

static int stop_crew(void **state)
{
    crew *all = *state;
    pthread_mutex_lock(&all->team.lock);
    all->closing = true;
    pthread_cond_broadcast(&all->team.changed);
    pthread_mutex_unlock(&all->team.lock);
    for (int k = 0; k < HELPERS; k++) {
        pthread_join(all->threads[k], NULL);
    }
    punc_team_destroy(&all->team);
    free(all);
    return 0;
}

typedef struct tally {
    int runs[ITERATIONS];
    int by_seat[HELPERS + 1];
    atomic_int arrived;
} tally;

/* No thread gets past its first iteration until all have one. */
static void count(void *context, size_t index, int seat)
{
    tally *sums = context;
    sums->runs[index]++;
    sums->arrived += sums->by_seat[seat]++ == 0;
    while (sums->arrived <= HELPERS) {
        sched_yield();
    }
}

static void every_helper_joins_and_each_iteration_runs_once(void **state)
{
    crew *all = *state;
    for (int round = 0; round < 5; round++) {
        tally sums = {0};
        punc_team_run(&all->team, ITERATIONS, count, &sums);
        for (int index = 0; index < ITERATIONS; index++) {
            assert_int_equal(sums.runs[index], 1);
        }
    }
}

static void check_same_bytes(punc_team *team, const punc_request *request)
{
    unsigned char *bytes[2];
    size_t sizes[2];
    const unsigned posts = team->posts;
    for (int k = 0; k < 2; k++) {
        punc_solution *solution = NULL;
        assert_int_equal(punc_solve_with(k ? team : NULL, request, NULL, &solution, NULL, NULL),
                         PUNC_OK);
        assert_int_equal(punc_solution_encode(solution, &bytes[k], &sizes[k], NULL), PUNC_OK);
        punc_solution_free(solution);
    }
    assert_true(team->posts > posts + 50);
    assert_int_equal(sizes[0], sizes[1]);
    assert_memory_equal(bytes[0], bytes[1], sizes[0]);
    free(bytes[0]);
    free(bytes[1]);
}

static void a_team_changes_no_bit_of_a_result(void **state)
{
    crew *all = *state;
    punc_request request = reference_named("paper_generic").request;
    memcpy(request.resolution, (const int[3]){67, 71, 22}, sizeof request.resolution);
    check_same_bytes(&all->team, &request);
    request = scattered_holes(3, 2);
    memcpy(request.resolution, (const int[3]){27, 13, 18}, sizeof request.resolution);
    check_same_bytes(&all->team, &request);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_helper_joins_and_each_iteration_runs_once),
        cmocka_unit_test(a_team_changes_no_bit_of_a_result)};
    return cmocka_run_group_tests(tests, start_crew, stop_crew);
}

/* Solves that share memory rely on two things: each grid is announced before it is made, and a
 * solve that is told to stop says that it was cancelled, wherever it is. */
#include "support/cases.h"
#include "support/near.h"

#include <limits.h>

typedef struct watcher {
    int reports, announcements;
    int last_report, last_announcement; /* that it lets pass */
    size_t most_memory;
} watcher;

/* It objects only once, so a solve that passes over the objection goes on to succeed. */
static int watch(void *context, const punc_progress *progress)
{
    watcher *w = context;
    const size_t memory = punc_progress_memory(progress);
    w->most_memory = memory > w->most_memory ? memory : w->most_memory;
    const bool at_report = w->reports++ == w->last_report;
    return (memory && w->announcements++ == w->last_announcement) || at_report;
}

static punc_status solve_watched(const punc_request *request, size_t memory_limit, watcher *w)
{
    const punc_control control = {watch, w, .memory_limit = memory_limit};
    punc_solution *solution = NULL;
    const punc_status status = punc_solve(request, &control, &solution, NULL, NULL);
    punc_solution_free(solution);
    return status;
}

enum { FLAT, CURVED, BY_ENERGY, BY_POTENTIAL, CASE_COUNT };

static punc_request request_of(int which)
{
    const punc_hole hole = {.mass_kind = PUNC_TARGET_HORIZON_MASS, .mass = 0.5};
    punc_request request = {.hole_count = 2, .holes = {hole, hole}, .tolerance = 1e-3};
    punc_orbit orbit = {.separation = 10};
    if (which == CURVED) {
        request.kind = PUNC_KERR_NEWMAN_PUNCTURES;
    } else if (which == BY_ENERGY) {
        orbit.adm_mass = 1.02;
        orbit.orbital_angular_momentum = 0.8;
    } else if (which == BY_POTENTIAL) {
        orbit.method = PUNC_EFFECTIVE_POTENTIAL;
        request.holes[0].mass_kind = request.holes[1].mass_kind = PUNC_TARGET_MASS;
    }
    punc_request_set_orbit(&request, &orbit);
    return request;
}

static void a_solve_announces_its_memory_and_can_be_stopped_anywhere(void **state)
{
    (void)state;
    for (int which = 0; which < CASE_COUNT; which++) {
        const punc_request request = request_of(which);
        watcher whole = {.last_report = INT_MAX, .last_announcement = INT_MAX};
        assert_int_equal(solve_watched(&request, 0, &whole), PUNC_OK);
        assert_in_range(whole.announcements, 2, whole.reports - 1);

        watcher w = {.last_report = INT_MAX, .last_announcement = INT_MAX};
        assert_int_equal(solve_watched(&request, whole.most_memory - 1, &w), PUNC_NO_MEMORY);
        assert_true(w.most_memory < whole.most_memory);
        for (int k = 0; k < whole.announcements && k < 4; k++) {
            w = (watcher){.last_report = INT_MAX, .last_announcement = k};
            assert_int_equal(solve_watched(&request, 0, &w), PUNC_CANCELLED);
        }
        for (int back = 1; back <= whole.reports; back *= 4) {
            w = (watcher){.last_report = whole.reports - back, .last_announcement = INT_MAX};
            assert_int_equal(solve_watched(&request, 0, &w), PUNC_CANCELLED);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_solve_announces_its_memory_and_can_be_stopped_anywhere)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

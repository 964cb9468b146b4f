/* The solve is the only task of a pool, whose other workers then help with it. */
#include "cli/threaded_solve.h"

#include "base/machine.h"
#include "cli/options.h"
#include "cli/progress_bar.h"
#include "cli/user_files.h"

#include <semaphore.h>

enum { MAX_THREADS = 8 }; /* the most that one solve can keep busy */

typedef struct outcome {
    progress_bar bar;
    punc_solution **solution;
    punc_timing *timing;
    punc_error error;
    sem_t ended;
} outcome;

static int show_progress(void *context, const punc_progress *progress)
{
    progress_bar_update(&((outcome *)context)->bar, progress->stage, progress->fraction, false);
    return output_interrupted();
}

static void on_done(void *context, punc_solution *solution, const punc_timing *timing,
                    const punc_error *error)
{
    outcome *result = context;
    *result->solution = solution;
    *result->timing = *timing;
    result->error = *error;
    sem_post(&result->ended);
}

static punc_status solve_on(int threads, const punc_request *request, const punc_control *control)
{
    outcome *result = control->context;
    punc_pool *pool = NULL;
    if (threads < 2 ||
        punc_pool_create(threads < MAX_THREADS ? threads : MAX_THREADS, &pool, NULL) != PUNC_OK) {
        return punc_solve(request, control, result->solution, result->timing, &result->error);
    }
    *result->solution = NULL;
    sem_init(&result->ended, 0, 0);
    const punc_status status =
        punc_pool_submit(pool, request, control, on_done, NULL, &result->error);
    while (status == PUNC_OK && sem_wait(&result->ended) != 0) {
        /* A signal came. The solve sees that at its next report. */
    }
    punc_pool_free(pool);
    sem_destroy(&result->ended);
    return status ? status : result->error.status;
}

bool solve_with_progress(int threads, const punc_request *request, bool horizons,
                         punc_solution **solution, punc_timing *timing)
{
    outcome result = {.bar = progress_bar_start(), .solution = solution, .timing = timing};
    const punc_control control = {
        .on_progress = show_progress, .context = &result, .skip_horizons = !horizons};
    const punc_status status = solve_on(threads, request, &control);
    progress_bar_finish(&result.bar);
    char note[MACHINE_NOTE_SIZE];
    return status == PUNC_OK || complain(false, "%s%s (%s)", result.error.message,
                                         status == PUNC_NO_MEMORY ? machine_limit_note(note) : "",
                                         punc_status_name(status));
}

/* The solve is the only task of a pool, whose other workers then help with it. */
#include "cli/threaded_solve.h"

#include "base/machine.h"
#include "cli/options.h"
#include "cli/progress_bar.h"
#include "cli/user_files.h"

#include <semaphore.h>

typedef struct outcome {
    const punc_control *control;
    punc_solution **solution;
    punc_timing *timing;
    punc_error *error;
    sem_t ended;
} outcome;

static int on_progress(void *context, const punc_progress *progress)
{
    const punc_control *control = ((outcome *)context)->control;
    return control->on_progress && control->on_progress(control->context, progress);
}

static void on_done(void *context, punc_solution *solution, const punc_timing *timing,
                    const punc_error *error)
{
    outcome *result = context;
    *result->solution = solution;
    *result->timing = *timing;
    *result->error = *error;
    sem_post(&result->ended);
}

static punc_status threaded_solve(int threads, const punc_request *request,
                                  const punc_control *control, punc_solution **solution,
                                  punc_timing *timing, punc_error *error)
{
    punc_pool *pool = NULL;
    if (threads < 2 || punc_pool_create(threads < THREADED_SOLVE_MAX ? threads : THREADED_SOLVE_MAX,
                                        &pool, NULL) != PUNC_OK) {
        return punc_solve(request, control, solution, timing, error);
    }
    outcome result = {.control = control, .solution = solution, .timing = timing, .error = error};
    punc_control forwarding = *control;
    forwarding.on_progress = on_progress;
    forwarding.context = &result;
    *solution = NULL;
    sem_init(&result.ended, 0, 0);
    const punc_status status = punc_pool_submit(pool, request, &forwarding, on_done, NULL, error);
    while (status == PUNC_OK && sem_wait(&result.ended) != 0) {
        /* A signal came. The solve sees that at its next report. */
    }
    punc_pool_free(pool);
    sem_destroy(&result.ended);
    return status ? status : error->status;
}

static int show_progress(void *bar, const punc_progress *progress)
{
    progress_bar_update(bar, progress->stage, progress->fraction, false);
    return output_interrupted();
}

bool solve_with_progress(int threads, const punc_request *request, bool horizons,
                         punc_solution **solution, punc_timing *timing)
{
    progress_bar bar = progress_bar_start();
    const punc_control control = {
        .on_progress = show_progress, .context = &bar, .skip_horizons = !horizons};
    punc_error error;
    const punc_status status = threaded_solve(threads, request, &control, solution, timing, &error);
    progress_bar_finish(&bar);
    char note[MACHINE_NOTE_SIZE];
    return status == PUNC_OK || complain(false, "%s%s (%s)", error.message,
                                         status == PUNC_NO_MEMORY ? machine_limit_note(note) : "",
                                         punc_status_name(status));
}

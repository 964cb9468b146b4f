#include "jobs/hopeless.h"

#define AMPLE_BYTES_PER_NODE 4096.0 /* more than any solver takes, for each hole */

static int stop_at_once(void *context, const punc_progress *progress)
{
    (void)context;
    (void)progress;
    return 1;
}

/* A solve checks a fixed grid against its limit before its first report of progress. */
bool job_is_hopeless(const scheduler *jobs, const punc_request *request, problem_report *failure)
{
    const int *n = request->resolution;
    const double ample = AMPLE_BYTES_PER_NODE * request->hole_count * n[0] * n[1] * n[2];
    if (jobs->options.workers == 0 || jobs->has_remote_workers ||
        ample <= (double)jobs->memory.total) {
        return false;
    }
    const punc_control control = {.on_progress = stop_at_once, .memory_limit = jobs->memory.total};
    punc_solution *solution = NULL;
    punc_error error;
    const bool hopeless = punc_solve(request, &control, &solution, NULL, &error) == PUNC_NO_MEMORY;
    punc_solution_free(solution);
    if (hopeless) {
        problem_from_error(failure, &error);
    }
    return hopeless;
}

#include "jobs/waiting.h"

#include "jobs/local_workers.h"
#include "jobs/solves.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define MIB 0x1p20

__attribute__((format(printf, 2, 3))) static waiting because(const char *reason, const char *format,
                                                             ...)
{
    waiting why = {.reason = reason};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why.detail, sizeof why.detail, format, arguments);
    va_end(arguments);
    return why;
}

waiting waiting_in_queue(scheduler *jobs, const queue_standing *standing)
{
    const int workers = jobs->options.workers;
    const uint64_t total = jobs->memory.total;
    const uint64_t room = memory_budget_room(&jobs->memory, MEMORY_LAST_PLACE);
    if (!jobs->recovered || local_workers_failing(jobs->local)) {
        return because("storage", "The daemon cannot write to its database, so no job can start.");
    }
    if (standing->memory > room) {
        return because("memory",
                       "It needs at least %.0f MiB, and other solves hold %.0f MiB of the "
                       "daemon's %.0f MiB.",
                       ceil((double)standing->memory / MIB), ceil((double)(total - room) / MIB),
                       (double)total / MIB);
    }
    if (workers == 0 && !solves_any(jobs)) {
        return because("workers", "The daemon has no workers of its own, and no remote worker has "
                                  "come for it yet.");
    }
    if (standing->behind_others) {
        return because("turn", "Other jobs of the same owner come first.");
    }
    if (local_workers_idle(jobs->local) == 0) {
        return because("workers", "Every worker is busy with another job.");
    }
    return standing->interrupted
               ? because("turn", "It was interrupted before, and such jobs run one at a time.")
               : because("turn", "It is about to start.");
}

waiting waiting_of_job(scheduler *jobs, const job_record *job)
{
    if (job->state == JOB_QUEUED) {
        return waiting_in_queue(jobs, &job->standing);
    }
    solve_progress progress;
    if (job->state == JOB_RUNNING && solves_find_progress(jobs, job->solution, &progress) &&
        progress.awaited_memory > 0) {
        return because("memory",
                       "It needs at least %.0f MiB, and waits for other solves on its worker to "
                       "end.",
                       ceil(progress.awaited_memory / MIB));
    }
    return (waiting){0};
}

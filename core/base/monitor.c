#include "base/monitor.h"

#include "base/error.h"

#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void punc_monitor_start(punc_monitor *monitor, const punc_control *control)
{
    *monitor = (punc_monitor){.progress.stage = "solve", .start = now()};
    if (control) {
        monitor->control = *control;
    }
}

double punc_monitor_elapsed(const punc_monitor *monitor)
{
    return now() - monitor->start;
}

void punc_monitor_reach(punc_monitor *monitor, double fraction)
{
    if (fraction > monitor->progress.fraction) {
        monitor->progress.fraction = fraction;
    }
}

punc_status punc_monitor_poll(const punc_monitor *monitor, punc_error *error)
{
    if (!monitor) {
        return PUNC_OK;
    }
    const punc_control *control = &monitor->control;
    if (control->on_progress && control->on_progress(control->context, &monitor->progress)) {
        return PUNC_FAIL(error, PUNC_CANCELLED, NULL, "the solve was cancelled");
    }
    if (control->time_limit > 0 && punc_monitor_elapsed(monitor) > control->time_limit) {
        return PUNC_FAIL(error, PUNC_TIME_LIMIT, NULL,
                         "the time limit of %g s ran out in the stage '%s'; "
                         "raise the limit, or ask for less accuracy",
                         control->time_limit, monitor->progress.stage);
    }
    return PUNC_OK;
}

punc_status punc_monitor_announce(const punc_monitor *monitor, size_t bytes, punc_error *error)
{
    if (!monitor) {
        return PUNC_OK;
    }
    punc_monitor announcing = *monitor;
    announcing.memory = bytes;
    return punc_monitor_poll(&announcing, error);
}

size_t punc_progress_memory(const punc_progress *progress)
{
    const char *monitor = (const char *)progress - offsetof(punc_monitor, progress);
    return ((const punc_monitor *)monitor)->memory;
}

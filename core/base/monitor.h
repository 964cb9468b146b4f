/* Progress, cancellation and limits of one solve. Long loops call punc_monitor_poll. */
#ifndef PUNC_BASE_MONITOR_H
#define PUNC_BASE_MONITOR_H

#include "base/team.h"

#include "puncture.h"

typedef struct punc_monitor {
    punc_control control;
    punc_progress progress;
    size_t memory; /* for punc_progress_memory */
    double start;
    punc_team *team; /* that may help with its loops; NULL for none */
} punc_monitor;

void punc_monitor_start(punc_monitor *monitor, const punc_control *control);
double punc_monitor_elapsed(const punc_monitor *monitor);

static inline punc_team *punc_team_of(const punc_monitor *monitor)
{
    return monitor ? monitor->team : NULL;
}

/* Raises the fraction done; it never falls. */
void punc_monitor_reach(punc_monitor *monitor, double fraction);

/* Reports the progress; fails if the solve was cancelled or is out of time. NULL never fails. */
punc_status punc_monitor_poll(const punc_monitor *monitor, punc_error *error);

/* The same, and tells the caller that the solve is about to hold this much. */
punc_status punc_monitor_announce(const punc_monitor *monitor, size_t bytes, punc_error *error);

#endif

#include "jobs/slurm.h"

#include "base/clock.h"
#include "store/records.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define LOOK_SECONDS 1.0 /* between looks at the daemon's own queue, which cost Slurm nothing */

enum { MAX_SUBMISSIONS_PER_POLL = 16, MAX_DOUBLINGS = 4 };

/* A fault is over once what failed has worked. */
typedef enum fault { NO_FAULT, SUBMITTING, TRACKING, STUCK, WORKERS_DYING } fault;

/* Times are on the steady clock. All but `published` belongs to the ticker's thread. */
struct slurm_fleet {
    slurm_site site;
    const scheduler *jobs;
    ticker *ticker;
    bool checked;       /* sbatch has seen the options */
    bool was_queued;    /* at the last look */
    double last_needed; /* when the daemon last had work for a remote worker */
    double next_poll, next_submission;
    fault fault;
    slurm_status status;

    pthread_mutex_t lock;
    slurm_status published;

    int count;
    slurm_job workers[SLURM_MAX_WORKERS]; /* oldest first */
};

static int count_in(const slurm_fleet *fleet, slurm_state state)
{
    int count = 0;
    for (int i = 0; i < fleet->count; i++) {
        count += fleet->workers[i].state == state;
    }
    return count;
}

static void publish(slurm_fleet *fleet)
{
    slurm_status *status = &fleet->status;
    status->running = count_in(fleet, SLURM_RUNNING);
    status->pending = count_in(fleet, SLURM_PENDING);
    status->pending_reason[0] = '\0';
    for (const slurm_job *job = fleet->workers + fleet->count; job-- > fleet->workers;) {
        if (job->state == SLURM_PENDING) {
            memcpy(status->pending_reason, job->reason, sizeof job->reason);
        }
    }
    pthread_mutex_lock(&fleet->lock);
    fleet->published = *status;
    pthread_mutex_unlock(&fleet->lock);
}

/* Holds off new workers, for twice as long as the last time. A controller that does not answer is
 * not polled meanwhile either. */
static void note_fault(slurm_fleet *fleet, fault kind, const problem_report *problem)
{
    if (fleet->site.stopping) {
        return;
    }
    slurm_status *status = &fleet->status;
    const double pause =
        fleet->site.options.poll_seconds * exp2(fmin(++status->failures, MAX_DOUBLINGS));
    fleet->fault = kind;
    for (int i = 0; i < fleet->count; i++) {
        fleet->workers[i].on_trial = false;
    }
    status->error = *problem;
    status->failed_at = clock_now();
    status->retry_at = status->failed_at + (int64_t)(1000 * pause);
    LOG(fleet->jobs->log, LOG_ERROR, "slurm_failed", LOG_TEXT("detail", problem->detail),
        LOG_NUMBER("failures", status->failures), LOG_NUMBER("retry_seconds", pause));
    fleet->next_submission = clock_steady() + pause;
    fleet->next_poll = kind == TRACKING ? fleet->next_submission : fleet->next_poll;
}

static void note_success(slurm_fleet *fleet, fault kind)
{
    if (fleet->fault == kind) {
        LOG(fleet->jobs->log, LOG_INFO, "slurm_recovered",
            LOG_NUMBER("failures", fleet->status.failures));
        fleet->fault = NO_FAULT;
        fleet->status.failures = 0;
        fleet->next_submission = 0;
    }
}

/* Shows a wrong partition or account, or that it has been put right, with no sweep to wait for. */
static void check_options(slurm_fleet *fleet)
{
    problem_report problem;
    if (slurm_submit(&fleet->site, &(slurm_job){.name = "punctured"}, NULL, &problem)) {
        note_success(fleet, SUBMITTING);
    } else {
        note_fault(fleet, SUBMITTING, &problem);
    }
}

/* Returns false if its token could not be removed; then it is tried again at the next poll. */
static bool retire(const slurm_fleet *fleet, const slurm_job *job)
{
    problem_report problem;
    if (!tokens_remove_for_slurm(fleet->jobs->store, job->name, &problem)) {
        LOG(fleet->jobs->log, LOG_WARNING, "housekeeping_failed",
            LOG_TEXT("detail", problem.detail));
        return false;
    }
    if (job->id[0]) {
        LOG(fleet->jobs->log, LOG_INFO, "slurm_worker_ended", LOG_TEXT("slurm_job", job->id),
            LOG_TEXT("state", job->state == SLURM_UNKNOWN ? "UNKNOWN" : job->state_name));
    }
    return true;
}

/* Drops the workers that have ended, and judges from them and the rest how things are going. */
static void take_stock(slurm_fleet *fleet, const store_totals *totals)
{
    problem_report death;
    bool died = false, worked = false, accepted = false;
    int kept = 0;
    for (int i = 0; i < fleet->count; i++) {
        const slurm_job *job = &fleet->workers[i];
        died = died || slurm_has_died(&fleet->site.options, job, &death);
        accepted = accepted || (job->on_trial && slurm_is_accepted(job));
        worked = worked || job->state == SLURM_COMPLETED ||
                 (job->state == SLURM_RUNNING && totals->remote_leases > 0);
        if (job->state == SLURM_PENDING || job->state == SLURM_RUNNING || !retire(fleet, job)) {
            fleet->workers[kept++] = *job;
        }
    }
    fleet->count = kept;
    if (died) {
        note_fault(fleet, WORKERS_DYING, &death);
    } else if (worked && clock_steady() >= fleet->next_submission) {
        note_success(fleet, WORKERS_DYING);
    }
    if (accepted) {
        note_success(fleet, STUCK);
    }
}

static bool cancel(const slurm_fleet *fleet, const slurm_job *const *chosen, int count,
                   bool only_pending, problem_report *problem)
{
    if (count == 0) {
        return true;
    }
    LOG(fleet->jobs->log, LOG_INFO, "slurm_workers_cancelled", LOG_NUMBER("count", count));
    return slurm_cancel(&fleet->site, chosen, count, only_pending, problem);
}

/* Cancels the newest `excess` of the workers in one state. */
static bool cancel_newest(const slurm_fleet *fleet, slurm_state state, int excess,
                          problem_report *problem)
{
    const slurm_job *chosen[SLURM_MAX_WORKERS];
    int count = 0;
    for (int i = fleet->count; i-- > 0 && count < excess;) {
        if (fleet->workers[i].state == state) {
            chosen[count++] = &fleet->workers[i];
        }
    }
    return cancel(fleet, chosen, count, state == SLURM_PENDING, problem);
}

/* A worker that will never start would keep the place of one that can. It is no fault of this
 * daemon's options if an earlier daemon submitted it. */
static bool cancel_stuck(slurm_fleet *fleet, problem_report *problem)
{
    const slurm_job *chosen[SLURM_MAX_WORKERS];
    int count = 0;
    bool noted = false;
    for (slurm_job *job = fleet->workers; job < fleet->workers + fleet->count; job++) {
        problem_report blockage;
        if (!slurm_is_stuck(job, &blockage)) {
            continue;
        }
        chosen[count++] = job;
        job->state = SLURM_ENDED;
        if (job->inherited) {
            LOG(fleet->jobs->log, LOG_WARNING, "slurm_worker_stuck", LOG_TEXT("slurm_job", job->id),
                LOG_TEXT("reason", job->reason));
        } else if (!noted) {
            note_fault(fleet, STUCK, &blockage);
            noted = true;
        }
    }
    return cancel(fleet, chosen, count, true, problem);
}

/* A running worker with a free slot takes a job at once, so all that is queued needs more. The
 * result is negative if too many are pending. */
static int shortfall(const slurm_fleet *fleet, const store_totals *totals)
{
    const slurm_options *options = &fleet->site.options;
    const double useful = ceil((double)totals->jobs[JOB_QUEUED] / options->cpus);
    const int allowed = options->max_workers - count_in(fleet, SLURM_RUNNING);
    return (int)fmin(useful, allowed) - count_in(fleet, SLURM_PENDING);
}

/* A running worker leaves by itself when idle. One that outstays that has hung. */
static bool trim(slurm_fleet *fleet, const store_totals *totals, problem_report *problem)
{
    const slurm_options *options = &fleet->site.options;
    const bool overdue =
        clock_steady() - fleet->last_needed > options->idle_seconds + 2 * options->poll_seconds;
    return cancel_stuck(fleet, problem) &&
           cancel_newest(fleet, SLURM_PENDING, -shortfall(fleet, totals), problem) &&
           cancel_newest(fleet, SLURM_RUNNING, overdue ? fleet->count : 0, problem);
}

/* A worker stays listed even if sbatch fails, because Slurm may have taken the job regardless. The
 * next survey settles that. */
static bool submit(slurm_fleet *fleet, problem_report *problem)
{
    slurm_job *job = &fleet->workers[fleet->count];
    *job = (slurm_job){.state = SLURM_UNKNOWN, .on_trial = fleet->fault != NO_FAULT};
    char token[TOKEN_SIZE];
    if (!tokens_create_for_slurm(fleet->jobs->store, job->name, token, problem)) {
        return false;
    }
    fleet->count++;
    if (!slurm_submit(&fleet->site, job, token, problem)) {
        return false;
    }
    LOG(fleet->jobs->log, LOG_INFO, "slurm_worker_submitted", LOG_TEXT("slurm_job", job->id),
        LOG_TEXT("name", job->name));
    return true;
}

/* While something is wrong, one worker at a time tries whether it still is. */
static void grow(slurm_fleet *fleet, int wanted)
{
    for (int i = 0; i < wanted && i < MAX_SUBMISSIONS_PER_POLL; i++) {
        problem_report problem;
        if (clock_steady() < fleet->next_submission || fleet->count == SLURM_MAX_WORKERS ||
            (fleet->fault != NO_FAULT && count_in(fleet, SLURM_PENDING) > 0)) {
            return;
        }
        if (!submit(fleet, &problem)) {
            note_fault(fleet, SUBMITTING, &problem);
            return;
        }
        note_success(fleet, SUBMITTING);
    }
}

static void poll_slurm(slurm_fleet *fleet, const store_totals *totals)
{
    problem_report problem;
    if (fleet->count > 0) {
        if (!slurm_survey(&fleet->site, fleet->workers, fleet->count, &problem)) {
            note_fault(fleet, TRACKING, &problem);
            return;
        }
        note_success(fleet, TRACKING);
        take_stock(fleet, totals);
    }
    if (trim(fleet, totals, &problem)) {
        grow(fleet, shortfall(fleet, totals));
    } else {
        note_fault(fleet, TRACKING, &problem);
    }
}

static double tick(void *context)
{
    slurm_fleet *fleet = context;
    const double poll_seconds = fleet->site.options.poll_seconds;
    if (!fleet->checked || (fleet->fault == SUBMITTING && !fleet->was_queued && fleet->count == 0 &&
                            clock_steady() >= fleet->next_submission)) {
        fleet->checked = true;
        check_options(fleet);
    }
    store_totals totals;
    problem_report problem;
    if (records_totals(fleet->jobs->store, &totals, &problem)) {
        const double now = clock_steady();
        const bool queued = totals.jobs[JOB_QUEUED] > 0;
        /* A burst that the local workers clear between two looks is not worth a Slurm job. */
        const bool backlog = queued && fleet->was_queued;
        fleet->was_queued = queued;
        fleet->last_needed = queued || totals.remote_leases > 0 ? now : fleet->last_needed;
        if (!queued) {
            note_success(fleet, STUCK); /* nothing is held up */
        }
        if (now >= fleet->next_poll && (fleet->count > 0 || backlog)) {
            fleet->next_poll = now + poll_seconds;
            poll_slurm(fleet, &totals);
        }
    }
    publish(fleet);
    return fmin(LOOK_SECONDS, poll_seconds);
}

static void adopt(void *context, const char *name)
{
    slurm_fleet *fleet = context;
    if (fleet->count < SLURM_MAX_WORKERS) {
        slurm_job *job = &fleet->workers[fleet->count++];
        snprintf(job->name, sizeof job->name, "%s", name);
        job->inherited = true;
    }
}

slurm_fleet *slurm_start(const slurm_options *options, const scheduler *jobs,
                         problem_report *problem)
{
    slurm_fleet *fleet = calloc(1, sizeof *fleet);
    if (!fleet) {
        problem_out_of_memory(problem);
        return NULL;
    }
    fleet->site.options = *options;
    fleet->jobs = jobs;
    fleet->last_needed = clock_steady();
    fleet->status.options = &fleet->site.options;
    fleet->published = fleet->status;
    pthread_mutex_init(&fleet->lock, NULL);
    fleet->ticker = ticker_create(tick, fleet);
    if (!(fleet->ticker || PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot start a thread")) ||
        !tokens_list_for_slurm(jobs->store, adopt, fleet, problem)) {
        slurm_free(fleet);
        return NULL;
    }
    ticker_poke(fleet->ticker);
    return fleet;
}

void slurm_free(slurm_fleet *fleet)
{
    if (fleet) {
        fleet->site.stopping = true;
        ticker_free(fleet->ticker);
        pthread_mutex_destroy(&fleet->lock);
        free(fleet);
    }
}

slurm_status slurm_read_status(slurm_fleet *fleet)
{
    pthread_mutex_lock(&fleet->lock);
    const slurm_status status = fleet->published;
    pthread_mutex_unlock(&fleet->lock);
    return status;
}

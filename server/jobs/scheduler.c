#include "jobs/scheduler.h"

#include "base/clock.h"
#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/json/json_output.h"
#include "jobs/description.h"
#include "jobs/hopeless.h"
#include "jobs/local_workers.h"
#include "jobs/solves.h"
#include "store/records.h"

#include <math.h>
#include <stdlib.h>

#define TIDY_SECONDS 30.0
#define SPELL_SECONDS 0.5   /* of tidying at a stretch */
#define PAUSE_SECONDS 0.005 /* between its steps, for other writes */

static void log_chore_failure(const scheduler *jobs, const problem_report *problem)
{
    LOG(jobs->log, LOG_WARNING, "housekeeping_failed", LOG_TEXT("detail", problem->detail));
}

/* One short step of a chore. */
typedef bool chore(scheduler *jobs, bool *more, problem_report *problem);

static bool trim_cache(scheduler *jobs, bool *more, problem_report *problem)
{
    return cache_trim(jobs->store, jobs->options.cache_bytes, more, problem);
}

static bool shrink(scheduler *jobs, bool *more, problem_report *problem)
{
    return store_shrink(jobs->store, more, problem);
}

static bool expire_records(scheduler *jobs, bool *more, problem_report *problem)
{
    const int64_t retention = (int64_t)(1000 * jobs->options.retention_seconds);
    return queue_expire(jobs->store, clock_now() - retention, more, problem);
}

static bool save_uses(scheduler *jobs, bool *more, problem_report *problem)
{
    return cache_save_uses(jobs->store, more, problem);
}

/* This and the next return true if there is more to do. */
static bool do_step(scheduler *jobs, chore *step)
{
    problem_report problem;
    bool more = false;
    if (!step(jobs, &more, &problem)) {
        log_chore_failure(jobs, &problem);
    }
    return more;
}

static bool do_spell(scheduler *jobs, chore *step)
{
    const double deadline = clock_steady() + SPELL_SECONDS;
    while (do_step(jobs, step)) {
        if (clock_steady() > deadline) {
            return true;
        }
        clock_sleep(PAUSE_SECONDS);
    }
    return false;
}

/* No chore waits for another to succeed: on a full disk, some fail and others make room. */
static void tidy(scheduler *jobs)
{
    jobs->next_tidy = clock_steady() + fmin(TIDY_SECONDS, jobs->options.retention_seconds / 2);
    bool more = do_spell(jobs, trim_cache);
    more |= do_spell(jobs, expire_records);
    more |= do_spell(jobs, shrink);
    more |= do_step(jobs, save_uses);
    if (more) {
        jobs->next_tidy = 0;
    }
}

/* Time counts against a lease only while the daemon could have heard its heartbeat: not while the
 * database was locked, nor while the whole process stood still. */
static void expire_leases(scheduler *jobs, double pause)
{
    store_totals totals;
    problem_report problem;
    const bool readable = records_totals(jobs->store, &totals, &problem);
    const double now = clock_steady();
    solves_extend(jobs, fmax(0, now - jobs->last_round - (readable ? pause : 0)));
    jobs->last_round = now;
    solves_expire(jobs, now);
}

static double keep_house(void *context)
{
    scheduler *jobs = context;
    const double pause = fmin(1, jobs->options.lease_seconds / 4);
    problem_report problem;
    if (!jobs->recovered && !solves_recover(jobs, &problem)) {
        log_chore_failure(jobs, &problem);
    }
    expire_leases(jobs, pause);
    if (clock_steady() >= jobs->next_tidy) {
        tidy(jobs);
    }
    return pause;
}

static bool start(scheduler *jobs, problem_report *problem)
{
    jobs->waiters = waiters_create(jobs->options.max_waiters);
    jobs->housekeeper = ticker_create(keep_house, jobs);
    if (!jobs->waiters || !jobs->housekeeper) {
        return PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot start a thread");
    }
    jobs->local = local_workers_create(jobs, problem);
    /* With the disk full the daemon still starts, to serve reads; the housekeeper tries again. */
    if (!jobs->local || (!solves_recover(jobs, problem) && problem->kind != PROBLEM_NO_SPACE)) {
        return false;
    }
    ticker_poke(jobs->housekeeper);
    return true;
}

scheduler *scheduler_create(const scheduler_options *options, store *s, const logger *log,
                            problem_report *problem)
{
    scheduler *jobs = malloc(sizeof *jobs);
    if (!jobs) {
        problem_out_of_memory(problem);
        return NULL;
    }
    *jobs = (scheduler){.options = *options,
                        .store = s,
                        .log = log,
                        .announce_work = scheduler_announce_work,
                        .has_remote_workers = options->expects_remote_workers,
                        .last_round = clock_steady(),
                        .solves_lock = PTHREAD_MUTEX_INITIALIZER};
    memory_budget_init(&jobs->memory, options->solver_memory);
    if (!start(jobs, problem)) {
        scheduler_free(jobs);
        return NULL;
    }
    return jobs;
}

void scheduler_stop(scheduler *jobs)
{
    ticker_stop(jobs->housekeeper);
    local_workers_stop(jobs->local);
    if (jobs->waiters) {
        waiters_close(jobs->waiters);
    }
}

void scheduler_free(scheduler *jobs)
{
    if (!jobs) {
        return;
    }
    scheduler_stop(jobs);
    problem_report problem;
    if (!cache_save_all_uses(jobs->store, &problem)) {
        log_chore_failure(jobs, &problem);
    }
    local_workers_free(jobs->local);
    solves_forget_all(jobs);
    ticker_free(jobs->housekeeper);
    waiters_free(jobs->waiters);
    memory_budget_destroy(&jobs->memory);
    pthread_mutex_destroy(&jobs->solves_lock);
    free(jobs);
}

void scheduler_announce_work(scheduler *jobs)
{
    local_workers_poke(jobs->local);
    waiters_wake(jobs->waiters, TOPIC_WORK_QUEUED);
}

void scheduler_announce_memory(scheduler *jobs)
{
    local_workers_poke(jobs->local);
}

static bool repair(scheduler *jobs, const char *id, problem_report *problem)
{
    jobs->counters.damaged++;
    LOG(jobs->log, LOG_ERROR, "solution_damaged", LOG_TEXT("solution", id),
        LOG_TEXT("detail", problem->detail));
    if (!queue_repair(jobs->store, id, problem)) {
        return false;
    }
    scheduler_announce_work(jobs);
    return true;
}

/* Follows a failure of the cache, and has the value false. */
static bool repair_if_damaged(scheduler *jobs, const char *id, problem_report *problem)
{
    return refused_as(problem, CODE_DAMAGED) && repair(jobs, id, problem) &&
           REFUSE(problem, CODE_BUSY,
                  "the stored solution was damaged, and has been removed to be solved again; try "
                  "again shortly");
}

bool scheduler_read(scheduler *jobs, const char *id, part_name name, cache_part *part,
                    problem_report *problem)
{
    return cache_read(jobs->store, id, name, part, problem) || repair_if_damaged(jobs, id, problem);
}

bool scheduler_decode(scheduler *jobs, const char *id, const cache_part *file,
                      punc_solution **solution, problem_report *problem)
{
    return cache_decode(id, file, solution, problem) || repair_if_damaged(jobs, id, problem);
}

/* A job is a cache hit only if what the cache holds is sound. */
static bool weed_out_damage(scheduler *jobs, const punc_request *request, problem_report *problem)
{
    char id[SOLUTION_ID_SIZE];
    solution_id(request, punc_request_revision(request), id);
    return cache_check(jobs->store, id, problem) || !refused_as(problem, CODE_DAMAGED) ||
           repair(jobs, id, problem);
}

static bool prepare(const scheduler *jobs, const submission *request, new_job *job,
                    problem_report *problem)
{
    job->submitted = request;
    job->hopeless = job_is_hopeless(jobs, &request->request, &job->failure);
    const bool has_warnings = json_array_size(request->warnings) > 0;
    job->warnings = has_warnings ? output_json(request->warnings, false) : NULL;
    json_t *sampling = request->has_sampling ? document_sampling(&request->sampling) : NULL;
    job->sampling = output_json(sampling, false);
    json_decref(sampling);
    if ((has_warnings && !job->warnings) || (request->has_sampling && !job->sampling)) {
        return problem_out_of_memory(problem);
    }
    return describe(&request->request, NULL, &job->about, problem);
}

bool scheduler_submit(scheduler *jobs, const char *owner, const char *batch_label,
                      const submission *requests, size_t count, char id[STORE_ID_SIZE],
                      problem_report *problem)
{
    new_job *prepared = calloc(count, sizeof *prepared);
    if (!prepared) {
        return problem_out_of_memory(problem);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = prepare(jobs, &requests[i], &prepared[i], problem) &&
             weed_out_damage(jobs, &requests[i].request, problem);
    }
    queue_order order = {
        .owner = owner, .batch_label = batch_label, .max_queued = jobs->options.max_queued};
    ok = ok && queue_add(jobs->store, &order, prepared, count, problem);
    for (size_t i = 0; i < count; i++) {
        free(prepared[i].about.summary);
        free(prepared[i].warnings);
        free(prepared[i].sampling);
    }
    free(prepared);
    if (ok) {
        memcpy(id, order.id, STORE_ID_SIZE);
        jobs->counters.submitted += count;
        jobs->counters.cache_hits += order.cached;
        if (order.cached < count) {
            scheduler_announce_work(jobs);
        }
    }
    return ok;
}

void scheduler_free_space(scheduler *jobs)
{
    if (do_spell(jobs, shrink)) {
        jobs->next_tidy = 0;
    }
}

bool scheduler_cancel(scheduler *jobs, const char *id, bool is_batch, const char *owner,
                      problem_report *problem)
{
    if (!queue_cancel(jobs->store, id, is_batch, owner, problem)) {
        return false;
    }
    local_workers_review(jobs->local);
    waiters_wake(jobs->waiters, NULL);
    return true;
}

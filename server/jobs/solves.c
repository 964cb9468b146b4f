#include "jobs/solves.h"

#include "base/clock.h"
#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/json/json_output.h"
#include "jobs/description.h"
#include "store/records.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct solve {
    char id[STORE_ID_SIZE];
    char solution[SOLUTION_ID_SIZE];
    double started, deadline; /* on the steady clock; a local solve has no deadline */
    solve_progress progress;
    struct solve *next;
} solve;

/* The link that points to the solve, or the last link. Call it with the lock held. */
static solve **find(scheduler *jobs, const char *id)
{
    solve **link = &jobs->solves;
    while (*link && strcmp((*link)->id, id) != 0) {
        link = &(*link)->next;
    }
    return link;
}

/* Takes over `entry`. The newest comes first, ahead of any cancelled solve of the same request. */
static void track(scheduler *jobs, solve *entry, const char *id, const char *solution, bool remote)
{
    *entry = (solve){.started = clock_steady(), .progress = {.stage = "solve"}};
    entry->deadline = remote ? entry->started + jobs->options.lease_seconds : INFINITY;
    snprintf(entry->id, sizeof entry->id, "%s", id);
    snprintf(entry->solution, sizeof entry->solution, "%s", solution);
    pthread_mutex_lock(&jobs->solves_lock);
    entry->next = jobs->solves;
    jobs->solves = entry;
    pthread_mutex_unlock(&jobs->solves_lock);
}

static void forget(scheduler *jobs, const char *id)
{
    pthread_mutex_lock(&jobs->solves_lock);
    solve **link = find(jobs, id);
    solve *entry = *link;
    if (entry) {
        *link = entry->next;
    }
    pthread_mutex_unlock(&jobs->solves_lock);
    free(entry);
}

void solves_forget_all(scheduler *jobs)
{
    pthread_mutex_lock(&jobs->solves_lock);
    while (jobs->solves) {
        solve *entry = jobs->solves;
        jobs->solves = entry->next;
        free(entry);
    }
    pthread_mutex_unlock(&jobs->solves_lock);
}

bool solves_begin(scheduler *jobs, const applicant *who, lease *taken, problem_report *problem)
{
    taken->id[0] = '\0';
    if (who->remote) {
        jobs->has_remote_workers = true;
    }
    store_totals totals;
    if (!records_totals(jobs->store, &totals, problem)) {
        return false;
    }
    if (!jobs->recovered || totals.jobs[JOB_QUEUED] == 0) {
        return true;
    }
    solve *entry = malloc(sizeof *entry);
    const bool ok =
        entry ? leases_take(jobs->store, who, taken, problem) : problem_out_of_memory(problem);
    if (ok && taken->id[0]) {
        track(jobs, entry, taken->id, taken->solution, who->remote);
        LOG(jobs->log, LOG_INFO, "solve_started", LOG_TEXT("solution", taken->solution),
            LOG_TEXT("worker", who->worker));
    } else {
        free(entry);
    }
    if (ok && taken->failed_others) {
        waiters_wake(jobs->waiters, NULL);
    }
    return ok;
}

bool solves_any(scheduler *jobs)
{
    pthread_mutex_lock(&jobs->solves_lock);
    const bool any = jobs->solves != NULL;
    pthread_mutex_unlock(&jobs->solves_lock);
    return any;
}

void solves_note_progress(scheduler *jobs, const char *id, const solve_progress *progress)
{
    pthread_mutex_lock(&jobs->solves_lock);
    solve *entry = *find(jobs, id);
    if (entry) {
        entry->progress = *progress;
    }
    pthread_mutex_unlock(&jobs->solves_lock);
}

bool solves_find_progress(scheduler *jobs, const char *solution, solve_progress *progress)
{
    pthread_mutex_lock(&jobs->solves_lock);
    const solve *entry = jobs->solves;
    while (entry && strcmp(entry->solution, solution) != 0) {
        entry = entry->next;
    }
    if (entry) {
        *progress = entry->progress;
    }
    pthread_mutex_unlock(&jobs->solves_lock);
    return entry != NULL;
}

bool solves_renew(scheduler *jobs, const char *id, double solving_seconds, bool *held,
                  problem_report *problem)
{
    const scheduler_options *options = &jobs->options;
    const double now = clock_steady();
    pthread_mutex_lock(&jobs->solves_lock);
    solve *entry = *find(jobs, id);
    const double elapsed = entry ? fmin(now - entry->started, solving_seconds) : 0;
    if (entry && isfinite(entry->deadline)) {
        entry->deadline = now + options->lease_seconds;
    }
    pthread_mutex_unlock(&jobs->solves_lock);

    /* A worker keeps to the time limit itself. This is for one that does not. */
    if (elapsed > options->job_seconds + options->lease_seconds) {
        problem_report failure;
        (void)REFUSE(&failure, punc_status_name(PUNC_TIME_LIMIT),
                     "the solve passed the limit of %g s; ask for a looser tolerance",
                     options->job_seconds);
        if (!solves_fail(jobs, id, &failure, &(punc_timing){.solve_seconds = elapsed}, held,
                         problem)) {
            return false;
        }
    }
    char solution[SOLUTION_ID_SIZE] = "";
    const bool ok = leases_find(jobs->store, id, solution, problem);
    *held = solution[0] != '\0';
    return ok;
}

static void record_end(scheduler *jobs, const char *solution, const lease_outcome *outcome)
{
    const double seconds = outcome->timing.solve_seconds + outcome->timing.horizon_seconds;
    jobs->counters.solver_microseconds += (uint64_t)(1e6 * seconds);
    if (outcome->parts) {
        jobs->counters.solves_succeeded++;
        LOG(jobs->log, LOG_INFO, "solve_succeeded", LOG_TEXT("solution", solution),
            LOG_NUMBER("seconds", seconds));
    } else if (outcome->failure) {
        jobs->counters.solves_failed++;
        LOG(jobs->log, LOG_WARNING, "solve_failed", LOG_TEXT("solution", solution),
            LOG_TEXT("code", outcome->failure->code), LOG_TEXT("detail", outcome->failure->detail));
    } else if (outcome->max_attempts) {
        jobs->counters.leases_expired++;
        LOG(jobs->log, LOG_WARNING, "lease_expired", LOG_TEXT("solution", solution));
    } else if (outcome->memory) {
        LOG(jobs->log, LOG_INFO, "solve_set_aside", LOG_TEXT("solution", solution),
            LOG_NUMBER("memory_bytes", outcome->memory));
    } else {
        LOG(jobs->log, LOG_INFO, "solve_given_back", LOG_TEXT("solution", solution));
    }
}

static bool end(scheduler *jobs, const char *id, const lease_outcome *outcome, bool *held,
                problem_report *problem)
{
    char solution[SOLUTION_ID_SIZE];
    if (!leases_end(jobs->store, id, outcome, solution, problem)) {
        return false;
    }
    forget(jobs, id);
    *held = solution[0] != '\0';
    if (*held) {
        record_end(jobs, solution, outcome);
        waiters_wake(jobs->waiters, solution);
        waiters_wake(jobs->waiters, TOPIC_ANY_JOB_ENDED);
        if (!outcome->parts && !outcome->failure) {
            jobs->announce_work(jobs);
        }
    }
    return true;
}

static bool check_result(const punc_solution *solution, const char *wanted, problem_report *problem)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const int revision = punc_request_revision(&summary->request);
    if (summary->solver_revision != revision) {
        return REFUSE(problem, CODE_CONFLICT,
                      "the solution is from solver revision %d, and the daemon's is %d; run the "
                      "same version of punctured on both",
                      summary->solver_revision, revision);
    }
    char id[SOLUTION_ID_SIZE];
    solution_id_of(solution, id);
    if (strcmp(id, wanted) != 0) {
        return PROBLEM_IN_FIELD(problem, NULL,
                                "the solution is for another request than that of the lease");
    }
    return punc_solution_horizon_count(solution) >= summary->hole_count ||
           PROBLEM_IN_FIELD(problem, NULL, "the solution lacks its horizons; do not skip them");
}

/* Takes over `document`. */
static bool render(json_t *document, cache_part *part, problem_report *problem)
{
    part->bytes = output_json(document, false);
    json_decref(document);
    part->size = part->bytes ? strlen(part->bytes) : 0;
    return part->bytes || problem_out_of_memory(problem);
}

static bool encode(const punc_solution *solution, cache_part *part, problem_report *problem)
{
    punc_error error;
    unsigned char *bytes = NULL;
    const punc_status status = punc_solution_encode(solution, &bytes, &part->size, &error);
    part->bytes = bytes;
    return problem_check(status, &error, problem);
}

bool solves_succeed(scheduler *jobs, const char *id, const punc_solution *solution,
                    const punc_timing *timing, bool *held, problem_report *problem)
{
    char wanted[SOLUTION_ID_SIZE];
    if (!leases_find(jobs->store, id, wanted, problem)) {
        return false;
    }
    if (!wanted[0]) {
        *held = false;
        forget(jobs, id);
        return true;
    }
    cache_part parts[PART_COUNT] = {{0}};
    description about = {0};
    const lease_outcome outcome = {.parts = parts,
                                   .about = &about,
                                   .cache_capacity = jobs->options.cache_bytes,
                                   .timing = *timing};
    const bool ok =
        check_result(solution, wanted, problem) &&
        render(document_solution(solution), &parts[PART_DOCUMENT], problem) &&
        render(document_horizons(solution), &parts[PART_HORIZONS], problem) &&
        encode(solution, &parts[PART_FILE], problem) &&
        describe(&punc_solution_summary(solution)->request, solution, &about, problem) &&
        end(jobs, id, &outcome, held, problem);
    for (int name = 0; name < PART_COUNT; name++) {
        free(parts[name].bytes);
    }
    free(about.summary);
    return ok;
}

bool solves_fail(scheduler *jobs, const char *id, const problem_report *failure,
                 const punc_timing *timing, bool *held, problem_report *problem)
{
    return end(jobs, id, &(lease_outcome){.failure = failure, .timing = *timing}, held, problem);
}

bool solves_give_back(scheduler *jobs, const char *id, uint64_t memory, bool *held,
                      problem_report *problem)
{
    return end(jobs, id, &(lease_outcome){.memory = memory}, held, problem);
}

void solves_extend(scheduler *jobs, double seconds)
{
    pthread_mutex_lock(&jobs->solves_lock);
    for (solve *entry = jobs->solves; entry; entry = entry->next) {
        entry->deadline += seconds;
    }
    pthread_mutex_unlock(&jobs->solves_lock);
}

void solves_expire(scheduler *jobs, double now)
{
    const lease_outcome vanished = {.max_attempts = jobs->options.max_attempts};
    for (;;) {
        char id[STORE_ID_SIZE] = "";
        pthread_mutex_lock(&jobs->solves_lock);
        for (const solve *entry = jobs->solves; entry; entry = entry->next) {
            if (entry->deadline < now) {
                memcpy(id, entry->id, sizeof id);
            }
        }
        pthread_mutex_unlock(&jobs->solves_lock);
        problem_report problem;
        bool held = false;
        if (!id[0] || !end(jobs, id, &vanished, &held, &problem)) {
            return;
        }
    }
}

/* A remote worker may well have gone on while the daemon was down, so it gets a full term. */
static void adopt(void *context, const char *id, const char *solution)
{
    scheduler *jobs = context;
    jobs->has_remote_workers = true;
    solve *entry = malloc(sizeof *entry);
    if (entry) {
        track(jobs, entry, id, solution, true);
    }
}

bool solves_recover(scheduler *jobs, problem_report *problem)
{
    if (!leases_recover(jobs->store, jobs->options.max_attempts, adopt, jobs, problem)) {
        solves_forget_all(jobs);
        return false;
    }
    jobs->recovered = true;
    waiters_wake(jobs->waiters, NULL);
    jobs->announce_work(jobs);
    return true;
}

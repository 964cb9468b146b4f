#include "jobs/local_workers.h"

#include "base/clock.h"
#include "formats/documents/solution_id.h"
#include "jobs/solves.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#define POLL_SECONDS 1.0  /* for work that nobody announced, and after a failure */
#define RETRY_SECONDS 0.2 /* between attempts to record a result */

enum { EXTRA_NICENESS = 5 }; /* so that replies get a processor ahead of solves */

/* The feeding thread owns a slot unless it is SOLVING. Then only its state changes. */
typedef enum slot_state { IDLE, SOLVING, NEEDS_ALL_MEMORY } slot_state;

typedef struct slot {
    local_workers *local;
    _Atomic slot_state state;
    lease lease;
    uint64_t ticket;
    bool has_all_memory;
} slot;

struct local_workers {
    scheduler *jobs;
    punc_pool *pool;
    ticker *feeder;
    atomic_bool stopping, review;
    bool failing; /* so that a lasting failure is logged once */
    int slot_count;
    slot slots[];
};

static int on_progress(void *context, const punc_progress *reported)
{
    slot *mine = context;
    solve_progress progress = {.fraction = reported->fraction,
                               .estimated_error = reported->estimated_error};
    snprintf(progress.stage, sizeof progress.stage, "%s", reported->stage);
    memcpy(progress.resolution, reported->resolution, sizeof progress.resolution);
    solves_note_progress(mine->local->jobs, mine->lease.id, &progress);
    return 0;
}

/* Ends the slot's lease: with a solution, a failure or neither. While the disk is full it holds on
 * to the result, which may have taken an hour. */
static void settle(slot *mine, const punc_solution *solution, const problem_report *failure,
                   const punc_timing *timing)
{
    scheduler *jobs = mine->local->jobs;
    const char *id = mine->lease.id;
    problem_report problem, rejection;
    for (bool held = false, logged = false;; logged = true) {
        if (solution  ? solves_succeed(jobs, id, solution, timing, &held, &problem)
            : failure ? solves_fail(jobs, id, failure, timing, &held, &problem)
                      : solves_give_back(jobs, id, &held, &problem)) {
            return;
        }
        if (!logged) {
            LOG(jobs->log, LOG_ERROR, "result_not_recorded",
                LOG_TEXT("solution", mine->lease.solution), LOG_TEXT("detail", problem.detail));
        }
        if (mine->local->stopping) {
            return;
        }
        if (solution && problem.kind != PROBLEM_NO_SPACE && !refused_as(&problem, CODE_BUSY)) {
            solution = NULL;
            rejection = problem;
            failure = &rejection;
        }
        clock_sleep(RETRY_SECONDS);
    }
}

static void on_done(void *context, punc_solution *solution, const punc_timing *timing,
                    const punc_error *error)
{
    slot *mine = context;
    local_workers *local = mine->local;
    slot_state next = IDLE;
    if (solution || error->status == PUNC_CANCELLED) {
        settle(mine, solution, NULL, timing);
    } else if (error->status == PUNC_NO_MEMORY && !mine->has_all_memory) {
        next = NEEDS_ALL_MEMORY;
    } else {
        problem_report failure;
        problem_from_error(&failure, error);
        settle(mine, NULL, &failure, timing);
    }
    punc_solution_free(solution);
    mine->state = next;
    ticker_poke(local->feeder);
}

static void release(slot *mine)
{
    settle(mine, NULL, NULL, NULL);
    mine->state = IDLE;
}

static bool launch(slot *mine, bool all_memory, problem_report *problem)
{
    local_workers *local = mine->local;
    const scheduler_options *options = &local->jobs->options;
    const punc_control control = {
        .on_progress = on_progress,
        .context = mine,
        .time_limit = options->job_seconds,
        .memory_limit = options->solver_memory / (all_memory ? 1 : (uint64_t)local->slot_count),
    };
    mine->has_all_memory = all_memory;
    mine->state = SOLVING;
    punc_error error;
    const punc_status status = punc_pool_submit(local->pool, &mine->lease.request, &control,
                                                on_done, &mine->ticket, &error);
    if (status != PUNC_OK) {
        release(mine);
    }
    return problem_check(status, &error, problem);
}

static bool stop_unwanted(local_workers *local, problem_report *problem)
{
    for (slot *each = local->slots; each < local->slots + local->slot_count; each++) {
        const slot_state state = each->state;
        char solution[SOLUTION_ID_SIZE] = "";
        if (state != IDLE && !leases_find(local->jobs->store, each->lease.id, solution, problem)) {
            local->review = true;
            return false;
        }
        if (state == SOLVING && !solution[0]) {
            punc_pool_cancel(local->pool, each->ticket);
        } else if (state == NEEDS_ALL_MEMORY && !solution[0]) {
            release(each);
        }
    }
    return true;
}

static bool fill_slots(local_workers *local, problem_report *problem)
{
    slot *const end = local->slots + local->slot_count;
    slot *hungry = NULL;
    bool busy = false;
    for (slot *each = local->slots; each < end; each++) {
        const slot_state state = each->state;
        if (state == SOLVING && each->has_all_memory) {
            return true;
        }
        busy = busy || state == SOLVING;
        hungry = state == NEEDS_ALL_MEMORY ? each : hungry;
    }
    if (hungry) {
        return busy || launch(hungry, true, problem);
    }
    for (slot *each = local->slots; each < end; each++) {
        if (each->state != IDLE) {
            continue;
        }
        if (!solves_begin(local->jobs, LOCAL_WORKER_NAME, false, PUNC_SOLVER_REVISION, &each->lease,
                          problem)) {
            return false;
        }
        if (!each->lease.id[0]) {
            break;
        }
        if (!launch(each, local->slot_count == 1, problem)) {
            return false;
        }
    }
    return true;
}

static double feed(void *context)
{
    local_workers *local = context;
    problem_report problem;
    const bool ok = (!atomic_exchange(&local->review, false) || stop_unwanted(local, &problem)) &&
                    fill_slots(local, &problem);
    if (!ok && !local->failing) {
        LOG(local->jobs->log, LOG_ERROR, "cannot_start_jobs", LOG_TEXT("detail", problem.detail));
    }
    local->failing = !ok;
    return POLL_SECONDS;
}

typedef struct pool_start {
    local_workers *local;
    punc_status status;
    punc_error error;
} pool_start;

/* On Linux niceness belongs to a thread, and the pool's threads inherit this one's. */
static void *start_pool_nicely(void *argument)
{
    pool_start *start = argument;
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + EXTRA_NICENESS);
    start->status = punc_pool_create(start->local->slot_count, &start->local->pool, &start->error);
    return NULL;
}

static bool start_pool(local_workers *local, problem_report *problem)
{
    pool_start start = {.local = local};
    pthread_t thread;
    if (pthread_create(&thread, NULL, start_pool_nicely, &start) != 0) {
        return PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot start a thread");
    }
    pthread_join(thread, NULL);
    return problem_check(start.status, &start.error, problem);
}

local_workers *local_workers_create(scheduler *jobs, problem_report *problem)
{
    const int count = jobs->options.workers;
    local_workers *local = calloc(1, sizeof *local + (size_t)count * sizeof(slot));
    if (!local) {
        problem_out_of_memory(problem);
        return NULL;
    }
    local->jobs = jobs;
    local->slot_count = count;
    for (int i = 0; i < count; i++) {
        local->slots[i].local = local;
    }
    local->feeder = ticker_create(feed, local);
    const bool ok =
        (local->feeder || PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot start a thread")) &&
        (!count || start_pool(local, problem));
    if (!ok) {
        local_workers_free(local);
        return NULL;
    }
    return local;
}

void local_workers_poke(local_workers *local)
{
    ticker_poke(local->feeder);
}

void local_workers_review(local_workers *local)
{
    local->review = true;
    ticker_poke(local->feeder);
}

void local_workers_stop(local_workers *local)
{
    if (!local || atomic_exchange(&local->stopping, true)) {
        return;
    }
    ticker_stop(local->feeder);
    punc_pool_free(local->pool);
    for (int i = 0; i < local->slot_count; i++) {
        if (local->slots[i].state == NEEDS_ALL_MEMORY) {
            release(&local->slots[i]);
        }
    }
}

void local_workers_free(local_workers *local)
{
    if (local) {
        local_workers_stop(local);
        ticker_free(local->feeder);
        free(local);
    }
}

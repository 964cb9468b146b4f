#include "jobs/local_workers.h"

#include "base/clock.h"
#include "base/machine.h"
#include "formats/documents/solution_id.h"
#include "jobs/solves.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define POLL_SECONDS 1.0  /* for work that nobody announced, and after a failure */
#define RETRY_SECONDS 0.2 /* between attempts to record a result */

/* The feeding thread owns a slot unless it is solving. Then it may only read the lease, the ticket
 * and the claim's place. */
typedef struct slot {
    local_workers *local;
    atomic_bool solving;
    atomic_bool stuck; /* with a result that it cannot record */
    lease lease;
    uint64_t ticket;
    memory_claim claim;
} slot;

struct local_workers {
    scheduler *jobs;
    punc_pool *pool;
    ticker *feeder;
    atomic_bool stopping, review;
    atomic_bool failing; /* so that a lasting failure is logged once */
    set_aside favoured;
    uint64_t favoured_place;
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
    return !memory_claim_keep(&mine->claim, punc_progress_memory(reported));
}

/* Ends the slot's claim and lease: with a solution, a failure or neither. While the disk is full it
 * holds on to the result, which may have taken an hour. */
static void settle(slot *mine, const punc_solution *solution, const problem_report *failure,
                   const punc_timing *timing)
{
    scheduler *jobs = mine->local->jobs;
    const char *id = mine->lease.id;
    const uint64_t lacked = memory_claim_end(&mine->claim) ? mine->claim.need : 0;
    problem_report problem, rejection;
    for (bool held = false;;) {
        if (solution  ? solves_succeed(jobs, id, solution, timing, &held, &problem)
            : failure ? solves_fail(jobs, id, failure, timing, &held, &problem)
                      : solves_give_back(jobs, id, lacked, &held, &problem)) {
            mine->stuck = false;
            return;
        }
        if (!atomic_exchange(&mine->stuck, true)) {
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
    if (solution || error->status == PUNC_CANCELLED) {
        settle(mine, solution, NULL, timing);
    } else {
        problem_report failure;
        problem_from_error(&failure, error);
        settle(mine, NULL, &failure, timing);
    }
    punc_solution_free(solution);
    mine->solving = false;
    ticker_poke(local->feeder);
}

static bool launch(slot *mine, uint64_t place, problem_report *problem)
{
    scheduler *jobs = mine->local->jobs;
    const punc_control control = {.on_progress = on_progress,
                                  .context = mine,
                                  .time_limit = jobs->options.job_seconds,
                                  .memory_limit = jobs->memory.total};
    mine->claim = (memory_claim){.place = place, .need = mine->lease.memory};
    memory_claim_begin(&mine->claim, &jobs->memory);
    mine->solving = true;
    punc_error error;
    const punc_status status = punc_pool_submit(mine->local->pool, &mine->lease.request, &control,
                                                on_done, &mine->ticket, &error);
    if (status != PUNC_OK) {
        settle(mine, NULL, NULL, NULL);
        mine->solving = false;
    }
    return problem_check(status, &error, problem);
}

static bool stop_unwanted(local_workers *local, problem_report *problem)
{
    for (slot *each = local->slots; each < local->slots + local->slot_count; each++) {
        char solution[SOLUTION_ID_SIZE];
        if (!each->solving) {
            continue;
        }
        if (!leases_find(local->jobs->store, each->lease.id, solution, problem)) {
            local->review = true;
            return false;
        }
        if (!solution[0]) {
            punc_pool_cancel(local->pool, each->ticket);
        }
    }
    return true;
}

static bool favoured_is_solving(const local_workers *local)
{
    for (const slot *each = local->slots; each < local->slots + local->slot_count; each++) {
        if (each->solving && each->claim.place == local->favoured_place) {
            return true;
        }
    }
    return false;
}

/* The favour passes on when its job has ended, or runs with none before it to give way to. */
static bool review_favour(local_workers *local, problem_report *problem)
{
    memory_budget *budget = &local->jobs->memory;
    if (favoured_is_solving(local) &&
        memory_budget_room(budget, local->favoured_place) < budget->total) {
        return true;
    }
    const set_aside last = local->favoured;
    if (!leases_next_set_aside(local->jobs->store, &local->favoured, problem)) {
        return false;
    }
    if (strcmp(last.solution, local->favoured.solution) != 0) {
        local->favoured_place = memory_budget_new_place(budget);
    }
    return true;
}

/* Leaves the slot's lease empty if no job fits at this place. `solution` may be NULL for any. */
static bool start_job(slot *idle, uint64_t place, const char *solution, problem_report *problem)
{
    scheduler *jobs = idle->local->jobs;
    const applicant who = {.worker = LOCAL_WORKER_NAME,
                           .revision = PUNC_SOLVER_REVISION,
                           .room = memory_budget_room(&jobs->memory, place),
                           .solution = solution};
    return solves_begin(jobs, &who, &idle->lease, problem) &&
           (!idle->lease.id[0] || launch(idle, place, problem));
}

static bool fill_slot(slot *idle, problem_report *problem)
{
    local_workers *local = idle->local;
    memory_budget *budget = &local->jobs->memory;
    const set_aside *favoured = &local->favoured;
    idle->lease.id[0] = '\0';
    if (favoured->solution[0] && !favoured_is_solving(local) &&
        favoured->memory <= memory_budget_room(budget, local->favoured_place) &&
        !start_job(idle, local->favoured_place, favoured->solution, problem)) {
        return false;
    }
    return idle->lease.id[0] || start_job(idle, memory_budget_new_place(budget), NULL, problem);
}

static bool fill_slots(local_workers *local, problem_report *problem)
{
    for (slot *each = local->slots; each < local->slots + local->slot_count; each++) {
        if (each->solving) {
            continue;
        }
        if (!review_favour(local, problem) || !fill_slot(each, problem)) {
            return false;
        }
        if (!each->lease.id[0]) {
            break;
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

/* The pool's threads inherit this one's niceness. */
static void *start_pool_nicely(void *argument)
{
    pool_start *start = argument;
    machine_give_way_to_replies();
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

int local_workers_idle(const local_workers *local)
{
    int idle = 0;
    for (int i = 0; i < local->slot_count; i++) {
        idle += !local->slots[i].solving;
    }
    return idle;
}

bool local_workers_failing(const local_workers *local)
{
    int stuck = 0;
    while (stuck < local->slot_count && local->slots[stuck].stuck) {
        stuck++;
    }
    return local->failing || (stuck > 0 && stuck == local->slot_count);
}

void local_workers_stop(local_workers *local)
{
    if (!local || atomic_exchange(&local->stopping, true)) {
        return;
    }
    ticker_stop(local->feeder);
    punc_pool_free(local->pool);
}

void local_workers_free(local_workers *local)
{
    if (local) {
        local_workers_stop(local);
        ticker_free(local->feeder);
        free(local);
    }
}

#include "worker/worker.h"

#include "base/clock.h"
#include "base/memory_budget.h"
#include "base/ticker.h"
#include "worker/contact.h"
#include "worker/protocol.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define HEARTBEAT_SECONDS 2.0 /* so also how soon progress shows and a cancelled solve stops */
#define LONG_POLL_SECONDS 30.0
#define SHORT_POLL_SECONDS 1.0
#define REVIEW_SECONDS 0.1 /* how soon a solve that waits for memory sees that it is cancelled */

/* What the heartbeats need to know of a solve. */
typedef struct pulse {
    char id[LEASE_ID_SIZE]; /* "" between solves */
    punc_progress progress;
    double term_seconds, due;
    double solving_since; /* NaN while it waits, for memory or to deliver its result */
    uint64_t awaited_memory;
    bool cancelled;
} pulse;

typedef struct slot {
    worker *owner;
    daemon_link *link;
    pthread_t thread;
    pthread_mutex_t lock; /* of the pulse */
    pulse pulse;
    memory_claim claim;
} slot;

struct worker {
    const worker_options *options;
    const logger *log;
    ticker *heart;
    daemon_link *heart_link;
    pthread_mutex_t long_poll; /* one idle slot waits at the daemon, and the rest wait here */
    memory_budget memory;
    contact contact;
    atomic_int live_threads, busy_slots;
    _Atomic double last_busy;
    int thread_count;
    slot slots[];
};

/* ---- Heartbeats ---- */

static double next_beat(double term_seconds)
{
    return clock_steady() + fmin(term_seconds / 4, HEARTBEAT_SECONDS);
}

static pulse read_pulse(slot *of)
{
    pthread_mutex_lock(&of->lock);
    const pulse copy = of->pulse;
    pthread_mutex_unlock(&of->lock);
    return copy;
}

static void set_pulse(slot *of, const pulse *value)
{
    pthread_mutex_lock(&of->lock);
    of->pulse = *value;
    pthread_mutex_unlock(&of->lock);
}

/* Returns when the slot's next heartbeat is due. */
static double beat(worker *w, slot *of)
{
    pulse sent = read_pulse(of);
    if (!sent.id[0] || sent.due > clock_steady()) {
        return sent.id[0] ? sent.due : INFINITY;
    }
    problem_report problem;
    const double solving_seconds = fmax(0, clock_steady() - sent.solving_since);
    const link_result result =
        protocol_heartbeat(w->heart_link, sent.id, &sent.progress, solving_seconds,
                           sent.awaited_memory, &sent.term_seconds, &sent.cancelled, &problem);
    contact_note(&w->contact, result, &problem);
    if (result != LINK_OK && !contact_may_pass(result)) {
        contact_give_up(&w->contact, result, &problem);
    }
    const double due = next_beat(sent.term_seconds);
    pthread_mutex_lock(&of->lock);
    if (strcmp(of->pulse.id, sent.id) == 0) {
        of->pulse.cancelled |= sent.cancelled;
        of->pulse.term_seconds = sent.term_seconds;
        of->pulse.due = due;
    }
    pthread_mutex_unlock(&of->lock);
    return due;
}

static double beat_all(void *context)
{
    worker *w = context;
    double due = INFINITY;
    for (int i = 0; i < w->options->solves && !w->contact.stopping; i++) {
        due = fmin(due, beat(w, &w->slots[i]));
    }
    return due - clock_steady();
}

/* ---- Taking a job ---- */

static double idle_time_left(const worker *w)
{
    const double idle = w->options->idle_seconds;
    return w->busy_slots > 0 ? fmax(idle, SHORT_POLL_SECONDS)
                             : w->last_busy + idle - clock_steady();
}

static bool ask(slot *mine, double wait_seconds, remote_lease *taken)
{
    worker *w = mine->owner;
    problem_report problem;
    link_result result = LINK_OK;
    double away_since = NAN;
    do {
        result = protocol_take(mine->link, w->options->name, wait_seconds, taken, &problem);
    } while (!w->contact.closing && contact_try_again(&w->contact, result, &away_since, &problem));
    if (result != LINK_OK && !w->contact.closing) {
        contact_give_up(&w->contact, result, &problem);
    }
    return taken->id[0] != '\0';
}

/* False once the worker is closing. */
static bool await_job(slot *mine, remote_lease *taken)
{
    worker *w = mine->owner;
    if (!w->contact.closing && ask(mine, 0, taken)) {
        return true;
    }
    bool got = false;
    pthread_mutex_lock(&w->long_poll);
    while (!got && !w->contact.closing) {
        const double asked = clock_steady();
        const double wait = fmin(fmax(idle_time_left(w), 0), LONG_POLL_SECONDS);
        got = ask(mine, wait, taken);
        if (!got && idle_time_left(w) <= 0) {
            w->contact.closing = true;
        } else if (!got && !w->contact.closing) { /* the daemon may have cut the wait short */
            contact_rest(&w->contact, asked + fmin(wait, SHORT_POLL_SECONDS) - clock_steady());
        }
    }
    pthread_mutex_unlock(&w->long_poll);
    return got;
}

/* ---- Solving it ---- */

static bool is_unwanted(slot *mine)
{
    return read_pulse(mine).cancelled || mine->owner->contact.stopping;
}

static int on_progress(void *context, const punc_progress *progress)
{
    slot *mine = context;
    pthread_mutex_lock(&mine->lock);
    mine->pulse.progress = *progress;
    pthread_mutex_unlock(&mine->lock);
    return is_unwanted(mine) || !memory_claim_keep(&mine->claim, punc_progress_memory(progress));
}

static void set_activity(slot *mine, double solving_since, uint64_t awaited_memory)
{
    pthread_mutex_lock(&mine->lock);
    mine->pulse.solving_since = solving_since;
    mine->pulse.awaited_memory = awaited_memory;
    pthread_mutex_unlock(&mine->lock);
}

/* Returns false if it gave way to other solves. */
static bool try_to_solve(slot *mine, const remote_lease *held, solve_result *result)
{
    memory_budget *budget = &mine->owner->memory;
    const punc_control control = {.on_progress = on_progress,
                                  .context = mine,
                                  .time_limit = held->time_limit_seconds,
                                  .memory_limit = budget->total};
    punc_solution *solution = NULL;
    set_activity(mine, clock_steady(), 0);
    memory_claim_begin(&mine->claim, budget);
    const punc_status status =
        punc_solve(&held->request, &control, &solution, &result->timing, &result->error);
    const bool gave_way = memory_claim_end(&mine->claim) && status == PUNC_CANCELLED;
    set_activity(mine, NAN, gave_way ? mine->claim.need : 0);
    if (status == PUNC_OK) {
        punc_solution_encode(solution, &result->file, &result->size, &result->error);
    }
    punc_solution_free(solution);
    return !gave_way;
}

/* A solve that gives way keeps its lease and its place in line, and begins again when it fits. */
static void solve(slot *mine, const remote_lease *held, solve_result *result)
{
    memory_budget *budget = &mine->owner->memory;
    *result = (solve_result){.error.status = PUNC_CANCELLED};
    mine->claim = (memory_claim){.place = memory_budget_new_place(budget)};
    for (bool done = false; !done && !is_unwanted(mine);) {
        done = memory_budget_await(budget, &mine->claim, REVIEW_SECONDS) &&
               try_to_solve(mine, held, result);
    }
}

static link_result send_result(slot *mine, const remote_lease *held, const solve_result *result,
                               problem_report *problem)
{
    worker *w = mine->owner;
    link_result sent = LINK_OK;
    bool recorded = false;
    double away_since = NAN;
    do {
        sent = protocol_end(mine->link, held->id, result, &recorded, problem);
        /* As in the daemon, a result waits for space however long that takes. */
        if (sent == LINK_NO_SPACE) {
            contact_rest(&w->contact, SHORT_POLL_SECONDS);
            away_since = NAN;
        }
    } while (contact_try_again(&w->contact, sent, &away_since, problem));
    if (sent == LINK_OK) {
        LOG(w->log, LOG_INFO, "solve_ended", LOG_TEXT("solution", held->solution),
            LOG_TEXT("result", punc_status_name(result->file ? PUNC_OK : result->error.status)),
            LOG_NUMBER("recorded", recorded));
    } else {
        LOG(w->log, LOG_ERROR, "result_not_recorded", LOG_TEXT("solution", held->solution),
            LOG_TEXT("detail", problem->detail));
    }
    return sent;
}

/* A solution that the daemon rejects fails its job, since solving it again would give the same. One
 * that a proxy will not pass is no fault of the job, which goes back for another worker. */
static void deliver(slot *mine, const remote_lease *held, const solve_result *result)
{
    worker *w = mine->owner;
    problem_report problem;
    link_result sent = send_result(mine, held, result, &problem);
    if (sent == LINK_REJECTED && result->file) {
        solve_result failure = {.error.status = PUNC_IO_ERROR, .timing = result->timing};
        snprintf(failure.error.message, sizeof failure.error.message,
                 "the worker could not upload the solution: %.400s", problem.detail);
        sent = send_result(mine, held, &failure, &problem);
    } else if (sent == LINK_BLOCKED) {
        problem_report ignored;
        w->contact.closing = true; /* so that no other slot takes it */
        send_result(mine, held, &(solve_result){.error.status = PUNC_CANCELLED}, &ignored);
    }
    if (sent != LINK_OK && !w->contact.stopping) {
        contact_give_up(&w->contact, sent, &problem);
    }
}

static void *run_slot(void *context)
{
    slot *mine = context;
    worker *w = mine->owner;
    remote_lease held;
    while (await_job(mine, &held)) {
        w->busy_slots++;
        LOG(w->log, LOG_INFO, "solve_started", LOG_TEXT("solution", held.solution));
        pulse first = {.progress.stage = "solve",
                       .term_seconds = held.term_seconds,
                       .solving_since = NAN,
                       .due = next_beat(held.term_seconds)};
        memcpy(first.id, held.id, sizeof first.id);
        set_pulse(mine, &first);
        ticker_poke(w->heart);

        solve_result result;
        solve(mine, &held, &result);
        deliver(mine, &held, &result);
        free(result.file);

        set_pulse(mine, &(pulse){.id = ""});
        w->last_busy = clock_steady();
        w->busy_slots--;
    }
    if (--w->live_threads == 0) {
        w->options->on_end();
    }
    return NULL;
}

/* ---- Starting and finishing ---- */

static bool start(worker *w)
{
    const worker_options *options = w->options;
    bool ok = w->contact.stop >= 0 && (w->heart = ticker_create(beat_all, w)) &&
              (w->heart_link = link_open(&options->daemon, w->contact.stop));
    for (int i = 0; i < options->solves; i++) {
        w->slots[i] = (slot){.owner = w, .lock = PTHREAD_MUTEX_INITIALIZER};
        ok = ok && (w->slots[i].link = link_open(&options->daemon, w->contact.stop));
    }
    while (ok && w->thread_count < options->solves) {
        slot *next = &w->slots[w->thread_count];
        ok = pthread_create(&next->thread, NULL, run_slot, next) == 0;
        w->thread_count += ok;
    }
    return ok;
}

worker *worker_start(const worker_options *options, const logger *log, problem_report *problem)
{
    worker *w = malloc(sizeof *w + (size_t)options->solves * sizeof(slot));
    if (!w) {
        problem_out_of_memory(problem);
        return NULL;
    }
    *w = (worker){.options = options,
                  .log = log,
                  .long_poll = PTHREAD_MUTEX_INITIALIZER,
                  .contact = {.log = log,
                              .retry_seconds = options->retry_seconds,
                              .stop = eventfd(0, EFD_CLOEXEC)},
                  .live_threads = options->solves,
                  .last_busy = clock_steady()};
    memory_budget_init(&w->memory, options->solver_memory);
    if (!start(w)) {
        worker_finish(w, problem);
        problem_set(problem, PROBLEM_INTERNAL, 0, NULL,
                    "too little memory, or too few threads or files, for %d solves at once; lower "
                    "--solves",
                    options->solves);
        return NULL;
    }
    return w;
}

int worker_finish(worker *w, problem_report *problem)
{
    contact_stop(&w->contact);
    for (int i = 0; i < w->thread_count; i++) {
        pthread_join(w->slots[i].thread, NULL);
    }
    ticker_free(w->heart);
    link_close(w->heart_link);
    for (int i = 0; i < w->options->solves; i++) {
        link_close(w->slots[i].link);
    }
    if (w->contact.stop >= 0) {
        close(w->contact.stop);
    }
    memory_budget_destroy(&w->memory);
    const int status = w->contact.exit_status;
    *problem = w->contact.problem;
    free(w);
    return status;
}

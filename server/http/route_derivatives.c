/* /v1/solutions/{id}/derivatives. They take several solves each, outside the queue.
 *
 * A request gets one derivative for each turn on its lane, and then goes to the back. Each turn
 * claims its memory from the same budget as jobs do. All of them together have the time limit of
 * one job, and they end when the client leaves.
 */
#include "base/clock.h"
#include "base/machine.h"
#include "formats/json/json_build.h"
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"
#include "http/solution_access.h"
#include "store/refusal.h"

#include <math.h>
#include <stdlib.h>

#define PATIENCE_SECONDS 0.1 /* of a turn that finds no memory */

typedef struct differentiation {
    punc_solution *solution;
    json_t *document; /* {by, derivatives}, whose second list grows to the length of the first */
    memory_claim claim;
    double seconds; /* spent solving */
} differentiation;

static void dispose(void *state)
{
    differentiation *work = state;
    punc_solution_free(work->solution);
    json_decref(work->document);
    free(work);
}

static bool is_unwanted(const exchange *x)
{
    return x->server->stopping || exchange_abandoned(x);
}

static int on_progress(void *context, const punc_progress *progress)
{
    const exchange *x = context;
    differentiation *work = x->state;
    return is_unwanted(x) || !memory_claim_keep(&work->claim, punc_progress_memory(progress));
}

/* The answer as a document, or NULL after a failure. */
static json_t *ask(exchange *x, question_id id, const char *by, const punc_control *control)
{
    const differentiation *work = x->state;
    const char *horizons = id == QUESTION_DERIVATIVES ? query_text(x, "horizons") : NULL;
    const query_parameter parameters[] = {{"by", by}, {"horizons", horizons}};
    const question_call call = {.solution = work->solution,
                                .parameters = {parameters, (by != NULL) + (horizons != NULL)},
                                .control = *control};
    question_answer answer = {0};
    json_t *document = NULL;
    if (question_ask(&questions[id], &call, &answer, &x->problem)) {
        document = json_loadb(answer.bytes, answer.size, 0, NULL);
        if (!document) {
            problem_out_of_memory(&x->problem);
        }
    }
    answer_release(&answer);
    return document;
}

/* Adds the derivative to the list, unless it must give way to other solves. */
static bool differentiate(exchange *x, const char *name, json_t *list)
{
    differentiation *work = x->state;
    scheduler *jobs = x->server->jobs;
    const double limit = jobs->options.job_seconds, start = clock_steady();
    const punc_control control = {.on_progress = on_progress,
                                  .context = x,
                                  .time_limit = fmax(limit - work->seconds, 1e-9),
                                  .memory_limit = jobs->memory.total};
    machine_give_way_to_replies();
    memory_claim_begin(&work->claim, &jobs->memory);
    json_t *document = ask(x, QUESTION_DERIVATIVES, name, &control);
    const bool gave_way = memory_claim_end(&work->claim);
    scheduler_announce_memory(jobs);
    const char *out_of_time = punc_status_name(PUNC_TIME_LIMIT);
    if (!document && refused_as(&x->problem, out_of_time)) {
        return REFUSE(&x->problem, out_of_time,
                      "the time limit of %g s ran out at %s; ask for fewer derivatives at a time",
                      limit, name);
    }
    if (!document) {
        return gave_way;
    }
    work->seconds += clock_steady() - start;
    work->claim.place = memory_budget_new_place(&jobs->memory);
    const bool added = json_array_extend(list, json_object_get(document, "derivatives")) == 0;
    json_decref(document);
    return added || problem_out_of_memory(&x->problem);
}

static bool take_turn(exchange *x)
{
    differentiation *work = x->state;
    json_t *list = json_object_get(work->document, "derivatives");
    const json_t *names = json_object_get(work->document, "by");
    if (is_unwanted(x)) {
        return REFUSE(&x->problem, CODE_BUSY, "the daemon is stopping; try again shortly");
    }
    if (memory_budget_await(&x->server->jobs->memory, &work->claim, PATIENCE_SECONDS) &&
        !differentiate(x, json_string_value(json_array_get(names, json_array_size(list))), list)) {
        return false;
    }
    return json_array_size(list) < json_array_size(names)
               ? exchange_move(x, LANE_SOLVE, take_turn)
               : reply_json(x, MHD_HTTP_OK, json_incref(work->document));
}

static bool may_solve(exchange *x)
{
    return x->server->jobs->options.workers > 0 ||
           REFUSE(&x->problem, CODE_CONFLICT,
                  "this daemon has no workers of its own, and derivatives take solves; download "
                  "the solution file, and differentiate it with punctured.load in Python");
}

bool get_derivatives(exchange *x)
{
    differentiation *work = x->state = calloc(1, sizeof *work);
    if (!work) {
        return problem_out_of_memory(&x->problem);
    }
    x->free_state = dispose;
    const bool found = may_solve(x) && solution_open(x, &work->solution);
    if (!work->solution) {
        return found;
    }
    work->document = ask(x, QUESTION_NUMBERS, query_text(x, "by"), &(punc_control){0});
    if (!work->document) {
        return false;
    }
    work->document = document_set(work->document, "derivatives", json_array());
    work->claim.place = memory_budget_new_place(&x->server->jobs->memory);
    return work->document ? take_turn(x) : problem_out_of_memory(&x->problem);
}

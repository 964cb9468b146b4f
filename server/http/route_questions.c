/* The routes under /v1/solutions/{id} that formats/questions answers. The daemon adds its limits,
 * its stream for samples, and the answers that it has kept. */
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"
#include "http/sample_stream.h"
#include "http/solution_access.h"
#include "store/refusal.h"

enum { MEMORY_PER_TRACK_BYTE = 4 }; /* the decoded text, and the rows as they are joined */

static int is_unwanted(void *context, const punc_progress *progress)
{
    const exchange *x = context;
    (void)progress;
    return x->server->stopping || exchange_abandoned(x);
}

/* Solves for a question run under the limits of one job, and end when the client leaves. */
static bool allow_solves(exchange *x, punc_control *control)
{
    const scheduler_options *limits = &x->server->jobs->options;
    if (limits->workers == 0) {
        return REFUSE(
            &x->problem, CODE_CONFLICT,
            "this daemon has no workers of its own, and derivatives take solves; download "
            "the solution file, and differentiate it with punctured.load in Python");
    }
    *control = (punc_control){.on_progress = is_unwanted,
                              .context = x,
                              .time_limit = limits->job_seconds,
                              .memory_limit = limits->solver_memory / (uint64_t)limits->workers};
    return true;
}

static bool send_answer(exchange *x, question_answer *answer)
{
    if (answer->file_stem) {
        reply_as_file(x, answer->file_stem, answer->format);
    }
    return reply_bytes(x, MHD_HTTP_OK, answer->media_type, answer->bytes, answer->size);
}

static bool answer_anew(exchange *x)
{
    const question *asked = route_question(x->route);
    question_call call = {.parameters = query_parameters(x),
                          .body = x->body,
                          .body_size = x->body_size,
                          .limits = x->server->options.samples,
                          .threads = x->server->options.sampling_threads};
    memcpy(call.segment, x->segments[1], sizeof call.segment);
    punc_solution *solution = NULL;
    const bool found = (asked->effort != EFFORT_SOLVE || allow_solves(x, &call.control)) &&
                       solution_open(x, &solution);
    if (!solution) {
        return found;
    }
    call.solution = solution;
    question_answer answer = {0};
    const bool ok =
        (asked->body != TAKES_TRACK || exchange_reserve(x, MEMORY_PER_TRACK_BYTE * x->body_size)) &&
        question_ask(asked, &call, &answer, &x->problem);
    if (ok && !answer.bytes) {
        return sample_stream_reply(x, solution, &answer.samples);
    }
    punc_solution_free(solution);
    if (!ok) {
        answer_release(&answer);
    }
    return ok && send_answer(x, &answer);
}

bool ask_question(exchange *x)
{
    static route_handler *const kept[QUESTION_COUNT] = {[QUESTION_DOCUMENT] = get_solution,
                                                        [QUESTION_HORIZONS] = get_horizons,
                                                        [QUESTION_CONSTRAINTS] = get_constraints,
                                                        [QUESTION_FILE] = get_file};
    route_handler *recall = kept[route_question(x->route)->id];
    if (recall && x->parameter_count == 0) {
        return recall(x);
    }
    return x->lane == LANE_INLINE ? exchange_move(x, LANE_COMPUTE, answer_anew) : answer_anew(x);
}

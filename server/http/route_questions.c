/* The routes under /v1/solutions/{id} that formats/questions answers. The daemon adds its limits,
 * its stream for samples, and the answers that it has kept. */
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"
#include "http/sample_stream.h"
#include "http/solution_access.h"

enum { MEMORY_PER_TRACK_BYTE = 4 }; /* the decoded text, and the rows as they are joined */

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
    const bool found = solution_open(x, &solution);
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
    const question_id id = route_question(x->route)->id;
    if (id == QUESTION_DERIVATIVES) {
        return get_derivatives(x);
    }
    route_handler *recall = kept[id];
    if (recall && x->parameter_count == 0) {
        return recall(x);
    }
    return x->lane == LANE_INLINE ? exchange_move(x, LANE_COMPUTE, answer_anew) : answer_anew(x);
}

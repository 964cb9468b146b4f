/* Solutions, and the answers to questions about them. */
#include "binding.h"

#include "formats/documents/solution_id.h"
#include "formats/grid_files/sample_output.h"
#include "formats/questions/questions.h"

#include <stdio.h>
#include <string.h>

void binding_free_solution(void *solution)
{
    punc_solution_free(solution);
}

/* Replies with its id. */
bool decode_solution(binding_call *call, problem_report *problem)
{
    punc_solution *solution = NULL;
    punc_error error;
    char id[SOLUTION_ID_SIZE];
    if (!problem_check(punc_solution_decode(call->body, call->body_size, &solution, &error), &error,
                       problem)) {
        return false;
    }
    solution_id_of(solution, id);
    call->handle = solution;
    return call_reply_json(call, json_string(id), problem);
}

/* ---- Sampled fields: into the caller's array, a file, or the reply ---- */

static bool keep_going(void *context, double fraction)
{
    const binding_call *call = context;
    (void)fraction;
    return !*call->stop;
}

static bool into_reply(binding_call *call, sample_output *output, problem_report *problem)
{
    text_builder builder;
    if (!text_begin(&builder)) {
        return problem_out_of_memory(problem);
    }
    char piece[BUFSIZ];
    ssize_t size = 0;
    while ((size = sample_output_read(output, piece, sizeof piece, problem)) > 0) {
        fwrite(piece, 1, (size_t)size, builder.stream);
    }
    call->bytes = text_finish(&builder);
    call->size = builder.size;
    return size == 0 && (call->bytes || problem_out_of_memory(problem));
}

/* The caller passes an empty array if it could not make the right one, to learn why. */
static bool array_fits(const binding_call *call, const sample_query *query, problem_report *problem)
{
    const double bytes = (double)query->point_count * query->field_count * sizeof(double);
    return !call->values ||
           (call->row_count == (size_t)query->field_count &&
            call->row_length == query->point_count) ||
           PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "shape",
                   "there is no memory for the %.4g GiB of this grid; ask for it in parts, or "
                   "download it to a file",
                   bytes / 0x1p30);
}

static bool deliver(binding_call *call, sample_output *output, problem_report *problem)
{
    const char *warning = sample_output_warning(output);
    snprintf(call->warning, sizeof call->warning, "%s", warning ? warning : "");
    if (call->values) {
        return sample_output_fill(output, call->values, call->row_stride, keep_going, call,
                                  problem);
    }
    return call->descriptor >= 0
               ? sample_output_save(output, call->descriptor, keep_going, call, problem)
               : into_reply(call, output, problem);
}

static bool sample(binding_call *call, const sample_query *query, problem_report *problem)
{
    sample_output *output =
        array_fits(call, query, problem)
            ? sample_output_open(call->subject, query, call->scratch_directory, problem)
            : NULL;
    const bool ok = output && deliver(call, output, problem);
    sample_output_close(output);
    return ok;
}

/* ---- Questions ---- */

bool ask_question(binding_call *call, problem_report *problem)
{
    question_call asking = {.solution = call->subject,
                            .parameters = call->parameters,
                            .body = call->body,
                            .body_size = call->body_size,
                            .limits = SAMPLE_NO_LIMITS,
                            .control = call_control(call),
                            .threads = call->threads};
    const bool posted = strncmp(call->route, "POST ", strlen("POST ")) == 0;
    const char *path = call->route + strcspn(call->route, "/");
    const question *asked = question_find(posted ? "POST" : "GET", path, &asking, problem);
    question_answer answer = {0};
    bool ok = asked && question_ask(asked, &asking, &answer, problem);
    call->bytes = answer.bytes;
    call->size = answer.size;
    ok = ok && (answer.bytes || sample(call, &answer.samples, problem));
    sample_query_release(&answer.samples);
    return ok;
}

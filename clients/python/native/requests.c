/* Reading requests, and solving them one at a time. */
#include "binding.h"

#include "formats/documents/documents.h"
#include "formats/documents/results.h"
#include "formats/documents/submission.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"
#include "formats/json/problem_json.h"
#include "formats/requests/batch_request.h"
#include "formats/requests/request_input.h"

#include <stdlib.h>
#include <string.h>

typedef struct request_list {
    size_t count;
    int most_holes;
    submission requests[];
} request_list;

void binding_free_requests(void *requests)
{
    request_list *list = requests;
    for (size_t i = 0; list && i < list->count; i++) {
        submission_release(&list->requests[i]);
    }
    free(list);
}

static request_list *new_list(size_t count, problem_report *problem)
{
    request_list *list = calloc(1, sizeof *list + count * sizeof *list->requests);
    if (!list) {
        problem_out_of_memory(problem);
        return NULL;
    }
    list->count = count;
    return list;
}

/* Replies {label, results: [a row for each]}, and hands over the list. */
static bool finish_reading(binding_call *call, request_list *list, const char *label, bool ok,
                           problem_report *problem)
{
    for (size_t i = 0; ok && i < list->count; i++) {
        const int holes = list->requests[i].request.hole_count;
        list->most_holes = holes > list->most_holes ? holes : list->most_holes;
    }
    json_t *rows = ok ? json_array() : NULL;
    for (size_t i = 0; ok && i < list->count; i++) {
        const submission *request = &list->requests[i];
        const result row = {i, .label = request->label, .state = "queued",
                            .warnings = request->warnings};
        rows = document_append(rows, results_row(&row, list->most_holes));
    }
    if (ok &&
        call_reply_json(call, json_pack("{ss so}", "label", label, "results", rows), problem)) {
        call->handle = list;
        return true;
    }
    binding_free_requests(list);
    return false;
}

bool read_request(binding_call *call, problem_report *problem)
{
    if (call->body_size > SUBMISSION_MAX_BYTES) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, NULL,
                       "a request takes at most %d bytes; is this the right file?",
                       SUBMISSION_MAX_BYTES);
    }
    request_list *list = new_list(1, problem);
    return finish_reading(
        call, list, "",
        list && submission_parse(call->body, call->body_size, list->requests, problem), problem);
}

bool read_batch(binding_call *call, problem_report *problem)
{
    batch_request batch;
    if (!batch_parse(call->body, call->body_size, BATCH_MAX_LOCAL_JOBS, &batch, problem)) {
        return false;
    }
    request_list *list = new_list(batch.count, problem);
    if (list) {
        memcpy(list->requests, batch.jobs, batch.count * sizeof *batch.jobs);
        batch.count = 0; /* the list owns them now */
    }
    const bool ok = finish_reading(call, list, batch.label, list != NULL, problem);
    batch_release(&batch);
    return ok;
}

/* {solution, label, warnings, sampling, error}, as a daemon's job has them, and its `row`. */
static json_t *job_document(const request_list *list, size_t index, const punc_solution *solution,
                            const punc_timing *timing, const problem_report *failure)
{
    const submission *request = &list->requests[index];
    json_t *row =
        results_row_of_solve(request, index, list->most_holes, solution, timing, failure->detail);
    json_t *physics = solution ? warnings_of_solution(solution) : NULL;
    json_t *warnings = warnings_merged(request->warnings, physics);
    json_decref(physics);
    return json_pack("{sO ss so so? so? so}", "solution", json_object_get(row, "solution"), "label",
                     request->label, "warnings", warnings, "sampling",
                     request->has_sampling ? document_sampling(&request->sampling) : NULL, "error",
                     solution ? NULL
                              : problem_json(failure, problem_kind_status(PROBLEM_INVALID), NULL),
                     "row", row);
}

/* A solve that fails is a reply like any other, unless it was cancelled. */
bool solve_request(binding_call *call, problem_report *problem)
{
    const request_list *list = call->subject;
    const char *text = parameter_text(call->parameters, "index");
    const size_t index = text ? strtoul(text, NULL, 10) : 0;
    if (index >= list->count) {
        return PROBLEM(problem, PROBLEM_NOT_FOUND, 0, "index", "there is no such request");
    }
    const punc_control control = call_control(call);
    punc_solution *solution = NULL;
    punc_timing timing;
    punc_error error;
    problem_report failure = {0};
    problem_check(punc_solve(&list->requests[index].request, &control, &solution, &timing, &error),
                  &error, &failure);
    if (failure.kind == PROBLEM_CANCELLED) {
        *problem = failure;
        return false;
    }
    if (!call_reply_json(call, job_document(list, index, solution, &timing, &failure), problem)) {
        punc_solution_free(solution);
        return false;
    }
    call->handle = solution;
    return true;
}

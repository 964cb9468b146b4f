#include "http/record_documents.h"

#include "base/clock.h"
#include "formats/documents/documents.h"
#include "formats/documents/request_document.h"
#include "formats/documents/results.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"
#include "http/problem_document.h"
#include "jobs/solves.h"
#include "jobs/waiting.h"

#include <stdio.h>

static json_t *time_or_null(int64_t milliseconds)
{
    return milliseconds ? json_string(clock_format(milliseconds).text) : json_null();
}

static json_t *stored_json(const char *text)
{
    return text ? json_loads(text, 0, NULL) : NULL;
}

/* A summary may have been stored before a warning was known, so the request has its say too. */
static json_t *summary_of(const char *stored, const punc_request *request)
{
    json_t *summary = stored_json(stored), *fresh = request ? warnings_of_request(request) : NULL;
    summary = document_set(summary, "warnings",
                           warnings_merged(json_object_get(summary, "warnings"), fresh));
    json_decref(fresh);
    return summary;
}

/* Those about its input, then those about the physics. */
static json_t *warnings_of(const job_record *job, const json_t *summary)
{
    json_t *stored = stored_json(job->warnings);
    json_t *all = warnings_merged(stored, json_object_get(summary, "warnings"));
    json_decref(stored);
    return all;
}

static json_t *progress_of(scheduler *jobs, const job_record *job)
{
    if (job->state != JOB_RUNNING) {
        return NULL;
    }
    solve_progress now = {.stage = "solve"};
    solves_find_progress(jobs, job->solution, &now);
    return json_pack("{ss sf s[iii] so?}", "stage", now.stage, "fraction", now.fraction,
                     "resolution", now.resolution[0], now.resolution[1], now.resolution[2],
                     "estimated_error",
                     now.estimated_error > 0 ? json_real(now.estimated_error) : NULL);
}

static json_t *waiting_document(waiting why)
{
    return why.reason ? json_pack("{ss ss}", "reason", why.reason, "detail", why.detail) : NULL;
}

static json_t *error_of(const job_record *job)
{
    if (job->state != JOB_FAILED) {
        return NULL;
    }
    problem_report failure = {.kind = PROBLEM_INVALID, .code = job->error_code};
    snprintf(failure.field, sizeof failure.field, "%s", job->error_field);
    snprintf(failure.detail, sizeof failure.detail, "%s", job->error_detail);
    return problem_document(&failure, problem_status(&failure));
}

json_t *job_document(scheduler *jobs, const job_record *job)
{
    json_t *summary = summary_of(job->summary, job->request), *warnings = warnings_of(job, summary);
    /* clang-format off */
    return json_pack(
        "{ss ss sb ss? ss ss ss? so? so? so so? so? so? so so so ss? si so? so?}",
        "id", job->id,
        "state", job_state_name(job->state),
        "cached", job->cached,
        "solution", job->state == JOB_SUCCEEDED ? job->solution : NULL,
        "label", job->label,
        "owner", job->owner,
        "batch", job->batch,
        "progress", progress_of(jobs, job),
        "waiting", waiting_document(waiting_of_job(jobs, job)),
        "warnings", warnings,
        "sampling", stored_json(job->sampling),
        "error", error_of(job),
        "timing", job->finished_at ? document_timing(&job->timing) : NULL,
        "created_at", time_or_null(job->created_at),
        "started_at", time_or_null(job->started_at),
        "finished_at", time_or_null(job->finished_at),
        "worker", job->worker,
        "interruptions", job->interruptions,
        "request", job->request ? document_request(job->request) : NULL,
        "summary", summary);
    /* clang-format on */
}

json_t *solution_entry(const solution_record *solution)
{
    /* clang-format off */
    return json_pack(
        "{ss ss ss ss sb sI si so so so?}",
        "id", solution->id,
        "state", solution->evicted ? "evicted" : "stored",
        "label", solution->label,
        "owner", solution->owner,
        "pinned", solution->pinned,
        "bytes", (json_int_t)solution->size,
        "solver_revision", solution->solver_revision,
        "created_at", time_or_null(solution->stored_at),
        "used_at", time_or_null(solution->used_at),
        "summary", summary_of(solution->summary, solution->request));
    /* clang-format on */
}

json_t *batch_document(scheduler *jobs, const batch_record *batch)
{
    json_t *counts = json_object();
    json_int_t total = 0;
    for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
        json_object_set_new(counts, job_state_name(state), json_integer(batch->jobs[state]));
        total += batch->jobs[state];
    }
    const bool held_up = batch->jobs[JOB_QUEUED] > 0 && batch->jobs[JOB_RUNNING] == 0;
    const waiting why = held_up ? waiting_in_queue(jobs, &batch->standing) : (waiting){0};
    return json_pack("{ss ss ss ss sb sI so so? so so}", "id", batch->id, "state",
                     batch->finished_at ? "finished" : "running", "label", batch->label, "owner",
                     batch->owner, "pinned", batch->pinned, "total", total, "counts", counts,
                     "waiting", waiting_document(why), "created_at",
                     time_or_null(batch->created_at), "finished_at",
                     time_or_null(batch->finished_at));
}

json_t *batch_row(const job_record *job, size_t index, int holes)
{
    const bool succeeded = job->state == JOB_SUCCEEDED;
    json_t *summary = summary_of(job->summary, job->request), *warnings = warnings_of(job, summary);
    const result outcome = {
        .index = index,
        .job = job->id,
        .label = job->label,
        .state = job_state_name(job->state),
        .cached = job->cached,
        .warnings = warnings,
        .timing = job->finished_at ? &job->timing : NULL,
        .solution = succeeded ? job->solution : NULL,
        .summary = succeeded ? summary : NULL,
        .error = job->error_detail,
    };
    json_t *row = warnings ? results_row(&outcome, holes) : NULL;
    json_decref(warnings);
    json_decref(summary);
    return row;
}

#include "http/record_documents.h"

#include "base/clock.h"
#include "formats/documents.h"
#include "http/problem_document.h"
#include "jobs/solves.h"

#include <stdio.h>

static json_t *time_or_null(int64_t milliseconds)
{
    return milliseconds ? json_string(clock_format(milliseconds).text) : json_null();
}

static json_t *stored_json(const char *text)
{
    return text ? json_loads(text, 0, NULL) : NULL;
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
    json_t *warnings = stored_json(job->warnings);
    /* clang-format off */
    return json_pack(
        "{ss ss sb ss? ss ss ss? so? so so? so? so? so so so ss? si so? so?}",
        "id", job->id,
        "state", job_state_name(job->state),
        "cached", job->cached,
        "solution", job->state == JOB_SUCCEEDED ? job->solution : NULL,
        "label", job->label,
        "owner", job->owner,
        "batch", job->batch,
        "progress", progress_of(jobs, job),
        "warnings", warnings ? warnings : json_array(),
        "sampling", stored_json(job->sampling),
        "error", error_of(job),
        "timing", job->finished_at ? document_timing(&job->timing) : NULL,
        "created_at", time_or_null(job->created_at),
        "started_at", time_or_null(job->started_at),
        "finished_at", time_or_null(job->finished_at),
        "worker", job->worker,
        "interruptions", job->interruptions,
        "request", job->request ? document_request(job->request) : NULL,
        "summary", stored_json(job->summary));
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
        "summary", stored_json(solution->summary));
    /* clang-format on */
}

json_t *batch_document(const batch_record *batch)
{
    json_t *counts = json_object();
    json_int_t total = 0;
    for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
        json_object_set_new(counts, job_state_name(state), json_integer(batch->jobs[state]));
        total += batch->jobs[state];
    }
    return json_pack("{ss ss ss ss sI so so so}", "id", batch->id, "state",
                     batch->finished_at ? "finished" : "running", "label", batch->label, "owner",
                     batch->owner, "total", total, "counts", counts, "created_at",
                     time_or_null(batch->created_at), "finished_at",
                     time_or_null(batch->finished_at));
}

/* Copies members of `source` into the row, as NAME + suffix, or null where they are missing. */
static void copy_numbers(json_t *row, const json_t *source, const char *const *names,
                         const char *suffix)
{
    for (; *names; names++) {
        char key[64];
        json_t *value = json_object_get(source, *names);
        snprintf(key, sizeof key, "%s%s", *names, suffix);
        json_object_set(row, key, value ? value : json_null());
    }
}

/* The same for vectors, as NAME_x + suffix and so on. */
static void copy_vectors(json_t *row, const json_t *source, const char *const *names,
                         const char *suffix)
{
    for (; *names; names++) {
        for (size_t axis = 0; axis < 3; axis++) {
            char key[64];
            json_t *value = json_array_get(json_object_get(source, *names), axis);
            snprintf(key, sizeof key, "%s_%c%s", *names, "xyz"[axis], suffix);
            json_object_set(row, key, value ? value : json_null());
        }
    }
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

json_t *batch_row(const job_record *job, size_t index, int holes)
{
    const bool succeeded = job->state == JOB_SUCCEEDED;
    json_t *row =
        json_pack("{sI ss ss ss sb ss? ss?}", "index", (json_int_t)index, "job", job->id, "label",
                  job->label, "state", job_state_name(job->state), "cached", job->cached,
                  "solution", succeeded ? job->solution : NULL, "error", job->error_detail);
    json_t *timing = job->finished_at ? document_timing(&job->timing) : NULL;
    json_t *summary = succeeded ? stored_json(job->summary) : NULL;
    copy_numbers(row, timing, NAMES("solve_seconds", "horizon_seconds"), "");
    copy_numbers(row, summary, NAMES("estimated_error", "mass_ratio", "separation", "adm_mass"),
                 "");
    copy_vectors(row, summary, NAMES("adm_angular_momentum"), "");
    for (int n = 0; n < holes; n++) {
        const json_t *hole = json_array_get(json_object_get(summary, "punctures"), (size_t)n);
        char suffix[16];
        snprintf(suffix, sizeof suffix, "_%d", n);
        copy_numbers(row, hole,
                     NAMES("bare_mass", "puncture_mass", "horizon_mass",
                           "horizon_dimensionless_spin", "charge", "magnetic_charge"),
                     suffix);
        copy_vectors(row, hole, NAMES("position", "momentum", "spin"), suffix);
    }
    json_decref(summary);
    json_decref(timing);
    return row;
}

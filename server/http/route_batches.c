/* /v1/batches: many jobs at once, and their results as a table. */
#include "formats/json_input.h"
#include "http/access.h"
#include "http/csv.h"
#include "http/query.h"
#include "http/record_documents.h"
#include "http/reply.h"
#include "store/batches.h"

#include <stdlib.h>

enum { QUICK_ROWS = 200 }; /* a longer table would hold up other reads */

typedef struct table {
    bool as_csv, with_results, finished;
    draft draft;
    int holes;
    size_t rows;
} table;

static bool choose_table(exchange *x, table *t)
{
    static const char *const formats[] = {"json", "csv", NULL};
    const char *accept = exchange_header(x, "Accept");
    int format = accept && strncmp(accept, "text/csv", strlen("text/csv")) == 0;
    *t = (table){.with_results = true};
    if (!query_choice(x, "format", formats, &format) ||
        !query_flag(x, "results", &t->with_results)) {
        return false;
    }
    t->as_csv = format == 1;
    return t->with_results || !t->as_csv ||
           PROBLEM_IN_FIELD(&x->problem, "results", "CSV holds only the results; use format=json");
}

static void write_head(void *context, const batch_record *batch)
{
    table *t = context;
    t->holes = batch->most_holes;
    t->finished = batch->finished_at != 0;
    if (!t->as_csv) {
        draft_json(&t->draft, batch_document(batch));
    }
    if (!t->as_csv && t->with_results) {
        fseek(t->draft.stream, -1, SEEK_CUR); /* over the closing brace */
        fputs(",\"results\":[", t->draft.stream);
    }
}

static void write_row(void *context, const job_record *job)
{
    table *t = context;
    const size_t index = t->rows++;
    json_t *row = batch_row(job, index, t->holes);
    if (!t->as_csv) {
        fputs(index ? "," : "", t->draft.stream);
        draft_json(&t->draft, row);
        return;
    }
    t->draft.failed = t->draft.failed || !row;
    if (index == 0) {
        csv_write_keys(t->draft.stream, row);
    }
    csv_write_values(t->draft.stream, row);
    json_decref(row);
}

static bool send_batch(exchange *x)
{
    const char *id = x->segments[0];
    table t;
    if (!choose_table(x, &t) || !draft_open(x, &t.draft)) {
        return false;
    }
    const bool ok = records_batch(x->server->store, id, write_head,
                                  t.with_results ? write_row : NULL, &t, &x->problem);
    if (t.as_csv) {
        reply_as_file(x, id, "csv");
    } else if (t.with_results) {
        fputs("]}", t.draft.stream);
    }
    return reply_draft(x, ok, x->created && !t.finished ? MHD_HTTP_ACCEPTED : MHD_HTTP_OK,
                       t.as_csv ? "text/csv; charset=utf-8" : MEDIA_JSON, &t.draft);
}

static void count_rows(void *context, const batch_record *batch)
{
    table *t = context;
    for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
        t->rows += (size_t)batch->jobs[state];
    }
}

bool get_batch(exchange *x)
{
    store *s = x->server->store;
    const char *id = x->segments[0];
    table t;
    if (!choose_table(x, &t) || !records_batch_finished(s, id, &t.finished, &x->problem)) {
        return false;
    }
    if (!t.finished && exchange_may_wait(x)) {
        return exchange_wait(x, TOPIC_ANY_JOB_ENDED, get_batch);
    }
    if (t.with_results && !records_batch(s, id, count_rows, NULL, &t, &x->problem)) {
        return false;
    }
    return t.rows > QUICK_ROWS ? exchange_move(x, LANE_BULK, send_batch) : send_batch(x);
}

static bool check_batch(exchange *x, const json_t *body, const char **label)
{
    static const char *const keys[] = {"jobs", "label", NULL};
    problem_report *problem = &x->problem;
    if (!input_object(body, keys, problem) ||
        !input_require(body, "jobs", "[{\"punctures\": [...]}, ...]", problem) ||
        !input_string(body, "label", label, problem)) {
        return false;
    }
    const size_t count = json_array_size(json_object_get(body, "jobs"));
    const int limit = x->server->options.max_batch_jobs;
    if (count > (size_t)limit) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "jobs",
                       "%zu are more than the limit of %d; split them into several batches", count,
                       limit);
    }
    if (strlen(*label) > SUBMISSION_MAX_LABEL_BYTES) {
        return PROBLEM_IN_FIELD(problem, "label", "shorten it to at most %d bytes",
                                SUBMISSION_MAX_LABEL_BYTES);
    }
    return count > 0 || PROBLEM_IN_FIELD(problem, "jobs", "give a list of one request or more");
}

static bool submit_all(exchange *x, const json_t *list, const char *label)
{
    const size_t count = json_array_size(list);
    submission *requests = calloc(count, sizeof *requests);
    if (!requests) {
        return problem_out_of_memory(&x->problem);
    }
    size_t parsed = 0;
    while (parsed < count &&
           submission_from_json(json_array_get(list, parsed), &requests[parsed], &x->problem)) {
        parsed++;
    }
    if (parsed < count) {
        problem_in_element(&x->problem, "jobs", parsed);
    }
    const bool ok =
        parsed == count && scheduler_submit(x->server->jobs, x->caller.name, label, requests, count,
                                            x->segments[0], &x->problem);
    for (size_t i = 0; i < parsed; i++) {
        submission_release(&requests[i]);
    }
    free(requests);
    return ok;
}

bool submit_batch(exchange *x)
{
    table t;
    const char *label = "";
    json_t *body = choose_table(x, &t) ? input_load(x->body, x->body_size, &x->problem) : NULL;
    const bool ok =
        body && check_batch(x, body, &label) && submit_all(x, json_object_get(body, "jobs"), label);
    json_decref(body);
    if (ok) {
        reply_created_in(x, "/v1/batches");
    }
    return ok && exchange_move(x, LANE_READ, get_batch);
}

bool cancel_batch(exchange *x)
{
    table t;
    return choose_table(x, &t) &&
           scheduler_cancel(x->server->jobs, x->segments[0], true, access_cancels_for(x),
                            &x->problem) &&
           get_batch(x);
}

static void log_change(const exchange *x, const char *event)
{
    LOG(x->server->log, LOG_INFO, event, LOG_TEXT("batch", x->segments[0]),
        LOG_TEXT("caller", x->caller.name));
}

static bool set_pin(exchange *x, bool pinned)
{
    if (!batches_pin(x->server->store, x->segments[0], pinned, &x->problem)) {
        return false;
    }
    log_change(x, pinned ? "batch_pinned" : "batch_unpinned");
    return reply_empty(x, MHD_HTTP_NO_CONTENT);
}

bool pin_batch(exchange *x)
{
    return set_pin(x, true);
}

bool unpin_batch(exchange *x)
{
    return set_pin(x, false);
}

bool delete_batch_solutions(exchange *x)
{
    int64_t deleted = 0, kept = 0;
    if (!batches_evict(x->server->store, x->segments[0], &deleted, &kept, &x->problem)) {
        return false;
    }
    scheduler_free_space(x->server->jobs);
    log_change(x, "batch_solutions_deleted");
    return reply_json(
        x, MHD_HTTP_OK,
        json_pack("{sI sI}", "deleted", (json_int_t)deleted, "kept", (json_int_t)kept));
}

/* /v1/batches: many jobs at once, and their results as a table. */
#include "formats/requests/batch_request.h"
#include "formats/text/csv.h"
#include "http/access.h"
#include "http/query.h"
#include "http/record_documents.h"
#include "http/reply.h"
#include "http/routes.h"
#include "store/batches.h"

#include <string.h>

enum { QUICK_ROWS = 200 }; /* a longer table would hold up other reads */

typedef struct table {
    scheduler *jobs;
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
    *t = (table){.jobs = x->server->jobs, .with_results = true};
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
        draft_json(&t->draft, batch_document(t->jobs, batch));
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

bool submit_batch(exchange *x)
{
    table t;
    batch_request batch = {0};
    const char *label = query_text(x, "label");
    const bool ok = choose_table(x, &t) &&
                    batch_parse(x->body, x->body_size, (size_t)x->server->options.max_batch_jobs,
                                &batch, &x->problem) &&
                    (!label || submission_copy_label(batch.label, label, &x->problem)) &&
                    scheduler_submit(x->server->jobs, x->caller.name, batch.label, batch.jobs,
                                     batch.count, x->segments[0], &x->problem);
    batch_release(&batch);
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

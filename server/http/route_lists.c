/* Searching the jobs, batches and solutions, a page at a time. */
#include "formats/documents/request_words.h"
#include "formats/text/text.h"
#include "http/query.h"
#include "http/record_documents.h"
#include "http/reply.h"
#include "http/routes.h"

#include <float.h>
#include <stdlib.h>

enum { DEFAULT_PAGE = 100, MAX_PAGE = 1000 };

/* The search asks for one entry more than the page holds, to learn whether another page follows. */
typedef struct page {
    exchange *x;
    search filter;
    draft draft;
    int count;
    int64_t last_key, last_end;
} page;

/* A cursor is the key of the last entry. In the order of their ends, it is "END-KEY", which keeps
 * its meaning after that job's record has expired. */
static bool read_cursor(exchange *x, search *filter)
{
    const char *text = query_text(x, "cursor");
    if (!text || filter->order != ORDER_ENDED) {
        return query_integer(x, "cursor", 1, INT64_C(1) << 53, &filter->last_key);
    }
    char *rest = NULL;
    filter->last_end = strtoll(text, &rest, 10);
    filter->last_key = *rest == '-' ? strtoll(rest + 1, &rest, 10) : 0;
    return (filter->last_key > 0 && !*rest) ||
           PROBLEM_IN_FIELD(&x->problem, "cursor", "give the next_cursor of a page in this order");
}

static bool read_filter(exchange *x, search *filter)
{
    int64_t limit = DEFAULT_PAGE;
    int model = 0;
    bool ok = query_integer(x, "limit", 1, MAX_PAGE, &limit) &&
              query_choice(x, "model", request_models, &model) && read_cursor(x, filter);
    filter->limit = (int)limit + 1;
    filter->curved.given = query_text(x, "model") != NULL;
    filter->curved.value = model == 1;
    filter->owner = query_text(x, "owner");
    filter->label = query_text(x, "label");
    for (trait t = 0; t < TRAIT_COUNT; t++) {
        for (int side = 0; ok && side < 2; side++) {
            char name[32];
            snprintf(name, sizeof name, "%s_%s", side ? "max" : "min", trait_name(t));
            filter->bounds[t][side].given = query_text(x, name) != NULL;
            ok = query_number(x, name, -DBL_MAX, DBL_MAX, &filter->bounds[t][side].value);
        }
    }
    return ok;
}

/* A list such as "queued,running". */
static bool read_job_states(exchange *x, unsigned *states)
{
    const char *names[JOB_STATE_COUNT + 1] = {0};
    for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
        names[state] = job_state_name(state);
    }
    for (const char *next = query_text(x, "state"); next;) {
        char word[32];
        text_next_word(&next, word, sizeof word);
        int state = 0;
        if (!text_choose("state", word, names, "state", &state, &x->problem)) {
            return false;
        }
        *states |= 1U << state;
    }
    return true;
}

static bool open_page(page *p, const char *name)
{
    if (!read_filter(p->x, &p->filter) || !draft_open(p->x, &p->draft)) {
        return false;
    }
    fprintf(p->draft.stream, "{\"%s\":[", name);
    return true;
}

/* Takes over `entry`. */
static void add_entry(page *p, int64_t key, int64_t end, json_t *entry)
{
    if (++p->count == p->filter.limit) {
        json_decref(entry);
        return;
    }
    fputs(p->count > 1 ? "," : "", p->draft.stream);
    draft_json(&p->draft, entry);
    p->last_key = key;
    p->last_end = end;
}

static bool reply_page(page *p, bool ok)
{
    if (p->count == p->filter.limit) {
        fputs("],\"next_cursor\":\"", p->draft.stream);
        if (p->filter.order == ORDER_ENDED) {
            fprintf(p->draft.stream, "%lld-", (long long)p->last_end);
        }
        fprintf(p->draft.stream, "%lld\"}", (long long)p->last_key);
    } else {
        fputs("],\"next_cursor\":null}", p->draft.stream);
    }
    return reply_draft(p->x, ok, MHD_HTTP_OK, MEDIA_JSON, &p->draft);
}

static void add_job(void *context, const job_record *job)
{
    page *p = context;
    add_entry(p, job->key, job->finished_at, job_document(p->x->server->jobs, job));
}

bool list_jobs(exchange *x)
{
    static const char *const orders[] = {
        [ORDER_NEWEST] = "newest", [ORDER_OLDEST] = "oldest", [ORDER_ENDED] = "ended", NULL};
    int order = ORDER_NEWEST;
    if (!query_choice(x, "order", orders, &order)) {
        return false;
    }
    page p = {.x = x, .filter = {.batch = query_text(x, "batch"), .order = (search_order)order}};
    return read_job_states(x, &p.filter.job_states) && open_page(&p, "jobs") &&
           reply_page(&p, records_find_jobs(x->server->store, &p.filter, add_job, &p, &x->problem));
}

static bool read_pinned(exchange *x, search *filter)
{
    filter->pinned.given = query_text(x, "pinned") != NULL;
    return query_flag(x, "pinned", &filter->pinned.value);
}

static void add_batch(void *context, const batch_record *batch)
{
    page *p = context;
    add_entry(p, batch->key, 0, batch_document(p->x->server->jobs, batch));
}

bool list_batches(exchange *x)
{
    static const char *const states[] = {"running", "finished", NULL};
    page p = {.x = x, .filter.finished.given = query_text(x, "state") != NULL};
    int state = 0;
    if (!query_choice(x, "state", states, &state) || !read_pinned(x, &p.filter) ||
        !open_page(&p, "batches")) {
        return false;
    }
    p.filter.finished.value = state == 1;
    return reply_page(
        &p, records_find_batches(x->server->store, &p.filter, add_batch, &p, &x->problem));
}

static void add_solution(void *context, const solution_record *solution)
{
    add_entry(context, solution->key, 0, solution_entry(solution));
}

bool list_solutions(exchange *x)
{
    static const char *const states[] = {"stored", "evicted", NULL};
    page p = {.x = x};
    int state = 0;
    if (!query_choice(x, "state", states, &state) || !read_pinned(x, &p.filter) ||
        !open_page(&p, "solutions")) {
        return false;
    }
    p.filter.evicted = state == 1;
    return reply_page(
        &p, records_find_solutions(x->server->store, &p.filter, add_solution, &p, &x->problem));
}

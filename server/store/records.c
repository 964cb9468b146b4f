#include "store/records.h"

#include "store/cache_rows.h"

#include <stdarg.h>
#include <stdio.h>

/* The columns of a queue_standing, for a job called j. */
#define STANDING                                                                                   \
    "j.memory, CASE WHEN j.state = 'queued' AND j.memory = 0 THEN j.key != ("                      \
    " SELECT key FROM jobs INDEXED BY jobs_in_line"                                                \
    " WHERE state = 'queued' AND owner = j.owner AND memory = 0 ORDER BY batch, key) END,"         \
    " j.interruptions > 0"

#define SELECT_JOBS                                                                                \
    "SELECT j.key, j.id, s.id, j.owner, j.label, d.summary, b.id, j.worker, j.warnings,"           \
    " j.sampling, j.error_code, j.error_field, j.error_detail, d.request, j.state, j.cached,"      \
    " j.interruptions, j.solve_seconds, j.horizon_seconds, j.created_at, j.started_at,"            \
    " j.finished_at, " STANDING " FROM jobs j CROSS JOIN solutions s ON s.key = j.solution"        \
    " CROSS JOIN descriptions d ON d.solution = s.key LEFT JOIN batches b ON b.key = j.batch "

#define SELECT_SOLUTIONS                                                                           \
    "SELECT s.key, s.id, s.owner, s.label, d.summary, s.state = 'evicted', s.pinned,"              \
    " s.solver_revision, s.size, s.stored_at, s.used_at, d.request"                                \
    " FROM solutions s CROSS JOIN descriptions d ON d.solution = s.key "

#define SELECT_BATCHES                                                                             \
    "SELECT b.key, b.id, b.owner, b.label, b.most_holes, b.pinned, b.created_at,"                  \
    " b.changed_at * (b.unfinished = 0) FROM batches b "

#define NO_SUCH(noun) "no " noun " has this id; records expire some time after they have ended"

static job_state state_by_name(const char *name)
{
    job_state state = JOB_QUEUED;
    while (state < JOB_CANCELLED && strcmp(name, job_state_name(state)) != 0) {
        state++;
    }
    return state;
}

static queue_standing read_standing(sqlite3_stmt *row, int first_column)
{
    return (queue_standing){.memory = (uint64_t)sqlite3_column_int64(row, first_column),
                            .behind_others = sqlite3_column_int(row, first_column + 1),
                            .interrupted = sqlite3_column_int(row, first_column + 2)};
}

/* Returns how many rows there were. */
static size_t visit_jobs(session *db, sqlite3_stmt *row, job_visitor *visit, void *context)
{
    size_t count = 0;
    for (; sql_next(db, row); count++) {
        punc_request request;
        const job_record job = {
            .key = sqlite3_column_int64(row, 0),
            .id = sql_text(row, 1),
            .solution = sql_text(row, 2),
            .owner = sql_text(row, 3),
            .label = sql_text(row, 4),
            .summary = sql_text(row, 5),
            .batch = sql_text(row, 6),
            .worker = sql_text(row, 7),
            .warnings = sql_text(row, 8),
            .sampling = sql_text(row, 9),
            .error_code = sql_text(row, 10),
            .error_field = sql_text(row, 11),
            .error_detail = sql_text(row, 12),
            .request = cache_column_request(row, 13, &request) ? &request : NULL,
            .state = state_by_name(sql_text(row, 14)),
            .cached = sqlite3_column_int(row, 15),
            .interruptions = sqlite3_column_int(row, 16),
            .timing = {sqlite3_column_double(row, 17), sqlite3_column_double(row, 18)},
            .created_at = sqlite3_column_int64(row, 19),
            .started_at = sqlite3_column_int64(row, 20),
            .finished_at = sqlite3_column_int64(row, 21),
            .standing = read_standing(row, 22),
        };
        visit(context, &job);
    }
    return count;
}

/* A query under construction. Only constants enter its text; all else is a bound value. */
typedef struct query {
    char text[2048];
    sql_value values[2 * TRAIT_COUNT + 12];
    int value_count;
} query;

__attribute__((format(printf, 2, 3))) static void append(query *q, const char *format, ...)
{
    const size_t used = strlen(q->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(q->text + used, sizeof q->text - used, format, arguments);
    va_end(arguments);
}

/* Adds text that ends in a placeholder, or has one, and the value for it. */
static void append_bound(query *q, const char *text, sql_value value)
{
    append(q, "%s", text);
    q->values[q->value_count++] = value;
}

/* Adds the conditions on the model and the traits of a solution, which the query calls s. */
static void append_physics(query *q, const search *filter)
{
    if (filter->curved.given) {
        append_bound(
            q, " AND (SELECT is_curved(request) FROM descriptions WHERE solution = s.key) = ?",
            INTEGER(filter->curved.value));
    }
    for (trait t = 0; t < TRAIT_COUNT; t++) {
        for (int side = 0; side < 2; side++) {
            if (filter->bounds[t][side].given) {
                append(q, " AND s.%s", trait_name(t));
                append_bound(q, side ? " <= ?" : " >= ?", REAL(filter->bounds[t][side].value));
            }
        }
    }
}

/* Adds the order, and the paging by `key`. */
static sqlite3_stmt *run_search(session *db, query *q, const search *filter, const char *key)
{
    const bool by_end = filter->order == ORDER_ENDED, rising = filter->order == ORDER_OLDEST;
    if (by_end) {
        append(q, " AND j.finished_at IS NOT NULL");
    }
    if (filter->last_key && by_end) {
        append_bound(q, " AND (j.finished_at, j.key) < (?", INTEGER(filter->last_end));
        append_bound(q, ", ?)", INTEGER(filter->last_key));
    } else if (filter->last_key) {
        append(q, " AND %s", key);
        append_bound(q, rising ? " > ?" : " < ?", INTEGER(filter->last_key));
    }
    append(q, " ORDER BY %s%s%s", by_end ? "j.finished_at DESC, " : "", key, rising ? "" : " DESC");
    append_bound(q, " LIMIT ?", INTEGER(filter->limit));
    return sql_query_once(db, q->text, q->values);
}

/* Adds the condition that a job, called j, or its batch has this in its label. */
static void append_job_label(query *q, const char *label)
{
    append_bound(q, "(instr(lower(j.label), lower(?))", TEXT(label));
    append_bound(q,
                 " OR +j.batch IN (SELECT key FROM batches WHERE instr(lower(label), lower(?))))",
                 TEXT(label));
}

bool records_find_jobs(store *s, const search *filter, job_visitor *visit, void *context,
                       problem_report *problem)
{
    query q = {.text = SELECT_JOBS "WHERE 1"};
    if (filter->job_states) {
        const char *before = " AND j.state IN (";
        for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
            if (filter->job_states & 1U << state) {
                append(&q, "%s'%s'", before, job_state_name(state));
                before = ", ";
            }
        }
        append(&q, ")");
    }
    if (filter->batch) {
        append_bound(&q, " AND j.batch = (SELECT key FROM batches WHERE id = ?)",
                     TEXT(filter->batch));
    }
    if (filter->owner) {
        append_bound(&q, " AND j.owner = ?", TEXT(filter->owner));
    }
    if (filter->label) {
        append(&q, " AND ");
        append_job_label(&q, filter->label);
    }
    append_physics(&q, filter);
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    visit_jobs(db, run_search(db, &q, filter, "j.key"), visit, context);
    return store_end_read(s, db);
}

bool records_find_solutions(store *s, const search *filter, solution_visitor *visit, void *context,
                            problem_report *problem)
{
    query q = {.text = SELECT_SOLUTIONS};
    append_bound(&q, "WHERE s.state = ?", TEXT(filter->evicted ? "evicted" : "stored"));
    if (filter->pinned.given) {
        append_bound(&q, " AND s.pinned = ?", INTEGER(filter->pinned.value));
    }
    if (filter->owner) {
        append_bound(&q, " AND (s.owner = ?", TEXT(filter->owner));
        append_bound(&q, " OR +s.key IN (SELECT solution FROM jobs WHERE owner = ?))",
                     TEXT(filter->owner));
    }
    if (filter->label) {
        append_bound(&q, " AND (instr(lower(s.label), lower(?))", TEXT(filter->label));
        append(&q, " OR +s.key IN (SELECT solution FROM jobs j WHERE ");
        append_job_label(&q, filter->label);
        append(&q, "))");
    }
    append_physics(&q, filter);
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    for (sqlite3_stmt *row = run_search(db, &q, filter, "s.key"); sql_next(db, row);) {
        punc_request request;
        const solution_record solution = {
            .key = sqlite3_column_int64(row, 0),
            .id = sql_text(row, 1),
            .owner = sql_text(row, 2),
            .label = sql_text(row, 3),
            .summary = sql_text(row, 4),
            .evicted = sqlite3_column_int(row, 5),
            .pinned = sqlite3_column_int(row, 6),
            .solver_revision = sqlite3_column_int(row, 7),
            .size = sqlite3_column_int64(row, 8),
            .stored_at = sqlite3_column_int64(row, 9),
            .used_at = usage_latest(&s->usage, sqlite3_column_int64(row, 0),
                                    sqlite3_column_int64(row, 10)),
            .request = cache_column_request(row, 11, &request) ? &request : NULL,
        };
        visit(context, &solution);
    }
    return store_end_read(s, db);
}

bool records_job(store *s, const char *id, job_visitor *visit, void *context,
                 problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    if (!visit_jobs(db, sql_query(db, SELECT_JOBS "WHERE j.id = ?", WITH(TEXT(id))), visit,
                    context)) {
        SQL_NOT_FOUND(db, NO_SUCH("job"));
    }
    return store_end_read(s, db);
}

/* All but the counts. */
static batch_record read_batch(sqlite3_stmt *row)
{
    return (batch_record){
        .key = sqlite3_column_int64(row, 0),
        .id = sql_text(row, 1),
        .owner = sql_text(row, 2),
        .label = sql_text(row, 3),
        .most_holes = sqlite3_column_int(row, 4),
        .pinned = sqlite3_column_int(row, 5),
        .created_at = sqlite3_column_int64(row, 6),
        .finished_at = sqlite3_column_int64(row, 7),
    };
}

static void count_jobs(session *db, batch_record *batch)
{
    sqlite3_stmt *row =
        sql_query(db, "SELECT state FROM jobs WHERE batch = ?", WITH(INTEGER(batch->key)));
    while (sql_next(db, row)) {
        batch->jobs[state_by_name(sql_text(row, 0))]++;
    }
    row = sql_row(db,
                  "SELECT " STANDING " FROM jobs j INDEXED BY jobs_in_line "
                  "WHERE state = 'queued' AND owner = ? AND batch = ? ORDER BY key",
                  WITH(TEXT(batch->owner), INTEGER(batch->key)));
    if (row) {
        batch->standing = read_standing(row, 0);
    }
}

/* Fills in all but the counts, and returns the batch's key. */
static int64_t find_batch(session *db, const char *id, batch_record *batch)
{
    sqlite3_stmt *row = sql_row(db, SELECT_BATCHES "WHERE b.id = ?", WITH(TEXT(id)));
    *batch = row ? read_batch(row) : (batch_record){0};
    if (!row) {
        SQL_NOT_FOUND(db, NO_SUCH("batch"));
    }
    return batch->key;
}

bool records_find_batches(store *s, const search *filter, batch_visitor *visit, void *context,
                          problem_report *problem)
{
    query q = {.text = SELECT_BATCHES
               "WHERE EXISTS (SELECT 1 FROM jobs j"
               " CROSS JOIN solutions s ON s.key = j.solution WHERE j.batch = b.key"};
    append_physics(&q, filter);
    append(&q, ")");
    if (filter->finished.given) {
        append_bound(&q, " AND (b.unfinished = 0) = ?", INTEGER(filter->finished.value));
    }
    if (filter->pinned.given) {
        append_bound(&q, " AND b.pinned = ?", INTEGER(filter->pinned.value));
    }
    if (filter->owner) {
        append_bound(&q, " AND b.owner = ?", TEXT(filter->owner));
    }
    if (filter->label) {
        append_bound(&q, " AND instr(lower(b.label), lower(?))", TEXT(filter->label));
    }
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    for (sqlite3_stmt *row = run_search(db, &q, filter, "b.key"); sql_next(db, row);) {
        batch_record batch = read_batch(row);
        count_jobs(db, &batch);
        visit(context, &batch);
    }
    return store_end_read(s, db);
}

bool records_batch(store *s, const char *id, batch_visitor *visit_batch, job_visitor *visit_job,
                   void *context, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    batch_record batch;
    const int64_t key = find_batch(db, id, &batch);
    count_jobs(db, &batch);
    if (db->ok) {
        visit_batch(context, &batch);
    }
    if (visit_job) {
        sqlite3_stmt *row =
            sql_query(db, SELECT_JOBS "WHERE j.batch = ? ORDER BY j.key", WITH(INTEGER(key)));
        visit_jobs(db, row, visit_job, context);
    }
    return store_end_read(s, db);
}

bool records_batch_finished(store *s, const char *id, bool *finished, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    batch_record batch;
    find_batch(db, id, &batch);
    *finished = batch.finished_at != 0;
    return store_end_read(s, db);
}

static int64_t total(session *db, const char *name)
{
    return sql_integer(db, "SELECT value FROM totals WHERE name = ?", WITH(TEXT(name)));
}

bool records_totals(store *s, store_totals *totals, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
        totals->jobs[state] = total(db, job_state_name(state));
    }
    totals->solutions = total(db, "solutions");
    totals->bytes = total(db, "bytes");
    totals->evictions = total(db, "evictions");
    totals->local_leases = sql_integer(db, "SELECT count(*) FROM leases WHERE NOT remote", NULL);
    totals->remote_leases = sql_integer(db, "SELECT count(*) FROM leases WHERE remote", NULL);
    return store_end_read(s, db);
}

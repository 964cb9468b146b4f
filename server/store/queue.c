#include "store/queue.h"

#include "base/clock.h"
#include "store/cache_rows.h"

#define REPAIR_OWNER "punctured"

enum { EXPIRED_PER_CALL = 100 };

const char *job_state_name(job_state state)
{
    static const char *const names[JOB_STATE_COUNT] = {"queued", "running", "succeeded", "failed",
                                                       "cancelled"};
    return names[state];
}

static job_state first_state(session *db, int64_t solution)
{
    if (sql_integer(db, "SELECT state = 'stored' FROM solutions WHERE key = ?",
                    WITH(INTEGER(solution)))) {
        return JOB_SUCCEEDED;
    }
    return sql_integer(db, "SELECT 1 FROM leases WHERE solution = ?", WITH(INTEGER(solution)))
               ? JOB_RUNNING
               : JOB_QUEUED;
}

typedef struct job_row {
    int64_t solution, batch; /* `batch` is 0 for none */
    const char *owner, *label, *warnings, *sampling;
} job_row;

static job_state insert_job(session *db, const job_row *job, char id[STORE_ID_SIZE])
{
    const job_state state = first_state(db, job->solution);
    store_new_id(id);
    sql_run(db,
            "INSERT INTO jobs (id, solution, batch, owner, label, warnings, sampling, state,"
            " cached, worker, created_at, started_at, finished_at) "
            "VALUES (?1, ?2, nullif(?3, 0), ?4, ?5, ?6, ?7, ?8, ?8 = 'succeeded',"
            " (SELECT worker FROM leases WHERE solution = ?2), ?9,"
            " CASE WHEN ?8 != 'queued' THEN ?9 END, CASE WHEN ?8 = 'succeeded' THEN ?9 END)",
            WITH(TEXT(id), INTEGER(job->solution), INTEGER(job->batch), TEXT(job->owner),
                 TEXT(job->label), TEXT(job->warnings), TEXT(job->sampling),
                 TEXT(job_state_name(state)), INTEGER(clock_now())));
    sql_run(db, "INSERT OR IGNORE INTO owners (name) VALUES (?)", WITH(TEXT(job->owner)));
    return state;
}

static void fail_job(session *db, const char *id, const problem_report *failure)
{
    sql_run(db,
            "UPDATE jobs SET state = 'failed', started_at = created_at, finished_at = created_at,"
            " error_code = ?, error_field = ?, error_detail = ? WHERE id = ?",
            WITH(TEXT(failure->code), TEXT(failure->field), TEXT(failure->detail), TEXT(id)));
}

static int64_t insert_batch(session *db, queue_order *order, const new_job *jobs, size_t count)
{
    int most_holes = 0;
    for (size_t i = 0; i < count; i++) {
        const int holes = jobs[i].submitted->request.hole_count;
        most_holes = holes > most_holes ? holes : most_holes;
    }
    store_new_id(order->id);
    return sql_insert(db,
                      "INSERT INTO batches (id, owner, label, most_holes, created_at, changed_at) "
                      "VALUES (?1, ?2, ?3, ?4, ?5, ?5)",
                      WITH(TEXT(order->id), TEXT(order->owner), TEXT(order->batch_label),
                           INTEGER(most_holes), INTEGER(clock_now())));
}

bool queue_add(store *s, queue_order *order, const new_job *jobs, size_t count,
               problem_report *problem)
{
    session *db = count > 1 ? store_write_many(s, problem) : store_write(s, problem);
    const int64_t batch = order->batch_label ? insert_batch(db, order, jobs, count) : 0;
    const int64_t queued = sql_integer(db, "SELECT value FROM totals WHERE name = 'queued'", NULL);
    int64_t added = 0;
    order->cached = 0;
    for (size_t i = 0; db->ok && i < count; i++) {
        const submission *submitted = jobs[i].submitted;
        const job_row job = {
            .solution = cache_enter(db, &submitted->request, &jobs[i].about, order->owner,
                                    submitted->label),
            .batch = batch,
            .owner = order->owner,
            .label = submitted->label,
            .warnings = jobs[i].warnings,
            .sampling = jobs[i].sampling,
        };
        char row_id[STORE_ID_SIZE];
        char *id = batch ? row_id : order->id;
        const job_state state = insert_job(db, &job, id);
        if (state == JOB_SUCCEEDED) {
            order->cached++;
            usage_note(&s->usage, job.solution);
        } else if (state == JOB_QUEUED && jobs[i].hopeless) {
            fail_job(db, id, &jobs[i].failure);
        } else if (state == JOB_QUEUED && queued + ++added > order->max_queued) {
            SQL_REFUSE(db, CODE_QUEUE_FULL,
                       "the queue holds %lld of at most %lld jobs and has no room for this, so "
                       "nothing was queued; try again when some have run",
                       (long long)queued, (long long)order->max_queued);
        }
    }
    return store_end_write(s);
}

#define CANCEL "UPDATE jobs SET state = 'cancelled', finished_at = ? WHERE finished_at IS NULL AND "

bool queue_cancel(store *s, const char *id, bool is_batch, const char *owner,
                  problem_report *problem)
{
    const char *noun = is_batch ? "batch" : "job";
    session *db = store_write(s, problem);
    sqlite3_stmt *row = sql_row(db,
                                is_batch ? "SELECT key, owner FROM batches WHERE id = ?"
                                         : "SELECT key, owner FROM jobs WHERE id = ?",
                                WITH(TEXT(id)));
    if (!row) {
        SQL_NOT_FOUND(db, "no %s has this id", noun);
    } else if (owner && strcmp(owner, sql_text(row, 1)) != 0) {
        SQL_REFUSE(db, CODE_FORBIDDEN,
                   "this %s belongs to \"%s\"; only they or an admin may cancel it", noun,
                   sql_text(row, 1));
    } else {
        sql_run(db, is_batch ? CANCEL "batch = ?" : CANCEL "key = ?",
                WITH(INTEGER(clock_now()), INTEGER(sqlite3_column_int64(row, 0))));
        sql_run(db,
                "DELETE FROM leases WHERE NOT EXISTS ("
                " SELECT 1 FROM jobs WHERE solution = leases.solution AND finished_at IS NULL)",
                NULL);
    }
    return store_end_write(s);
}

/* Looks again inside the transaction, since another reader may have had it repaired already. */
static int64_t find_damaged(session *db, const char *id)
{
    const int64_t key = sql_integer(
        db, "SELECT key FROM solutions WHERE id = ? AND state = 'stored'", WITH(TEXT(id)));
    if (!key) {
        return 0;
    }
    cache_verify(db, key, id);
    sql_finish(db);
    const bool damaged = !db->ok && refused_as(db->problem, CODE_DAMAGED);
    db->ok = db->ok || damaged;
    return damaged ? key : 0;
}

bool queue_repair(store *s, const char *id, problem_report *problem)
{
    session *db = store_write(s, problem);
    const int64_t key = find_damaged(db, id);
    cache_remove(db, key);
    if (key && !cache_is_outdated(db, key)) {
        char job_id[STORE_ID_SIZE];
        insert_job(db, &(job_row){.solution = key, .owner = REPAIR_OWNER, .label = ""}, job_id);
    }
    return store_end_write(s);
}

bool queue_expire(store *s, int64_t ended_before, bool *more, problem_report *problem)
{
    session *db = store_write(s, problem);
    int removed = sql_run(db,
                          "DELETE FROM jobs WHERE key IN ("
                          " SELECT key FROM jobs INDEXED BY jobs_to_expire"
                          " WHERE batch IS NULL AND finished_at < ? LIMIT ?)",
                          WITH(INTEGER(ended_before), INTEGER(EXPIRED_PER_CALL)));
    while (removed < EXPIRED_PER_CALL) {
        const int64_t batch =
            sql_integer(db,
                        "SELECT key FROM batches WHERE unfinished = 0 AND NOT pinned "
                        "AND changed_at < ?",
                        WITH(INTEGER(ended_before)));
        if (!batch) {
            break;
        }
        removed += sql_run(db, "DELETE FROM jobs WHERE batch = ?", WITH(INTEGER(batch)));
        sql_run(db, "DELETE FROM batches WHERE key = ?", WITH(INTEGER(batch)));
    }
    const bool ok = store_end_write(s);
    *more = ok && removed >= EXPIRED_PER_CALL;
    return ok;
}

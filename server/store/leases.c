#include "store/leases.h"

#include "base/clock.h"
#include "store/cache_rows.h"

#include <math.h>

static void fail_jobs(session *db, int64_t solution, int min_interruptions,
                      const problem_report *failure, const punc_timing *timing)
{
    sql_run(db,
            "UPDATE jobs SET state = 'failed', finished_at = ?, error_code = ?, error_field = ?,"
            " error_detail = ?, solve_seconds = ?, horizon_seconds = ? "
            "WHERE solution = ? AND finished_at IS NULL AND interruptions >= ?",
            WITH(INTEGER(clock_now()), TEXT(failure->code), TEXT(failure->field),
                 TEXT(failure->detail), REAL(timing->solve_seconds), REAL(timing->horizon_seconds),
                 INTEGER(solution), INTEGER(min_interruptions)));
}

static void fail_unreadable(session *db, int64_t solution)
{
    problem_report failure;
    (void)REFUSE(&failure, CODE_DAMAGED, "the stored request is damaged; submit it again");
    fail_jobs(db, solution, 0, &failure, &(punc_timing){0});
}

/* The key of the job that is next, or 0. */
static int64_t next_job(session *db, const applicant *who)
{
    return sql_integer(
        db,
        "SELECT job FROM ("
        " SELECT name, turn, ("
        "  SELECT key FROM jobs INDEXED BY jobs_in_line"
        "  WHERE state = 'queued' AND owner = name AND (interruptions = 0"
        "   OR NOT EXISTS (SELECT 1 FROM leases WHERE worker = ?1 AND suspect))"
        "   AND (?3 OR memory <= ?4)"
        "   AND (?5 IS NULL OR solution = (SELECT key FROM solutions WHERE id = ?5))"
        "   AND (SELECT solver_revision FROM solutions s WHERE s.key = solution) <= ?2"
        "  ORDER BY batch, key LIMIT 1) AS job FROM owners) "
        "WHERE job IS NOT NULL "
        "ORDER BY (SELECT count(*) FROM leases WHERE owner = name), turn, job LIMIT 1",
        WITH(TEXT(who->worker), INTEGER(who->revision), INTEGER(who->remote),
             INTEGER((int64_t)who->room), TEXT(who->solution)));
}

static void start_job(session *db, int64_t job, const applicant *who, lease *taken)
{
    sqlite3_stmt *row = sql_row(db,
                                "SELECT s.key, s.id, d.request, j.memory FROM jobs j "
                                "JOIN solutions s ON s.key = j.solution "
                                "LEFT JOIN descriptions d ON d.solution = s.key WHERE j.key = ?",
                                WITH(INTEGER(job)));
    if (!row) {
        SQL_REFUSE(db, CODE_DAMAGED, "a queued job has no request; run punctured verify");
        return;
    }
    const int64_t solution = sqlite3_column_int64(row, 0);
    const bool readable = cache_column_request(row, 2, &taken->request);
    if (readable) {
        solution_id(&taken->request, punc_request_revision(&taken->request), taken->solution);
    }
    if (!readable || strcmp(taken->solution, sql_text(row, 1)) != 0) {
        fail_unreadable(db, solution);
        taken->failed_others = true;
        return;
    }
    taken->memory = (uint64_t)sqlite3_column_int64(row, 3);
    store_new_id(taken->id);
    sql_run(db,
            "INSERT INTO leases (solution, id, owner, worker, remote, suspect) "
            "SELECT solution, ?, owner, ?, ?, interruptions > 0 FROM jobs WHERE key = ?",
            WITH(TEXT(taken->id), TEXT(who->worker), INTEGER(who->remote), INTEGER(job)));
    sql_run(db,
            "UPDATE owners SET turn = (SELECT max(turn) + 1 FROM owners) "
            "WHERE name = (SELECT owner FROM jobs WHERE key = ?)",
            WITH(INTEGER(job)));
    sql_run(db,
            "UPDATE jobs SET state = 'running', started_at = ?, worker = ?, memory = 0 "
            "WHERE solution = ? AND finished_at IS NULL",
            WITH(INTEGER(clock_now()), TEXT(who->worker), INTEGER(solution)));
}

bool leases_take(store *s, const applicant *who, lease *taken, problem_report *problem)
{
    taken->id[0] = '\0';
    taken->failed_others = false;
    session *db = store_write(s, problem);
    for (int64_t job = 0; !taken->id[0] && (job = next_job(db, who)) != 0;) {
        start_job(db, job, who, taken);
    }
    return store_end_write(s);
}

bool leases_next_set_aside(store *s, set_aside *job, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    const set_aside last = *job;
    sqlite3_stmt *row =
        sql_row(db,
                "SELECT s.id, j.owner, j.memory FROM jobs j INDEXED BY jobs_set_aside "
                "CROSS JOIN solutions s ON s.key = j.solution "
                "WHERE j.state = 'queued' AND j.memory > 0 "
                "ORDER BY s.id != ?, j.owner <= ?, j.owner, j.batch, j.key LIMIT 1",
                WITH(TEXT(last.solution), TEXT(last.owner)));
    job->solution[0] = '\0';
    if (row) {
        sql_copy_text(row, 0, job->solution, sizeof job->solution);
        sql_copy_text(row, 1, job->owner, sizeof job->owner);
        job->memory = (uint64_t)sqlite3_column_int64(row, 2);
    }
    return store_end_read(s, db);
}

static int64_t find_lease(session *db, const char *id, char solution[SOLUTION_ID_SIZE])
{
    solution[0] = '\0';
    sqlite3_stmt *row = sql_row(
        db, "SELECT key, s.id FROM leases l JOIN solutions s ON key = solution WHERE l.id = ?",
        WITH(TEXT(id)));
    if (!row) {
        return 0;
    }
    sql_copy_text(row, 1, solution, SOLUTION_ID_SIZE);
    return sqlite3_column_int64(row, 0);
}

bool leases_find(store *s, const char *id, char solution[SOLUTION_ID_SIZE], problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    find_lease(db, id, solution);
    return store_end_read(s, db);
}

static void count_interruption(session *db, int64_t solution, int max_attempts)
{
    problem_report failure;
    (void)REFUSE(&failure, CODE_INTERRUPTED,
                 "the daemon or worker died while solving this, in each of %d attempts; it may "
                 "need more memory than the machine has, so try a looser tolerance, or see the log",
                 max_attempts);
    sql_run(db,
            "UPDATE jobs SET interruptions = interruptions + 1 "
            "WHERE solution = ? AND finished_at IS NULL",
            WITH(INTEGER(solution)));
    fail_jobs(db, solution, max_attempts, &failure, &(punc_timing){0});
}

/* Removes the lease. Any of its jobs that have not ended go back in the queue. */
static void release(session *db, int64_t solution)
{
    sql_run(db,
            "UPDATE jobs SET state = 'queued', started_at = NULL, worker = NULL "
            "WHERE solution = ? AND finished_at IS NULL",
            WITH(INTEGER(solution)));
    sql_run(db, "DELETE FROM leases WHERE solution = ?", WITH(INTEGER(solution)));
}

bool leases_end(store *s, const char *id, const lease_outcome *outcome,
                char solution[SOLUTION_ID_SIZE], problem_report *problem)
{
    session *db = store_write(s, problem);
    const int64_t key = find_lease(db, id, solution);
    if (key && outcome->parts) {
        cache_fill(db, key, solution, outcome->parts, outcome->about);
        while (cache_make_room(s, db, outcome->cache_capacity, key)) {
        }
        sql_run(db,
                "UPDATE jobs SET state = 'succeeded', finished_at = ?, solve_seconds = ?,"
                " horizon_seconds = ? WHERE solution = ? AND finished_at IS NULL",
                WITH(INTEGER(clock_now()), REAL(outcome->timing.solve_seconds),
                     REAL(outcome->timing.horizon_seconds), INTEGER(key)));
    } else if (key && outcome->failure) {
        fail_jobs(db, key, 0, outcome->failure, &outcome->timing);
    } else if (key && outcome->max_attempts) {
        count_interruption(db, key, outcome->max_attempts);
    } else if (key && outcome->memory) {
        sql_run(db, "UPDATE jobs SET memory = ? WHERE solution = ? AND finished_at IS NULL",
                WITH(INTEGER((int64_t)outcome->memory), INTEGER(key)));
    }
    release(db, key);
    return store_end_write(s);
}

/* Gives the unfinished jobs of an outdated request the row of today's revision. */
static void revise(session *db, int64_t old)
{
    sqlite3_stmt *row = sql_row(db,
                                "SELECT s.key, d.request, d.summary, s.owner, s.label,"
                                " s.holes, s.mass_ratio, s.charge, s.spin, s.separation "
                                "FROM solutions s JOIN descriptions d ON d.solution = s.key "
                                "WHERE s.key = ?",
                                WITH(INTEGER(old)));
    if (!row) {
        return;
    }
    description about = {.summary = (char *)sql_text(row, 2)};
    for (int t = 0; t < TRAIT_COUNT; t++) {
        const bool absent = sqlite3_column_type(row, 5 + t) == SQLITE_NULL;
        about.traits[t] = absent ? NAN : sqlite3_column_double(row, 5 + t);
    }
    punc_request request;
    int64_t current = old;
    if (cache_column_request(row, 1, &request)) {
        current = cache_enter(db, &request, &about, sql_text(row, 3), sql_text(row, 4));
    }
    if (current == old) {
        fail_unreadable(db, old);
    }
    release(db, old);
    release(db, current);
    sql_run(db, "UPDATE jobs SET solution = ? WHERE solution = ? AND finished_at IS NULL",
            WITH(INTEGER(current), INTEGER(old)));
}

static void revise_all(session *db)
{
    static const char next[] =
        "SELECT min(solution) FROM jobs WHERE solution > ? AND finished_at IS NULL";
    for (int64_t key = 0; (key = sql_integer(db, next, WITH(INTEGER(key)))) != 0;) {
        if (cache_is_outdated(db, key)) {
            revise(db, key);
        }
    }
}

bool leases_recover(store *s, int max_attempts, lease_visitor *visit, void *context,
                    problem_report *problem)
{
    session *db = store_write(s, problem);
    for (int64_t key = 0;
         (key = sql_integer(db, "SELECT solution FROM leases WHERE NOT remote", NULL)) != 0;) {
        count_interruption(db, key, max_attempts);
        release(db, key);
    }
    revise_all(db);
    /* This daemon may have another solver, or too little memory ever to take them. */
    sql_run(db, "UPDATE jobs SET memory = 0 WHERE state = 'queued' AND memory > 0", NULL);
    sqlite3_stmt *row =
        sql_query(db, "SELECT l.id, s.id FROM leases l JOIN solutions s ON key = solution", NULL);
    while (sql_next(db, row)) {
        visit(context, sql_text(row, 0), sql_text(row, 1));
    }
    return store_end_write(s);
}

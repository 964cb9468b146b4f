#include "store/batches.h"

#include "base/clock.h"
#include "store/cache_rows.h"

#define PAUSE_SECONDS 0.001 /* between steps, for other writes */

#define STORED_SOLUTIONS                                                                           \
    "FROM jobs j CROSS JOIN solutions s ON s.key = j.solution "                                    \
    "WHERE j.batch = ? AND s.state = 'stored'"

static int64_t find_batch(session *db, const char *id)
{
    const int64_t key = sql_integer(db, "SELECT key FROM batches WHERE id = ?", WITH(TEXT(id)));
    if (!key) {
        SQL_NOT_FOUND(db, "no batch has this id");
    }
    return key;
}

bool batches_pin(store *s, const char *id, bool pinned, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        const int64_t key = find_batch(db, id);
        sql_run(db, "UPDATE batches SET pinned = ? WHERE key = ?",
                WITH(INTEGER(pinned), INTEGER(key)));
    }
    return write.ok;
}

typedef struct eviction {
    int64_t last_job; /* that was looked at */
    int64_t evicted, kept;
    bool done;
} eviction;

static void evict_some(session *db, const char *id, eviction *progress)
{
    const int64_t batch = find_batch(db, id), before = cache_stored_bytes(db);
    if (sql_integer(db, "SELECT pinned FROM batches WHERE key = ?", WITH(INTEGER(batch)))) {
        SQL_REFUSE(db, CODE_CONFLICT, "this batch is pinned; DELETE its /pin first");
    }
    for (int count = 0; !cache_step_is_full(db, count, before); count++) {
        sqlite3_stmt *row = sql_row(db,
                                    "SELECT j.key, s.key " STORED_SOLUTIONS
                                    " AND NOT s.pinned AND j.key > ? ORDER BY j.key",
                                    WITH(INTEGER(batch), INTEGER(progress->last_job)));
        if (!row) {
            progress->kept = sql_integer(db, "SELECT count(DISTINCT s.key) " STORED_SOLUTIONS,
                                         WITH(INTEGER(batch)));
            progress->done = true;
            return;
        }
        progress->last_job = sqlite3_column_int64(row, 0);
        cache_remove(db, sqlite3_column_int64(row, 1));
        progress->evicted++;
    }
}

bool batches_evict(store *s, const char *id, int64_t *evicted, int64_t *kept,
                   problem_report *problem)
{
    eviction progress = {0};
    while (!progress.done) {
        const eviction committed = progress;
        urgent_write write = {.store = s, .problem = problem};
        for (session *db = NULL; (db = store_try(&write));) {
            progress = committed;
            evict_some(db, id, &progress);
        }
        if (!write.ok) {
            return false;
        }
        clock_sleep(PAUSE_SECONDS);
    }
    *evicted = progress.evicted;
    *kept = progress.kept;
    return true;
}

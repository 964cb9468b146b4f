#include "store/cache.h"

#include "store/cache_rows.h"

#include <stdlib.h>

static int64_t time_stored(session *db, int64_t key)
{
    return sql_integer(db, "SELECT stored_at FROM solutions WHERE key = ?", WITH(INTEGER(key)));
}

bool cache_read(store *s, const char *id, part_name name, cache_part *part, problem_report *problem)
{
    *part = (cache_part){0};
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    const int64_t key = cache_find(db, id);
    const int64_t stored_at = time_stored(db, key);
    cache_part view;
    cache_view(db, key, id, name, &view);
    if (db->ok) {
        usage_note(&s->usage, key);
        *part = (cache_part){malloc(view.size), view.size, view.fingerprint, stored_at};
        if (part->bytes) {
            memcpy(part->bytes, view.bytes, view.size);
        } else {
            db->ok = problem_out_of_memory(problem);
        }
    }
    return store_end_read(s, db);
}

bool cache_use(store *s, const char *id, int64_t *stored_at, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    const int64_t key = cache_find(db, id);
    *stored_at = time_stored(db, key);
    if (db->ok) {
        usage_note(&s->usage, key);
    }
    return store_end_read(s, db);
}

bool cache_check(store *s, const char *id, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    cache_part file;
    cache_check_parts(db, cache_find(db, id), id, &file);
    return store_end_read(s, db);
}

bool cache_request(store *s, const char *id, punc_request *request, int *solver_revision,
                   problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    sqlite3_stmt *row = sql_row(db,
                                "SELECT request, solver_revision FROM solutions "
                                "JOIN descriptions ON solution = key WHERE id = ?",
                                WITH(TEXT(id)));
    if (row && cache_column_request(row, 0, request)) {
        *solver_revision = sqlite3_column_int(row, 1);
    } else {
        SQL_NOT_FOUND(db, "no request is stored for this id");
    }
    return store_end_read(s, db);
}

static void refuse_if_batch_pins(session *db, int64_t key)
{
    sqlite3_stmt *row = sql_row(db,
                                "SELECT b.id FROM jobs j JOIN batches b ON b.key = j.batch "
                                "WHERE j.solution = ? AND b.pinned",
                                WITH(INTEGER(key)));
    if (row) {
        SQL_REFUSE(db, CODE_CONFLICT,
                   "this solution is pinned with its batch; DELETE /v1/batches/%s/pin first",
                   sql_text(row, 0));
    }
}

bool cache_pin(store *s, const char *id, bool pinned, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        const int64_t key = cache_find(db, id);
        if (!pinned) {
            refuse_if_batch_pins(db, key);
        }
        sql_run(db, "UPDATE solutions SET pinned = ?1, pinned_alone = ?1 WHERE key = ?2",
                WITH(INTEGER(pinned), INTEGER(key)));
    }
    return write.ok;
}

bool cache_evict(store *s, const char *id, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        const int64_t key = cache_find(db, id);
        if (sql_integer(db, "SELECT pinned FROM solutions WHERE key = ?", WITH(INTEGER(key)))) {
            refuse_if_batch_pins(db, key);
            SQL_REFUSE(db, CODE_CONFLICT, "this solution is pinned; DELETE its /pin first");
        }
        cache_remove(db, key);
    }
    return write.ok;
}

/* The solution that was stored or used last may be larger than the whole cache. It is spared, so
 * that whoever asked for it can still fetch it. */
bool cache_trim(store *s, uint64_t capacity, bool *more, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        const int64_t newest = sql_integer(db,
                                           "SELECT key FROM solutions WHERE state = 'stored' "
                                           "AND NOT pinned ORDER BY used_at DESC LIMIT 1",
                                           NULL);
        *more = cache_make_room(s, db, capacity, newest);
    }
    *more = *more && write.ok;
    return write.ok;
}

bool cache_save_uses(store *s, bool *more, problem_report *problem)
{
    *more = usage_save_some(&s->usage, store_write_many(s, problem));
    const bool ok = store_end_write(s);
    *more = *more && ok;
    return ok;
}

bool cache_save_all_uses(store *s, problem_report *problem)
{
    session *db = store_write_many(s, problem);
    for (int pass = 0; pass < 2; pass++) { /* the first may start halfway */
        while (usage_save_some(&s->usage, db)) {
        }
    }
    return store_end_write(s);
}

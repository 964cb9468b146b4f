#include "store/maintenance.h"

#include "formats/documents/solution_id.h"
#include "store/cache_rows.h"

/* Each gives a line of text for each fault. */
static const char *const structure_checks[] = {
    "SELECT * FROM pragma_integrity_check WHERE integrity_check != 'ok'",
    "SELECT 'a row of ' || \"table\" || ' refers to a missing row of ' || parent"
    " FROM pragma_foreign_key_check",
    "SELECT 'job ' || j.id || ' succeeded without a solution' FROM jobs j"
    " JOIN solutions s ON s.key = j.solution WHERE j.state = 'succeeded' AND s.state = 'absent'",
    "SELECT 'job ' || id || ' disagrees with the leases' FROM jobs"
    " WHERE finished_at IS NULL AND (state = 'running') != (solution IN (SELECT solution FROM "
    "leases))",
    "SELECT 'the total \"' || name || '\" is wrong' FROM totals WHERE value != CASE name"
    " WHEN 'evictions' THEN value"
    " WHEN 'solutions' THEN (SELECT count(*) FROM solutions WHERE state = 'stored')"
    " WHEN 'bytes' THEN (SELECT total(size) FROM solutions)"
    " ELSE (SELECT count(*) FROM jobs WHERE state = name) END",
};

static bool verify_structure(store *s, fault_visitor *visit, void *context, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    for (size_t i = 0; i < sizeof structure_checks / sizeof *structure_checks; i++) {
        for (sqlite3_stmt *row = sql_query(db, structure_checks[i], NULL); sql_next(db, row);) {
            visit(context, NULL, sql_text(row, 0));
        }
    }
    return store_end_read(s, db);
}

bool store_verify(store *s, fault_visitor *visit, void *context, int64_t *solutions_checked,
                  problem_report *problem)
{
    *solutions_checked = 0;
    store_begin_long_read(s);
    const bool checked = verify_structure(s, visit, context, problem);
    store_end_long_read(s);
    if (!checked) {
        return false;
    }
    /* A short read for each solution, so that a running daemon can keep its log small. */
    for (int64_t key = 0;; ++*solutions_checked) {
        session *db = store_read(s, problem);
        if (!db) {
            return false;
        }
        sqlite3_stmt *row = sql_row(
            db, "SELECT key, id FROM solutions WHERE key > ? AND state = 'stored' ORDER BY key",
            WITH(INTEGER(key)));
        if (!row) {
            return store_end_read(s, db);
        }
        char id[SOLUTION_ID_SIZE];
        key = sqlite3_column_int64(row, 0);
        sql_copy_text(row, 1, id, sizeof id);
        cache_verify(db, key, id);
        if (!store_end_read(s, db)) {
            visit(context, id, problem->detail);
        }
    }
}

#include "store/maintenance.h"

#include "store/cache_rows.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool copy_into(const store *s, const char *path, problem_report *problem)
{
    session *db = sql_open(s->path, SQLITE_OPEN_READONLY, problem);
    if (!db) {
        return false;
    }
    sql_run(db, "VACUUM INTO ?", WITH(TEXT(path)));
    const bool ok = db->ok;
    sql_close(db);
    if (!ok && problem->kind == PROBLEM_NO_SPACE) {
        problem_from_errno(problem, ENOSPC, "cannot write the backup");
    }
    return ok;
}

static void flush_directory_of(char *path)
{
    const int directory = open(dirname(path), O_RDONLY | O_CLOEXEC);
    if (directory >= 0) {
        fsync(directory);
        close(directory);
    }
}

bool store_backup(store *s, const char *path, problem_report *problem)
{
    if (access(path, F_OK) == 0) {
        return REFUSE(problem, CODE_CONFLICT, "%s already exists; name a new file", path);
    }
    char *partial = NULL;
    if (asprintf(&partial, "%s%s.partial-XXXXXX", path[0] == '/' ? "" : "./", path) < 0) {
        return problem_out_of_memory(problem);
    }
    const int file = mkostemp(partial, O_CLOEXEC);
    bool ok = file >= 0 && copy_into(s, partial, problem);
    if (file < 0 || (ok && (fsync(file) != 0 || rename(partial, path) != 0))) {
        problem_from_errno(problem, errno, "cannot write the backup");
        ok = false;
    }
    if (file >= 0) {
        close(file);
    }
    if (ok) {
        flush_directory_of(partial);
    } else if (file >= 0) {
        unlink(partial);
    }
    free(partial);
    return ok;
}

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
    if (!verify_structure(s, visit, context, problem)) {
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

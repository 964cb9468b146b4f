/* A consistent copy of a database that is in use, made in short reads.
 *
 * Without a write-ahead log a reader keeps every writer out, and with one it keeps the log from
 * being reused. So the solutions, which are nearly all of the bytes, are copied a few at a time.
 * One last read then copies those that have changed meanwhile, and all the other tables.
 *
 * The copy is the connection's main database, and the original is attached as "live".
 */
#include "store/maintenance.h"

#include "store/transaction.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    STEP_BYTES = 8 << 20,
    STEP_SOLUTIONS = 256,
    PASSES = 2 /* the second takes what came during the first */
};

/* A solution is known by when it was stored, since it may be evicted and solved again. */
#define NOT_COPIED                                                                                 \
    "FROM live.solutions s WHERE state = 'stored' AND NOT EXISTS ("                                \
    " SELECT 1 FROM copied c WHERE c.key = s.key AND c.stored_at = s.stored_at)"

/* Runs each script that a query gives. */
static void run_each(session *db, const char *query)
{
    char *script = sqlite3_mprintf("%s", "");
    for (sqlite3_stmt *row = sql_query(db, query, NULL); script && sql_next(db, row);) {
        script = sqlite3_mprintf("%z%s;", script, sql_text(row, 0));
    }
    sql_finish(db);
    db->ok = db->ok && (script || problem_out_of_memory(db->problem));
    sql_script(db, script);
    sqlite3_free(script);
}

static void begin_step(const store *s, session *db)
{
    store_begin_long_read(s);
    sql_run(db, "BEGIN", NULL);
}

static void end_step(const store *s, session *db)
{
    sql_finish(db);
    sql_run(db, "COMMIT", NULL);
    store_end_long_read(s);
}

/* Copies the next solution that the copy lacks, and returns its key, or 0 if there is none. */
static int64_t copy_next(session *db, int64_t after)
{
    const int64_t key =
        sql_integer(db, "SELECT key " NOT_COPIED " AND key > ? ORDER BY key", WITH(INTEGER(after)));
    sql_run(db, "REPLACE INTO main.parts SELECT * FROM live.parts WHERE solution = ?",
            WITH(INTEGER(key)));
    sql_run(db, "REPLACE INTO copied SELECT key, stored_at FROM live.solutions WHERE key = ?",
            WITH(INTEGER(key)));
    return key;
}

static void copy_solutions_in_steps(const store *s, session *db, bool (*interrupted)(void))
{
    int64_t key = 0;
    do {
        begin_step(s, db);
        int64_t bytes = 0, count = 0;
        do {
            key = copy_next(db, key);
            bytes += sql_integer(db, "SELECT size FROM live.solutions WHERE key = ?",
                                 WITH(INTEGER(key)));
        } while (key && bytes < STEP_BYTES && ++count < STEP_SOLUTIONS);
        end_step(s, db);
        if (interrupted()) {
            SQL_REFUSE(db, CODE_INTERRUPTED, "the backup was interrupted, and left no file");
        }
    } while (key && db->ok);
}

static void copy_the_rest(session *db, int64_t version)
{
    if (sql_integer(db, "PRAGMA live.user_version", NULL) != version) {
        SQL_REFUSE(db, CODE_CONFLICT, "the database was upgraded during the backup; run it again");
    }
    for (int64_t key = 0; (key = copy_next(db, key)) != 0;) {
    }
    sql_run(db,
            "DELETE FROM main.parts WHERE solution IN ("
            " SELECT key FROM copied EXCEPT SELECT key FROM live.solutions WHERE state = 'stored')",
            NULL);
    /* Copying a table with AUTOINCREMENT writes to sqlite_sequence, so that comes last. */
    run_each(db, "SELECT printf('DELETE FROM main.\"%w\"; INSERT INTO main.\"%w\" "
                 "SELECT * FROM live.\"%w\"', name, name, name) FROM main.sqlite_master "
                 "WHERE type = 'table' AND name != 'parts' ORDER BY name = 'sqlite_sequence'");
}

static void copy_database(const store *s, session *db, bool (*interrupted)(void))
{
    sql_script(db, "PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = OFF; "
                   "PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; "
                   "PRAGMA temp_store = MEMORY; PRAGMA secure_delete = OFF; "
                   "CREATE TEMP TABLE copied (key INTEGER PRIMARY KEY, stored_at INTEGER)");
    store_begin_long_read(s);
    sql_run(db, "ATTACH ? AS live", WITH(TEXT(s->path)));
    const int64_t version = sql_integer(db, "PRAGMA live.user_version", NULL);
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %lld; PRAGMA user_version = %lld",
             (long long)sql_integer(db, "PRAGMA live.application_id", NULL), (long long)version);
    sql_script(db, stamp);
    run_each(db, "SELECT sql FROM live.sqlite_master "
                 "WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY rowid");
    sql_script(db, "CREATE TEMP TABLE later AS SELECT sql FROM live.sqlite_master "
                   "WHERE type != 'table' AND sql IS NOT NULL ORDER BY rowid");
    store_end_long_read(s);
    if (version == 0) {
        return; /* it has no tables yet */
    }
    for (int pass = 0; pass < PASSES; pass++) {
        copy_solutions_in_steps(s, db, interrupted);
    }
    begin_step(s, db);
    copy_the_rest(db, version);
    end_step(s, db);
    sql_script(db, "DETACH live");
    run_each(db, "SELECT sql FROM later ORDER BY rowid");
}

static bool copy_into(const store *s, const char *path, bool (*interrupted)(void),
                      problem_report *problem)
{
    session *db = sql_open(path, SQLITE_OPEN_READWRITE, problem);
    if (!db) {
        return false;
    }
    copy_database(s, db, interrupted);
    const bool ok = db->ok;
    if (!ok && problem->kind == PROBLEM_NO_SPACE) {
        problem_from_errno(problem, db->lack_of_space, "cannot write the backup");
    }
    sql_close(db);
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

bool store_backup(store *s, const char *path, bool (*interrupted)(void), problem_report *problem)
{
    if (access(path, F_OK) == 0) {
        return REFUSE(problem, CODE_CONFLICT, "%s already exists; name a new file", path);
    }
    char *partial = NULL;
    if (asprintf(&partial, "%s%s.partial-XXXXXX", path[0] == '/' ? "" : "./", path) < 0) {
        return problem_out_of_memory(problem);
    }
    const int file = mkostemp(partial, O_CLOEXEC);
    bool ok = file >= 0 && copy_into(s, partial, interrupted, problem);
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

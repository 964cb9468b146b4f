#include "store/sql.h"

#include "store/functions.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum { GROWTH_BYTES = 64 << 10 };

/* SQLite reports a quota or a limit on file size as a plain I/O error; errno tells them apart. */
static bool check(session *db, int result)
{
    const int cause = errno;
    const int primary = result & 0xff;
    if (primary == SQLITE_OK || primary == SQLITE_ROW || primary == SQLITE_DONE) {
        return true;
    }
    const bool from_system = primary == SQLITE_IOERR || primary == SQLITE_CANTOPEN;
    const char *message = sqlite3_errmsg(db->handle);
    if (primary == SQLITE_FULL ||
        (from_system && (cause == ENOSPC || cause == EDQUOT || cause == EFBIG))) {
        db->lack_of_space = from_system ? cause : ENOSPC;
        db->ok = PROBLEM(db->problem, PROBLEM_NO_SPACE, 0, NULL, "%s",
                         db->lack_of_space == EFBIG
                             ? "the database is full, at the limit on the size of a file, so "
                               "nothing was changed; raise ulimit -f and try again"
                             : "the disk that holds the database is full, so nothing was changed; "
                               "free some space and try again");
    } else if (primary == SQLITE_BUSY) {
        SQL_REFUSE(db, CODE_BUSY, "another process has locked the database; try again");
    } else if (primary == SQLITE_CORRUPT || primary == SQLITE_NOTADB) {
        SQL_REFUSE(db, CODE_DAMAGED,
                   "the database is damaged (%s); run punctured verify, or restore a backup",
                   message);
    } else {
        db->ok = PROBLEM(db->problem, PROBLEM_INTERNAL, 0, NULL, "database error: %s", message);
    }
    return false;
}

session *sql_open(const char *path, int flags, problem_report *problem)
{
    session *db = calloc(1, sizeof *db);
    if (!db) {
        problem_out_of_memory(problem);
        return NULL;
    }
    sql_start(db, problem);
    if (!check(db, sqlite3_open_v2(path, &db->handle, flags | SQLITE_OPEN_NOMUTEX, NULL)) ||
        !check(db, functions_define(db->handle))) {
        sql_close(db);
        return NULL;
    }
    sqlite3_busy_timeout(db->handle, 1000 * SQL_BUSY_SECONDS);
    return db;
}

void sql_close(session *db)
{
    if (!db) {
        return;
    }
    sql_finish(db);
    for (int i = 0; i < db->statement_count; i++) {
        sqlite3_finalize(db->statements[i].prepared);
    }
    sqlite3_close(db->handle);
    free(db);
}

void sql_start(session *db, problem_report *problem)
{
    db->ok = true;
    db->problem = problem;
}

void sql_finish(session *db)
{
    sqlite3_finalize(db->single_use);
    db->single_use = NULL;
    for (int i = 0; i < db->statement_count; i++) {
        if (sqlite3_stmt_busy(db->statements[i].prepared)) {
            sqlite3_reset(db->statements[i].prepared);
        }
    }
}

static int bind_one(sqlite3_stmt *statement, int index, const sql_value *value)
{
    switch (value->type) {
    case SQLITE_INTEGER:
        return sqlite3_bind_int64(statement, index, value->integer);
    case SQLITE_FLOAT:
        return sqlite3_bind_double(statement, index, value->real);
    case SQLITE_TEXT:
        return sqlite3_bind_text(statement, index, value->bytes, -1, SQLITE_STATIC);
    default:
        return sqlite3_bind_blob64(statement, index, value->bytes, value->size, SQLITE_STATIC);
    }
}

static sqlite3_stmt *bind_all(session *db, sqlite3_stmt *statement, const sql_value *values)
{
    for (int i = 0; db->ok && values && values[i].type; i++) {
        check(db, bind_one(statement, i + 1, &values[i]));
    }
    return db->ok ? statement : NULL;
}

static sqlite3_stmt *prepared(session *db, const char *text)
{
    for (int i = 0; i < db->statement_count; i++) {
        if (db->statements[i].text == text) {
            sqlite3_reset(db->statements[i].prepared);
            return db->statements[i].prepared;
        }
    }
    sqlite3_stmt *statement = NULL;
    if (db->statement_count == SQL_MAX_STATEMENTS) {
        db->ok = PROBLEM(db->problem, PROBLEM_INTERNAL, 0, NULL, "too many prepared statements");
    } else if (check(db, sqlite3_prepare_v3(db->handle, text, -1, SQLITE_PREPARE_PERSISTENT,
                                            &statement, NULL))) {
        db->statements[db->statement_count].text = text;
        db->statements[db->statement_count++].prepared = statement;
    }
    return statement;
}

sqlite3_stmt *sql_query(session *db, const char *text, const sql_value *values)
{
    return db->ok ? bind_all(db, prepared(db, text), values) : NULL;
}

sqlite3_stmt *sql_query_once(session *db, const char *text, const sql_value *values)
{
    sqlite3_finalize(db->single_use);
    db->single_use = NULL;
    if (db->ok) {
        check(db, sqlite3_prepare_v2(db->handle, text, -1, &db->single_use, NULL));
    }
    return bind_all(db, db->single_use, values);
}

bool sql_next(session *db, sqlite3_stmt *statement)
{
    if (!db->ok) {
        return false;
    }
    errno = 0;
    const int result = sqlite3_step(statement);
    return check(db, result) && result == SQLITE_ROW;
}

sqlite3_stmt *sql_row(session *db, const char *text, const sql_value *values)
{
    sqlite3_stmt *statement = sql_query(db, text, values);
    return sql_next(db, statement) ? statement : NULL;
}

int64_t sql_integer(session *db, const char *text, const sql_value *values)
{
    sqlite3_stmt *row = sql_row(db, text, values);
    const int64_t value = row ? sqlite3_column_int64(row, 0) : 0;
    sqlite3_reset(row);
    return value;
}

int sql_run(session *db, const char *text, const sql_value *values)
{
    sql_row(db, text, values);
    return db->ok ? sqlite3_changes(db->handle) : 0;
}

int64_t sql_insert(session *db, const char *text, const sql_value *values)
{
    return sql_run(db, text, values) ? sqlite3_last_insert_rowid(db->handle) : 0;
}

void sql_script(session *db, const char *text)
{
    if (db->ok) {
        errno = 0;
        check(db, sqlite3_exec(db->handle, text, NULL, NULL, NULL));
    }
}

void sql_allocate_pages(session *db)
{
    int growth = GROWTH_BYTES; /* without one, SQLite ignores the hint */
    sqlite3_int64 size = sql_integer(db, "PRAGMA page_count", NULL);
    size *= sql_integer(db, "PRAGMA page_size", NULL);
    sqlite3_file_control(db->handle, "main", SQLITE_FCNTL_CHUNK_SIZE, &growth);
    if (db->ok && sqlite3_file_control(db->handle, "main", SQLITE_FCNTL_SIZE_HINT, &size) ==
                      SQLITE_IOERR_WRITE) {
        check(db, SQLITE_FULL);
    }
}

const char *sql_text(sqlite3_stmt *row, int column)
{
    return (const char *)sqlite3_column_text(row, column);
}

void sql_copy_text(sqlite3_stmt *row, int column, char *text, size_t size)
{
    const char *value = sql_text(row, column);
    snprintf(text, size, "%s", value ? value : "");
}

/* One SQLite connection with its prepared statements. Private to the store.
 *
 * The first failure sticks: it fills in the report, and later calls do nothing and find no rows.
 * So a transaction reads as a straight list of statements, checked once at its end.
 */
#ifndef STORE_SQL_H
#define STORE_SQL_H

#include "store/refusal.h"

#include <sqlite3.h>
#include <stdint.h>

enum { SQL_MAX_STATEMENTS = 128, SQL_BUSY_SECONDS = 10 };

typedef struct session {
    sqlite3 *handle;
    problem_report *problem;
    bool ok;
    int lack_of_space; /* the errno behind a PROBLEM_NO_SPACE */
    int statement_count;
    struct {
        const char *text;
        sqlite3_stmt *prepared;
    } statements[SQL_MAX_STATEMENTS];
    sqlite3_stmt *single_use;
    struct session *next;
} session;

typedef struct sql_value {
    int type; /* SQLITE_INTEGER and so on; 0 ends a list */
    int64_t integer;
    double real;       /* NaN is NULL */
    const void *bytes; /* NULL is NULL; not copied */
    size_t size;
} sql_value;

#define INTEGER(value) ((sql_value){.type = SQLITE_INTEGER, .integer = (value)})
#define REAL(value) ((sql_value){.type = SQLITE_FLOAT, .real = (value)})
#define TEXT(value) ((sql_value){.type = SQLITE_TEXT, .bytes = (value)})
#define BLOB(value, length) ((sql_value){.type = SQLITE_BLOB, .bytes = (value), .size = (length)})
#define WITH(...) ((const sql_value[]){__VA_ARGS__, {0}})

/* Fails the session, unless it has failed already. */
#define SQL_REFUSE(db, ...) ((db)->ok = (db)->ok && REFUSE((db)->problem, __VA_ARGS__))
#define SQL_NOT_FOUND(db, ...)                                                                     \
    ((db)->ok = (db)->ok && PROBLEM((db)->problem, PROBLEM_NOT_FOUND, 0, NULL, __VA_ARGS__))

session *sql_open(const char *path, int flags, problem_report *problem);
void sql_close(session *db);

/* Clears the failure, and sends the next one to `problem`. */
void sql_start(session *db, problem_report *problem);

/* Lets go of the rows that are still being read. */
void sql_finish(session *db);

/* In these, `text` is a string constant, which is prepared once. `values` may be NULL. */

/* A statement to step with sql_next. */
sqlite3_stmt *sql_query(session *db, const char *text, const sql_value *values);
bool sql_next(session *db, sqlite3_stmt *statement);

/* The first row, or NULL. */
sqlite3_stmt *sql_row(session *db, const char *text, const sql_value *values);

/* The first column of the first row, or 0. */
int64_t sql_integer(session *db, const char *text, const sql_value *values);

/* Returns how many rows it changed. */
int sql_run(session *db, const char *text, const sql_value *values);

/* Runs an INSERT and returns the key of the new row. */
int64_t sql_insert(session *db, const char *text, const sql_value *values);

/* These take text that was made at run time. The statement lasts until sql_finish. */
sqlite3_stmt *sql_query_once(session *db, const char *text, const sql_value *values);
void sql_script(session *db, const char *text);

/* Before a commit to a write-ahead log: takes the space that its pages will need in the database
 * file. Otherwise a full disk could leave a log that can be neither emptied nor added to. */
void sql_allocate_pages(session *db);

/* A column's text, or NULL, valid until the next step. */
const char *sql_text(sqlite3_stmt *row, int column);
void sql_copy_text(sqlite3_stmt *row, int column, char *text, size_t size);

#endif

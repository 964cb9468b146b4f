#include "store/transaction.h"

#include "base/clock.h"
#include "store/reserve.h"

#include <errno.h>
#include <sodium.h>
#include <sys/file.h>

#define LOCK_POLL_SECONDS 0.001
#define WRITERS_TURN_SECONDS 0.025

enum { MAX_WRITES_PER_COMMIT = 32 };

typedef struct pending_write {
    problem_report *problem;
    bool decided, ok;
    struct pending_write *next;
} pending_write;

session *store_read(store *s, problem_report *problem)
{
    pthread_mutex_lock(&s->readers_mutex);
    session *db = s->idle_readers;
    if (db) {
        s->idle_readers = db->next;
    }
    pthread_mutex_unlock(&s->readers_mutex);
    if (!db) {
        db = sql_open(s->path, SQLITE_OPEN_READONLY, problem);
        if (!db) {
            return NULL;
        }
        sql_script(db, "PRAGMA temp_store = MEMORY");
    } else {
        sql_start(db, problem);
    }
    sql_run(db, "BEGIN", NULL);
    return db;
}

static void roll_back(session *db)
{
    problem_report ignored;
    sql_start(db, &ignored);
    if (!sqlite3_get_autocommit(db->handle)) {
        sql_run(db, "ROLLBACK", NULL);
    }
    db->problem = NULL;
}

bool store_end_read(store *s, session *db)
{
    const bool ok = db->ok;
    sql_finish(db);
    roll_back(db);
    pthread_mutex_lock(&s->readers_mutex);
    db->next = s->idle_readers;
    s->idle_readers = db;
    pthread_mutex_unlock(&s->readers_mutex);
    return ok;
}

void store_lock_writes(const store *s, bool locked)
{
    while (flock(s->write_lock, locked ? LOCK_EX : LOCK_UN) != 0 && errno == EINTR) {
    }
}

void store_begin_long_read(const store *s)
{
    if (!s->wal) {
        store_lock_writes(s, true);
    }
}

void store_end_long_read(const store *s)
{
    if (!s->wal) {
        store_lock_writes(s, false);
        clock_sleep(WRITERS_TURN_SECONDS);
    }
}

/* The daemon does not wait for ever for a command, which someone may have suspended. */
static void lock_for_writing(const store *s)
{
    if (!s->exclusive) {
        store_lock_writes(s, true);
        return;
    }
    const double deadline = clock_steady() + SQL_BUSY_SECONDS;
    while (flock(s->write_lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (clock_steady() > deadline) {
            SQL_REFUSE(s->writer, CODE_BUSY, "another process has locked the database; try again");
            return;
        }
        clock_sleep(LOCK_POLL_SECONDS);
    }
}

/* Commits, unless the session has failed, and tells each pending writer how it went. */
static void end_transaction(store *s)
{
    session *db = s->writer;
    if (s->wal) {
        sql_allocate_pages(db);
    }
    sql_run(db, "COMMIT", NULL);
    for (pending_write *write = s->pending; write; write = write->next) {
        write->decided = true;
        if (write->ok && !db->ok) {
            write->ok = false;
            *write->problem = *db->problem;
        }
    }
    s->pending = NULL;
    s->pending_count = 0;
    roll_back(db);
    store_lock_writes(s, false);
    pthread_cond_broadcast(&s->committed);
}

static session *take_writer(store *s, bool may_join, problem_report *problem)
{
    s->arriving++;
    pthread_mutex_lock(&s->writer_mutex);
    s->arriving--;
    session *db = s->writer;
    if (s->pending && !may_join) {
        sql_start(db, problem);
        end_transaction(s);
    }
    sql_start(db, problem);
    return db;
}

/* Only a write that joins others needs a savepoint, to be undone without them. */
static session *begin_write(store *s, bool may_join, problem_report *problem)
{
    session *db = take_writer(s, may_join, problem);
    if (s->pending) {
        sql_run(db, "SAVEPOINT write", NULL);
    } else {
        lock_for_writing(s);
        sql_run(db, "BEGIN IMMEDIATE", NULL);
    }
    return db;
}

session *store_write(store *s, problem_report *problem)
{
    return begin_write(s, true, problem);
}

session *store_write_many(store *s, problem_report *problem)
{
    return begin_write(s, false, problem);
}

bool store_end_write(store *s)
{
    session *db = s->writer;
    pending_write mine = {.problem = db->problem, .ok = db->ok, .next = s->pending};
    s->pending = &mine;
    sql_finish(db);

    problem_report shared;
    sql_start(db, &shared);
    const bool joined = mine.next != NULL;
    if (!mine.ok && (!joined || sqlite3_get_autocommit(db->handle))) {
        /* The failure takes the whole transaction with it, any pending writes included. */
        db->ok = false;
        shared = *mine.problem;
    } else if (!mine.ok) {
        sql_run(db, "ROLLBACK TO write", NULL);
    }
    if (joined) {
        sql_run(db, "RELEASE write", NULL);
    }

    if (!db->ok || s->arriving == 0 || ++s->pending_count == MAX_WRITES_PER_COMMIT) {
        end_transaction(s);
    }
    while (!mine.decided) {
        pthread_cond_wait(&s->committed, &s->writer_mutex);
    }
    pthread_mutex_unlock(&s->writer_mutex);
    return mine.ok;
}

/* Moves the log into the database, if it can, and gives the log's space to the file system. */
static void empty_log(const store *s)
{
    sqlite3_wal_checkpoint_v2(s->writer->handle, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
}

/* The locks are held throughout, so that no ordinary write takes the reserve's space. */
session *store_try(urgent_write *write)
{
    store *s = write->store;
    session *db = s->writer;
    if (write->tries == 0) {
        take_writer(s, false, write->problem);
        lock_for_writing(s);
    } else {
        sql_finish(db);
        sql_run(db, "COMMIT", NULL);
        write->ok = db->ok;
        roll_back(db);
        if (write->ok || write->tries > 1 || write->problem->kind != PROBLEM_NO_SPACE) {
            if (write->tries > 1) {
                empty_log(s);
                reserve_fill(s->directory, false);
            }
            store_lock_writes(s, false);
            pthread_mutex_unlock(&s->writer_mutex);
            return NULL;
        }
        reserve_spend(s->directory);
        empty_log(s);
        sql_start(db, write->problem);
    }
    write->tries++;
    sql_run(db, "BEGIN IMMEDIATE", NULL);
    return db;
}

bool store_finish_shrinking(store *s, bool freed_pages, problem_report *problem)
{
    session *db = take_writer(s, false, problem);
    lock_for_writing(s);
    const bool ok = db->ok;
    if (ok && freed_pages) { /* the file is cut only at a checkpoint */
        sqlite3_wal_checkpoint_v2(db->handle, NULL, SQLITE_CHECKPOINT_PASSIVE, NULL, NULL);
    }
    if (ok) {
        reserve_fill(s->directory, s->exclusive);
    }
    store_lock_writes(s, false);
    pthread_mutex_unlock(&s->writer_mutex);
    return ok;
}

void store_new_id(char id[STORE_ID_SIZE])
{
    unsigned char bytes[STORE_ID_SIZE / 2];
    randombytes_buf(bytes, sizeof bytes);
    sodium_bin2hex(id, STORE_ID_SIZE, bytes, sizeof bytes);
}

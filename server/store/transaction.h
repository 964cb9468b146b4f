/* How the parts of the store reach the database. Private to the store.
 *
 * Each reader borrows a connection of its own. Writers take turns on a single connection, and
 * those that arrive together share one commit, and so one flush of the disk.
 */
#ifndef STORE_TRANSACTION_H
#define STORE_TRANSACTION_H

#include "store/handle.h"
#include "store/sql.h"
#include "store/usage.h"

#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

struct store {
    char directory[PATH_MAX - 32];
    char path[PATH_MAX];
    bool wal;
    bool exclusive;  /* it is the daemon's */
    int daemon_lock; /* held for as long as a daemon runs */
    int write_lock;  /* held around each write, so that no two processes checkpoint at once */

    pthread_mutex_t readers_mutex;
    session *idle_readers;

    pthread_mutex_t writer_mutex;
    pthread_cond_t committed;
    atomic_int arriving; /* writers that want the mutex */
    session *writer;
    struct pending_write *pending; /* done, and waiting for the commit */
    int pending_count;

    usage_table usage;
};

/* A consistent view, until store_end_read. Returns NULL on failure. */
session *store_read(store *s, problem_report *problem);
bool store_end_read(store *s, session *db);

/* Never NULL. All or none of the changes are on the disk when store_end_write returns. */
session *store_write(store *s, problem_report *problem);
bool store_end_write(store *s);

/* In place of store_write, for thousands of statements. It starts a transaction of its own, because
 * inside a savepoint their cost grows with the square of their number. */
session *store_write_many(store *s, problem_report *problem);

/* A write that must work on a full disk too, such as one that frees space. It commits alone, and
 * should be small. If it finds no room it is tried again, with the reserve:
 *
 *     urgent_write write = {.store = s, .problem = problem};
 *     for (session *db = NULL; (db = store_try(&write));) { ... }
 *     return write.ok;
 */
typedef struct urgent_write {
    store *store;
    problem_report *problem;
    int tries;
    bool ok;
} urgent_write;

session *store_try(urgent_write *write);

/* Cuts the file if pages were freed, and fills the reserve again. */
bool store_finish_shrinking(store *s, bool freed_pages, problem_report *problem);

/* Around a long read by a command. Without a write-ahead log, a writer that waits inside SQLite for
 * a reader keeps every other reader out, heartbeats included. So the writers are made to wait
 * outside it, and get a turn afterwards. */
void store_begin_long_read(const store *s);
void store_end_long_read(const store *s);

/* Waits for, or lets go of, the lock that keeps other processes from writing. */
void store_lock_writes(const store *s, bool locked);

void store_new_id(char id[STORE_ID_SIZE]);

#endif

/* Opening and closing the data directory. */
#include "store/store.h"

#include "store/migrate.h"
#include "store/reserve.h"
#include "store/transaction.h"

#include <errno.h>
#include <fcntl.h>
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

static bool system_failure(problem_report *problem, const char *action)
{
    problem_from_errno(problem, errno, action);
    return false;
}

/* Like mkdir -p, with the last directory private. */
static bool make_directory(char *path, problem_report *problem)
{
    for (char *slash = strchr(path + 1, '/'); slash && slash[1]; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
    return mkdir(path, 0700) == 0 || errno == EEXIST ||
           system_failure(problem, "cannot create the directory");
}

static bool locate(store *s, const store_options *options, problem_report *problem)
{
    const size_t length = strlen(options->directory);
    if (length == 0 || length >= sizeof s->directory) {
        return PROBLEM_IN_FIELD(problem, NULL, "the directory's name is empty or too long");
    }
    memcpy(s->directory, options->directory, length + 1);
    /* SQLite would take a name that starts with "file:" for a URI. */
    snprintf(s->path, sizeof s->path, "%s%s/punctured.db", s->directory[0] == '/' ? "" : "./",
             s->directory);
    if (options->create) {
        return make_directory(s->directory, problem);
    }
    if (access(s->path, F_OK) == 0) {
        return true;
    }
    return errno == ENOENT ? PROBLEM(problem, PROBLEM_NOT_FOUND, 0, NULL,
                                     "there is no database here; name the daemon's directory with "
                                     "--data")
                           : system_failure(problem, "cannot reach the database");
}

static bool open_lock(const store *s, const char *name, int *descriptor, problem_report *problem)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", s->directory, name);
    *descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    return *descriptor >= 0 || system_failure(problem, "cannot write in the directory");
}

static bool exclude_daemons(const store *s, const char *remedy, problem_report *problem)
{
    if (flock(s->daemon_lock, LOCK_EX | LOCK_NB) == 0) {
        return true;
    }
    return errno == EWOULDBLOCK
               ? REFUSE(problem, CODE_CONFLICT, "another daemon is already using this data; %s",
                        remedy)
               : system_failure(problem, "cannot lock the directory; put it on a local disk");
}

/* A write-ahead log needs shared memory, which these file systems cannot give. */
static bool on_network_disk(const char *directory)
{
    static const uint32_t kinds[] = {
        0x6969,     /* NFS */
        0x0bd00bd0, /* Lustre */
        0x47504653, /* GPFS */
        0x19830326, /* BeeGFS */
        0xaad7aaea, /* PanFS */
        0x00c36400, /* Ceph */
        0x5346414f, /* AFS */
        0xff534d42, /* CIFS */
        0xfe534d42, /* SMB2 */
        0x01021997, /* 9P */
    };
    struct statfs disk;
    const bool known = statfs(directory, &disk) == 0;
    for (size_t i = 0; known && i < sizeof kinds / sizeof *kinds; i++) {
        if ((uint32_t)disk.f_type == kinds[i]) {
            return true;
        }
    }
    return false;
}

/* A command keeps to the journal that the daemon chose. */
static void choose_journal(store *s, const store_options *options, bool fresh)
{
    const char *pragma = "PRAGMA journal_mode";
    if (fresh || options->exclusive) {
        pragma = options->no_wal || on_network_disk(s->directory) ? "PRAGMA journal_mode = DELETE"
                                                                  : "PRAGMA journal_mode = WAL";
    }
    sqlite3_stmt *mode = sql_row(s->writer, pragma, NULL);
    s->wal = mode && strcmp(sql_text(mode, 0), "wal") == 0;
    sql_finish(s->writer);
}

/* Opens the writing connection, and finds out how many migrations are due. */
static bool connect_writer(store *s, const store_options *options, int *pending,
                           problem_report *problem)
{
    char log_path[PATH_MAX + 8];
    snprintf(log_path, sizeof log_path, "%s-wal", s->path);
    const bool had_log = access(log_path, F_OK) == 0;
    session *db = s->writer = sql_open(
        s->path, SQLITE_OPEN_READWRITE | (options->create ? SQLITE_OPEN_CREATE : 0), problem);
    if (!db) {
        return false;
    }
    *pending = migrations_pending(db, embedded_migrations);
    if (!db->ok) {
        sqlite3_db_config(db->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, (int)had_log, NULL);
        return false;
    }
    const bool fresh = sql_integer(db, "PRAGMA page_count", NULL) == 0;
    if (fresh) {
        sql_script(db, "PRAGMA auto_vacuum = INCREMENTAL");
    }
    /* A rollback journal commits by being deleted, and only EXTRA flushes that deletion. */
    sql_script(db, "PRAGMA synchronous = EXTRA; PRAGMA foreign_keys = ON; "
                   "PRAGMA temp_store = MEMORY; PRAGMA secure_delete = OFF; "
                   "PRAGMA cache_size = -8192; PRAGMA journal_size_limit = 16777216");
    /* Every writer waits for a checkpoint, whose scattered pages are slow to flush. At a quarter of
     * SQLite's usual size, one takes about as long as four commits. */
    sql_script(db, "PRAGMA wal_autocheckpoint = 256");
    choose_journal(s, options, fresh);
    return db->ok;
}

/* A command must not change the tables under an older daemon that is running. */
static bool migrate(store *s, const store_options *options, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        if (!options->exclusive && sql_integer(db, "PRAGMA user_version", NULL) > 0 &&
            migrations_pending(db, embedded_migrations) > 0) {
            db->ok =
                exclude_daemons(s, "it is older than this program, so restart it first", problem);
        }
        migrations_apply(db, embedded_migrations);
    }
    if (!options->exclusive) {
        flock(s->daemon_lock, LOCK_UN);
    }
    return write.ok;
}

static bool open_database(store *s, const store_options *options, problem_report *problem)
{
    if (!locate(s, options, problem) || !open_lock(s, "daemon.lock", &s->daemon_lock, problem) ||
        !open_lock(s, "write.lock", &s->write_lock, problem)) {
        return false;
    }
    if (options->exclusive && !exclude_daemons(s, "stop it, or use another --data", problem)) {
        return false;
    }
    int pending = 0;
    store_lock_writes(s, true);
    bool ok = connect_writer(s, options, &pending, problem);
    /* Even to read, SQLite needs a little room for the index of its log. */
    if (!ok && problem->kind == PROBLEM_NO_SPACE && reserve_spend(s->directory)) {
        sql_close(s->writer);
        ok = connect_writer(s, options, &pending, problem);
        reserve_fill(s->directory, false);
    }
    store_lock_writes(s, false);
    ok = ok && (pending == 0 || options->as_it_is || migrate(s, options, problem));
    if (ok && options->exclusive) {
        store_lock_writes(s, true);
        reserve_fill(s->directory, true);
        store_lock_writes(s, false);
    }
    return ok;
}

store *store_open(const store_options *options, problem_report *problem)
{
    store *s = sodium_init() < 0 ? NULL : calloc(1, sizeof *s);
    if (!s) {
        problem_out_of_memory(problem);
        return NULL;
    }
    s->daemon_lock = s->write_lock = -1;
    s->exclusive = options->exclusive;
    pthread_mutex_init(&s->readers_mutex, NULL);
    pthread_mutex_init(&s->writer_mutex, NULL);
    pthread_cond_init(&s->committed, NULL);
    usage_init(&s->usage);
    if (!open_database(s, options, problem)) {
        store_close(s);
        return NULL;
    }
    return s;
}

void store_close(store *s)
{
    if (!s) {
        return;
    }
    while (s->idle_readers) {
        session *reader = s->idle_readers;
        s->idle_readers = reader->next;
        sql_close(reader);
    }
    if (s->write_lock >= 0) {
        store_lock_writes(s, s->wal); /* the last connection checkpoints as it closes */
        sql_close(s->writer);
        close(s->write_lock);
    }
    if (s->daemon_lock >= 0) {
        close(s->daemon_lock);
    }
    usage_destroy(&s->usage);
    pthread_cond_destroy(&s->committed);
    pthread_mutex_destroy(&s->writer_mutex);
    pthread_mutex_destroy(&s->readers_mutex);
    free(s);
}

/* A step moves few enough pages for the reserve to cover it. */
bool store_shrink(store *s, bool *more, problem_report *problem)
{
    int64_t before = 0, after = 0;
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        before = sql_integer(db, "PRAGMA freelist_count", NULL);
        if (before > 0) {
            sql_script(db, "PRAGMA incremental_vacuum(128)");
        }
        after = sql_integer(db, "PRAGMA freelist_count", NULL);
    }
    *more = write.ok && 0 < after && after < before;
    if (!write.ok || *more) {
        return write.ok;
    }
    return store_finish_shrinking(s, before > 0, problem);
}

const char *store_directory(const store *s)
{
    return s->directory;
}

bool store_uses_wal(const store *s)
{
    return s->wal;
}

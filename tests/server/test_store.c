/* What a daemon cannot be made to show: failed migrations, shared commits, and what is flushed. */
#include "store/migrate.h"
#include "store/store.h"
#include "store/transaction.h"

#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

enum { WRITERS = 8, WRITES = 40 };

/* Applies them in a transaction, as the store does, and returns the version that results. */
static int64_t upgrade(session *db, const embedded_file *migrations, bool expect_success)
{
    sql_script(db, "BEGIN");
    migrations_apply(db, migrations);
    assert_int_equal(db->ok, expect_success);
    sql_start(db, db->problem);
    sql_script(db, expect_success ? "COMMIT" : "ROLLBACK");
    return sql_integer(db, "PRAGMA user_version", NULL);
}

static void test_each_migration_runs_once_and_a_failure_undoes_all(void **state)
{
    (void)state;
    embedded_file steps[5] = {{"1", "CREATE TABLE t (n); INSERT INTO t VALUES (1)", 0}};
    problem_report problem;
    session *db = sql_open(":memory:", SQLITE_OPEN_READWRITE, &problem);
    assert_int_equal(upgrade(db, steps, true), 1);

    steps[1] = (embedded_file){"2", "UPDATE t SET n = n + 10", 0};
    steps[2] = (embedded_file){"3", "UPDATE nowhere SET n = 0", 0};
    assert_int_equal(upgrade(db, steps, false), 1);

    steps[2].text = "UPDATE t SET n = 2 * n";
    assert_int_equal(upgrade(db, steps, true), 3);
    assert_int_equal(upgrade(db, steps, true), 3);
    assert_int_equal(sql_integer(db, "SELECT n FROM t", NULL), 22);

    steps[2].name = NULL;
    assert_int_equal(upgrade(db, steps, false), 3);
    assert_non_null(strstr(problem.detail, "newer"));
    sql_close(db);
}

static void test_the_migrations_are_numbered_without_gaps(void **state)
{
    (void)state;
    assert_non_null(embedded_migrations[0].name);
    for (long i = 0; embedded_migrations[i].name; i++) {
        assert_int_equal(strtol(embedded_migrations[i].name, NULL, 10), i + 1);
    }
}

/* Every second write changes something and is then refused. Returns NULL if each was told so. */
static void *write_some(void *s)
{
    bool told_right = true;
    for (int i = 0; i < WRITES; i++) {
        problem_report problem;
        session *db = i % 5 ? store_write(s, &problem) : store_write_many(s, &problem);
        sql_run(db, "UPDATE totals SET value = value + ? WHERE name = 'evictions'",
                WITH(INTEGER(i % 2 ? 1000000 : 1)));
        if (i % 2) {
            SQL_REFUSE(db, CODE_CONFLICT, "refused");
        }
        told_right = store_end_write(s) == (i % 2 == 0) && told_right;
    }
    return told_right ? NULL : s;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void test_a_refused_write_leaves_the_others_of_its_commit_alone(void **state)
{
    (void)state;
    char directory[] = "/tmp/punctured-test-XXXXXX";
    problem_report problem;
    store *s =
        store_open(&(store_options){.directory = mkdtemp(directory), .create = true}, &problem);
    assert_non_null(s);
    pthread_t threads[WRITERS];
    for (int i = 0; i < WRITERS; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, write_some, s), 0);
    }
    for (int i = 0; i < WRITERS; i++) {
        void *misled = NULL;
        pthread_join(threads[i], &misled);
        assert_null(misled);
    }
    session *db = store_read(s, &problem);
    assert_int_equal(sql_integer(db, "SELECT value FROM totals WHERE name = 'evictions'", NULL),
                     WRITERS * WRITES / 2);
    assert_true(store_end_read(s, db));
    store_close(s);
    assert_int_equal(nftw(directory, remove_entry, 2, FTW_DEPTH), 0);
}

static int (*system_delete)(sqlite3_vfs *, const char *, int);
static int deletions, flushed_deletions;

static int count_deletion(sqlite3_vfs *vfs, const char *name, int flush_directory)
{
    if (strstr(name, "-journal")) {
        deletions++;
        flushed_deletions += flush_directory != 0;
    }
    return system_delete(vfs, name, flush_directory);
}

/* A journal that came back after a power cut would undo its transaction. */
static void test_without_wal_a_commit_flushes_the_removal_of_its_journal(void **state)
{
    (void)state;
    char directory[] = "/tmp/punctured-test-XXXXXX";
    problem_report problem;
    store *s = store_open(
        &(store_options){.directory = mkdtemp(directory), .create = true, .no_wal = true},
        &problem);
    assert_non_null(s);
    sqlite3_vfs *vfs = sqlite3_vfs_find(NULL);
    system_delete = vfs->xDelete;
    vfs->xDelete = count_deletion;
    sql_run(store_write(s, &problem), "INSERT INTO owners (name) VALUES ('alpha')", NULL);
    assert_true(store_end_write(s));
    vfs->xDelete = system_delete;
    store_close(s);
    assert_int_equal(nftw(directory, remove_entry, 2, FTW_DEPTH), 0);
    assert_int_equal(deletions, 1);
    assert_int_equal(flushed_deletions, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_each_migration_runs_once_and_a_failure_undoes_all),
        cmocka_unit_test(test_the_migrations_are_numbered_without_gaps),
        cmocka_unit_test(test_a_refused_write_leaves_the_others_of_its_commit_alone),
        cmocka_unit_test(test_without_wal_a_commit_flushes_the_removal_of_its_journal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "store/tokens.h"

#include "base/clock.h"
#include "formats/text/utf8.h"
#include "store/transaction.h"

#include <sodium.h>
#include <stdio.h>

enum { SECRET_BYTES = 32, HASH_BYTES = 32, SELECTOR_BYTES = 4 };

static const char *const role_names[] = {"none", "read", "submit", "admin", "worker"};

const char *role_name(role r)
{
    return role_names[r];
}

role role_by_name(const char *name)
{
    role r = ROLE_WORKER;
    while (r != ROLE_NONE && strcmp(name, role_names[r]) != 0) {
        r--;
    }
    return r;
}

bool identity_check_name(const char *name, const char *field, problem_report *problem)
{
    char clean[STORE_NAME_SIZE];
    snprintf(clean, sizeof clean, "%s", name);
    utf8_sanitize(clean);
    return (*name && strcmp(name, clean) == 0) ||
           PROBLEM_IN_FIELD(problem, field, "a name is one line of 1 to %d bytes of UTF-8",
                            STORE_NAME_SIZE - 1);
}

/* A token is 256 random bits, so a fast hash protects it as well as a slow one would. */
static void hash_token(const char *token, unsigned char hash[HASH_BYTES])
{
    crypto_generichash(hash, HASH_BYTES, (const unsigned char *)token, strlen(token), NULL, 0);
}

static bool create(store *s, const char *name, role r, bool for_slurm, char token[TOKEN_SIZE],
                   problem_report *problem)
{
    unsigned char secret[SECRET_BYTES], hash[HASH_BYTES];
    randombytes_buf(secret, sizeof secret);
    const size_t prefix = (size_t)snprintf(token, TOKEN_SIZE, "punc_");
    sodium_bin2hex(token + prefix, TOKEN_SIZE - prefix, secret, sizeof secret);
    hash_token(token, hash);

    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        if (sql_integer(db, "SELECT 1 FROM tokens WHERE name = ? AND revoked_at IS NULL",
                        WITH(TEXT(name)))) {
            SQL_REFUSE(
                db, CODE_CONFLICT,
                "there already is a token named \"%s\"; revoke it first, or choose another name",
                name);
        }
        sql_run(db,
                "INSERT INTO tokens (selector, hash, name, role, created_at, for_slurm) "
                "VALUES (?,?,?,?,?,?)",
                WITH(BLOB(hash, SELECTOR_BYTES), BLOB(hash, HASH_BYTES), TEXT(name),
                     TEXT(role_name(r)), INTEGER(clock_now()), INTEGER(for_slurm)));
    }
    return write.ok;
}

bool tokens_create(store *s, const char *name, role r, char token[TOKEN_SIZE],
                   problem_report *problem)
{
    return identity_check_name(name, "name", problem) && create(s, name, r, false, token, problem);
}

bool tokens_revoke(store *s, const char *name, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        if (!sql_run(db, "UPDATE tokens SET revoked_at = ? WHERE name = ? AND revoked_at IS NULL",
                     WITH(INTEGER(clock_now()), TEXT(name)))) {
            SQL_NOT_FOUND(db,
                          "no token in force has that name; punctured token list shows the names");
        }
    }
    return write.ok;
}

static identity read_identity(sqlite3_stmt *row)
{
    identity who = {.role = role_by_name(sql_text(row, 1))};
    sql_copy_text(row, 0, who.name, sizeof who.name);
    return who;
}

/* Returns true if the token is one that closes the daemon. */
static bool find_token(session *db, const char *token, identity *who)
{
    bool closes = false;
    unsigned char hash[HASH_BYTES];
    hash_token(token, hash);
    sqlite3_stmt *row = sql_query(
        db,
        "SELECT name, role, hash, for_slurm FROM tokens WHERE selector = ? AND revoked_at IS NULL",
        WITH(BLOB(hash, SELECTOR_BYTES)));
    while (sql_next(db, row)) {
        if (sqlite3_column_bytes(row, 2) == HASH_BYTES &&
            sodium_memcmp(sqlite3_column_blob(row, 2), hash, HASH_BYTES) == 0) {
            *who = read_identity(row);
            closes = !sqlite3_column_int(row, 3);
        }
    }
    return closes;
}

bool tokens_identify(store *s, const char *token, identity *who, bool *required,
                     problem_report *problem)
{
    *who = (identity){.role = ROLE_NONE};
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    *required = (token && find_token(db, token, who)) ||
                sql_integer(db, "SELECT 1 FROM tokens WHERE NOT for_slurm LIMIT 1", NULL);
    return store_end_read(s, db);
}

bool tokens_list(store *s, token_visitor *visit, void *context, problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    sqlite3_stmt *row =
        sql_query(db, "SELECT name, role, created_at, revoked_at FROM tokens ORDER BY key", NULL);
    while (sql_next(db, row)) {
        const identity who = read_identity(row);
        visit(context, &who, sqlite3_column_int64(row, 2), sqlite3_column_int64(row, 3));
    }
    return store_end_read(s, db);
}

bool tokens_create_for_slurm(store *s, char name[SLURM_TOKEN_NAME_SIZE], char token[TOKEN_SIZE],
                             problem_report *problem)
{
    char digits[STORE_ID_SIZE];
    store_new_id(digits);
    snprintf(name, SLURM_TOKEN_NAME_SIZE, "punctured-%.16s", digits);
    return create(s, name, ROLE_WORKER, true, token, problem);
}

bool tokens_remove_for_slurm(store *s, const char *name, problem_report *problem)
{
    urgent_write write = {.store = s, .problem = problem};
    for (session *db = NULL; (db = store_try(&write));) {
        sql_run(db, "DELETE FROM tokens WHERE for_slurm AND name = ?", WITH(TEXT(name)));
    }
    return write.ok;
}

bool tokens_list_for_slurm(store *s, void (*visit)(void *context, const char *name), void *context,
                           problem_report *problem)
{
    session *db = store_read(s, problem);
    if (!db) {
        return false;
    }
    sqlite3_stmt *row = sql_query(db, "SELECT name FROM tokens WHERE for_slurm ORDER BY key", NULL);
    while (sql_next(db, row)) {
        visit(context, sql_text(row, 0));
    }
    return store_end_read(s, db);
}

#include "store/cache_rows.h"

#include "base/clock.h"
#include "formats/documents/solution_id.h"

#include <zlib.h>

static const char *const part_names[PART_COUNT] = {"document", "horizons", "file"};

/* The id and the name are covered too, so that bytes in the wrong row count as damage.
 *
 * A solution file ends in its own CRC-32, and the CRC-32 of such bytes depends only on how many
 * they are. So the sum that stops short of the last four goes in the upper half. */
static uint64_t fingerprint_of(const char *id, part_name name, const cache_part *part)
{
    const size_t tail = part->size < 4 ? part->size : 4, head = part->size - tail;
    uLong sum = crc32_z(0, (const Bytef *)id, strlen(id));
    sum = crc32_z(sum, (const Bytef *)part_names[name], strlen(part_names[name]));
    sum = crc32_z(sum, part->bytes, head);
    return (uint64_t)sum << 32 | crc32_z(sum, (const Bytef *)part->bytes + head, tail);
}

static void set_traits(session *db, int64_t key, const double traits[TRAIT_COUNT])
{
    sql_run(db,
            "UPDATE solutions SET holes = ?, mass_ratio = ?, charge = ?, spin = ?, separation = ? "
            "WHERE key = ?",
            WITH(REAL(traits[TRAIT_HOLES]), REAL(traits[TRAIT_MASS_RATIO]),
                 REAL(traits[TRAIT_CHARGE]), REAL(traits[TRAIT_SPIN]),
                 REAL(traits[TRAIT_SEPARATION]), INTEGER(key)));
}

int64_t cache_enter(session *db, const punc_request *request, const description *about,
                    const char *owner, const char *label)
{
    char id[SOLUTION_ID_SIZE];
    const int revision = punc_request_revision(request);
    solution_id(request, revision, id);
    unsigned char bytes[PUNC_REQUEST_MAX_BYTES];
    const size_t size = punc_request_encode(request, bytes);
    int64_t key = sql_integer(db, "SELECT key FROM solutions WHERE id = ?", WITH(TEXT(id)));
    if (key) {
        /* This mends a stored request that was damaged. */
        sql_run(db, "UPDATE descriptions SET request = ?1 WHERE solution = ?2 AND request != ?1",
                WITH(BLOB(bytes, size), INTEGER(key)));
        sql_run(db, "UPDATE solutions SET label = ?1 WHERE key = ?2 AND label = '' AND ?1 != ''",
                WITH(TEXT(label), INTEGER(key)));
        return key;
    }
    key =
        sql_insert(db, "INSERT INTO solutions (id, solver_revision, owner, label) VALUES (?,?,?,?)",
                   WITH(TEXT(id), INTEGER(revision), TEXT(owner), TEXT(label)));
    set_traits(db, key, about->traits);
    sql_run(db, "INSERT INTO descriptions (solution, request, summary) VALUES (?,?,?)",
            WITH(INTEGER(key), BLOB(bytes, size), TEXT(about->summary)));
    return key;
}

void cache_fill(session *db, int64_t key, const char *id, const cache_part parts[PART_COUNT],
                const description *about)
{
    size_t size = 0;
    for (part_name name = 0; name < PART_COUNT; name++) {
        const cache_part *part = &parts[name];
        sql_run(db, "REPLACE INTO parts (solution, name, checksum, bytes) VALUES (?,?,?,?)",
                WITH(INTEGER(key), TEXT(part_names[name]),
                     INTEGER((uint32_t)fingerprint_of(id, name, part)),
                     BLOB(part->bytes, part->size)));
        size += part->size;
    }
    sql_run(db,
            "UPDATE solutions SET state = 'stored', size = ?1, stored_at = ?2, used_at = ?2 "
            "WHERE key = ?3",
            WITH(INTEGER((int64_t)size), INTEGER(clock_now()), INTEGER(key)));
    set_traits(db, key, about->traits);
    sql_run(db, "UPDATE descriptions SET summary = ? WHERE solution = ?",
            WITH(TEXT(about->summary), INTEGER(key)));
}

/* The stored solution that was used longest ago, or 0. The index may not know the latest uses. */
static int64_t least_recently_used(store *s, session *db, int64_t spared)
{
    for (;;) {
        sqlite3_stmt *row = sql_row(db,
                                    "SELECT key, used_at FROM solutions WHERE state = 'stored' "
                                    "AND NOT pinned AND key != ? ORDER BY used_at LIMIT 1",
                                    WITH(INTEGER(spared)));
        if (!row) {
            return 0;
        }
        const int64_t key = sqlite3_column_int64(row, 0), saved = sqlite3_column_int64(row, 1);
        const int64_t latest = usage_latest(&s->usage, key, saved);
        sqlite3_reset(row);
        if (latest == saved) {
            return key;
        }
        sql_run(db, "UPDATE solutions SET used_at = ? WHERE key = ?",
                WITH(INTEGER(latest), INTEGER(key)));
    }
}

int64_t cache_stored_bytes(session *db)
{
    return sql_integer(db, "SELECT value FROM totals WHERE name = 'bytes'", NULL);
}

void cache_remove(session *db, int64_t key)
{
    sql_run(db, "UPDATE solutions SET state = 'evicted', size = 0 WHERE key = ?",
            WITH(INTEGER(key)));
}

bool cache_step_is_full(session *db, int evicted, int64_t bytes_before)
{
    return evicted >= 32 || bytes_before - cache_stored_bytes(db) > 64 << 20;
}

bool cache_make_room(store *s, session *db, uint64_t capacity, int64_t spared)
{
    const int64_t before = cache_stored_bytes(db);
    for (int count = 0; (uint64_t)cache_stored_bytes(db) > capacity; count++) {
        if (cache_step_is_full(db, count, before)) {
            return true;
        }
        const int64_t key = least_recently_used(s, db, spared);
        if (!key) {
            break;
        }
        cache_remove(db, key);
    }
    return false;
}

int64_t cache_find(session *db, const char *id)
{
    sqlite3_stmt *row = sql_row(
        db, "SELECT key, state = 'stored' FROM solutions WHERE id = ? AND state != 'absent'",
        WITH(TEXT(id)));
    if (!row) {
        SQL_NOT_FOUND(db, "no solution has this id; submit its request to /v1/jobs, and use the "
                          "`solution` of the job once that has succeeded");
        return 0;
    }
    const int64_t key = sqlite3_column_int64(row, 0);
    if (sqlite3_column_int(row, 1)) {
        return key;
    }
    if (sql_integer(db, "SELECT 1 FROM jobs WHERE solution = ? AND finished_at IS NULL",
                    WITH(INTEGER(key)))) {
        SQL_REFUSE(db, CODE_BUSY, "this solution is being solved again; try again shortly");
    } else {
        SQL_REFUSE(db, CODE_EVICTED,
                   "this solution was evicted from the cache; to get it back, POST the `request` "
                   "of this reply to /v1/jobs");
    }
    return 0;
}

void cache_view(session *db, int64_t key, const char *id, part_name name, cache_part *part)
{
    *part = (cache_part){0};
    sqlite3_stmt *row =
        sql_row(db, "SELECT checksum, bytes FROM parts WHERE solution = ? AND name = ?",
                WITH(INTEGER(key), TEXT(part_names[name])));
    if (row) {
        part->bytes = (void *)sqlite3_column_blob(row, 1);
        part->size = (size_t)sqlite3_column_bytes(row, 1);
    }
    part->fingerprint = part->bytes ? fingerprint_of(id, name, part) : 0;
    if (!part->bytes || (uint32_t)part->fingerprint != (uint32_t)sqlite3_column_int64(row, 0)) {
        SQL_REFUSE(db, CODE_DAMAGED, "the stored %s of this solution is damaged", part_names[name]);
    }
}

void cache_check_parts(session *db, int64_t key, const char *id, cache_part *file)
{
    cache_view(db, key, id, PART_DOCUMENT, file);
    cache_view(db, key, id, PART_HORIZONS, file);
    cache_view(db, key, id, PART_FILE, file);
}

void cache_verify(session *db, int64_t key, const char *id)
{
    cache_part file;
    cache_check_parts(db, key, id, &file);
    punc_solution *solution = NULL;
    db->ok = db->ok && cache_decode(id, &file, &solution, db->problem);
    punc_solution_free(solution);
}

bool cache_column_request(sqlite3_stmt *row, int column, punc_request *request)
{
    const void *bytes = sqlite3_column_blob(row, column);
    const size_t size = (size_t)sqlite3_column_bytes(row, column);
    return bytes && punc_request_decode(bytes, size, request, NULL) == PUNC_OK &&
           punc_request_check(request, NULL) == PUNC_OK;
}

bool cache_is_outdated(session *db, int64_t key)
{
    sqlite3_stmt *row = sql_row(db,
                                "SELECT request, solver_revision FROM solutions "
                                "JOIN descriptions ON solution = key WHERE key = ?",
                                WITH(INTEGER(key)));
    punc_request request;
    return row && cache_column_request(row, 0, &request) &&
           sqlite3_column_int(row, 1) != punc_request_revision(&request);
}

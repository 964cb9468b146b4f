#include "store/constraints.h"

#include "store/transaction.h"

#include <inttypes.h>
#include <stdio.h>
#include <zlib.h>

static int64_t checksum_of(uint64_t fingerprint, const char *document)
{
    char origin[64];
    snprintf(origin, sizeof origin, "%s %" PRIx64, PUNC_VERSION, fingerprint);
    const uLong sum = crc32_z(0, (const Bytef *)origin, strlen(origin));
    return (int64_t)crc32_z(sum, (const Bytef *)document, strlen(document));
}

char *constraints_find(store *s, const char *id, uint64_t fingerprint)
{
    problem_report ignored;
    session *db = store_read(s, &ignored);
    if (!db) {
        return NULL;
    }
    sqlite3_stmt *row = sql_row(db,
                                "SELECT document, checksum FROM solutions "
                                "JOIN kept_constraints ON solution = key WHERE id = ?",
                                WITH(TEXT(id)));
    const char *text = row ? sql_text(row, 0) : NULL;
    const bool sound = text && checksum_of(fingerprint, text) == sqlite3_column_int64(row, 1);
    char *document = sound ? strdup(text) : NULL;
    store_end_read(s, db);
    return document;
}

bool constraints_keep(store *s, const char *id, uint64_t fingerprint, const char *document,
                      problem_report *problem)
{
    sql_run(store_write(s, problem),
            "REPLACE INTO kept_constraints (solution, checksum, document) "
            "SELECT key, ?, ? FROM solutions WHERE id = ? AND state = 'stored'",
            WITH(INTEGER(checksum_of(fingerprint, document)), TEXT(document), TEXT(id)));
    return store_end_write(s);
}

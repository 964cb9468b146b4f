/* Steps on the cache's tables, inside another part's transaction. Private to the store. */
#ifndef STORE_CACHE_ROWS_H
#define STORE_CACHE_ROWS_H

#include "store/cache_parts.h"
#include "store/transaction.h"

/* Finds or adds the row of a request under this solver's revision, and returns its key. */
int64_t cache_enter(session *db, const punc_request *request, const description *about,
                    const char *owner, const char *label);

/* Stores a solution's parts under its key. */
void cache_fill(session *db, int64_t key, const char *id, const cache_part parts[PART_COUNT],
                const description *about);

int64_t cache_stored_bytes(session *db);

/* Whether a transaction has evicted all that it may, if it is to be short and fit in the reserve.
 */
bool cache_step_is_full(session *db, int evicted, int64_t bytes_before);

/* Evicts a solution, pinned or not. */
void cache_remove(session *db, int64_t key);

/* Evicts the least recently used solutions, never `spared`, until the rest fit the capacity.
 * Returns true if it stopped short of that, after one step. */
bool cache_make_room(store *s, session *db, uint64_t capacity, int64_t spared);

/* Returns a stored solution's key, or fails the session as cache_read does. */
int64_t cache_find(session *db, const char *id);

/* Points `part` at checked bytes, which last until the session's next part. */
void cache_view(session *db, int64_t key, const char *id, part_name name, cache_part *part);

/* Views every part, and the file last. */
void cache_check_parts(session *db, int64_t key, const char *id, cache_part *file);

/* Checks the parts, and that the file opens as cache_decode requires. */
void cache_verify(session *db, int64_t key, const char *id);

/* Decodes a column that holds descriptions.request. */
bool cache_column_request(sqlite3_stmt *row, int column, punc_request *request);

/* Whether its request, solved today, would give another result under another id. */
bool cache_is_outdated(session *db, int64_t key);

#endif

/* The stored solutions: reading, pinning and eviction. Solutions come in through leases.h. */
#ifndef STORE_CACHE_H
#define STORE_CACHE_H

#include "store/cache_parts.h"
#include "store/store.h"

/* Copies a part out, so that eviction cannot disturb its reader, and counts that as a use. Fails as
 * PROBLEM_NOT_FOUND, CODE_EVICTED, CODE_BUSY while it is being solved again, or CODE_DAMAGED if the
 * bytes are not those that were stored. */
bool cache_read(store *s, const char *id, part_name name, cache_part *part,
                problem_report *problem);

/* Counts a use without reading, and tells when the solution was stored. Fails as cache_read does.
 */
bool cache_use(store *s, const char *id, int64_t *stored_at, problem_report *problem);

/* Checks every part, and fails as cache_read does. */
bool cache_check(store *s, const char *id, problem_report *problem);

/* The request behind an id, even if its solution is evicted. */
bool cache_request(store *s, const char *id, punc_request *request, int *solver_revision,
                   problem_report *problem);

/* To unpin a solution that a batch has pinned is CODE_CONFLICT. */
bool cache_pin(store *s, const char *id, bool pinned, problem_report *problem);

/* Evicts one solution, even on a full disk. If it is pinned, that is CODE_CONFLICT. */
bool cache_evict(store *s, const char *id, problem_report *problem);

/* Each of these takes one short step, and sets *more if there are others to take. */

/* Evicts down to `capacity` bytes. */
bool cache_trim(store *s, uint64_t capacity, bool *more, problem_report *problem);

/* Saves the times at which solutions were last used. */
bool cache_save_uses(store *s, bool *more, problem_report *problem);

/* The same in one long step, for a daemon that is stopping. */
bool cache_save_all_uses(store *s, problem_report *problem);

#endif

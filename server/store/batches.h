/* An admin's controls over all the solutions of a batch. Both work on a full disk. */
#ifndef STORE_BATCHES_H
#define STORE_BATCHES_H

#include "store/store.h"

/* A pinned batch does not expire, and its solutions are not evicted. Unpinning it leaves those
 * pinned that have a pin of their own or of another batch. */
bool batches_pin(store *s, const char *id, bool pinned, problem_report *problem);

/* Evicts the batch's solutions that are not pinned, and counts both kinds. If the batch itself is
 * pinned, that is CODE_CONFLICT. */
bool batches_evict(store *s, const char *id, int64_t *evicted, int64_t *kept,
                   problem_report *problem);

#endif

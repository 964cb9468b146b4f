/* Getting at the solution that a request's path names. */
#ifndef HTTP_SOLUTION_ACCESS_H
#define HTTP_SOLUTION_ACCESS_H

#include "http/exchange.h"

/* For a handler to return after a failure of the cache. If the solution was evicted, it adds the
 * request that brings it back to the problem. */
bool solution_unavailable(exchange *x);

/* Gives the reply an ETag for a part with this fingerprint, and this query. If the client has that
 * version already, it replies so and returns true. */
bool solution_unchanged(exchange *x, uint64_t fingerprint);

/* Reads a part of it, and gives the reply an ETag for that part and this query. If the client has
 * that version already, it replies so and leaves part->bytes NULL. */
bool solution_read(exchange *x, part_name name, cache_part *part);

/* The same, decoded: *solution is the caller's, or NULL if the reply has been made. */
bool solution_open(exchange *x, punc_solution **solution);

#endif

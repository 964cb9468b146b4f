/* Taking in a request's body, within its route's limit and the server's memory. */
#ifndef HTTP_BODY_H
#define HTTP_BODY_H

#include "http/exchange.h"

#define MAX_SOLUTION_UPLOAD_BYTES (UINT64_C(512) << 20)

/* Reads the headers that describe the body. */
bool body_begin(exchange *x);

/* Refuses a body that is announced as too large. */
bool body_check_size(exchange *x);

/* A client that is still sending may never see an early reply. So a refused body is read to its
 * end, unless it is huge or the client is waiting for leave to send it. */
bool body_worth_draining(const exchange *x);

/* Returns false if the connection should be dropped. */
bool body_receive(exchange *x, const char *data, size_t size);

bool body_complete(exchange *x);

/* About how much memory it takes to parse the body, which can be many times its size. */
uint64_t body_parsing_memory(const exchange *x);

#endif

/* Sending sampled fields in bounded memory.
 *
 * A reply is made a piece at a time on the compute lane, and only when the client has taken the
 * last piece. So it stops when the client leaves, and takes turns with other replies.
 */
#ifndef HTTP_SAMPLE_STREAM_H
#define HTTP_SAMPLE_STREAM_H

#include "http/exchange.h"

/* For a handler to return. Takes over the solution and the query. */
bool sample_stream_reply(exchange *x, punc_solution *solution, sample_query *query);

#endif

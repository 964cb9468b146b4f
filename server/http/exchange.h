/* One request and its reply.
 *
 * A connection's thread reads the request. A handler that may be slow then runs on a lane while the
 * connection is suspended, and stays suspended if it asks to wait. So one thread at a time has the
 * exchange, and it cannot end while another thread does.
 */
#ifndef HTTP_EXCHANGE_H
#define HTTP_EXCHANGE_H

#include "formats/questions/questions.h"
#include "http/context.h"
#include "store/tokens.h"

#include <microhttpd.h>

enum { MAX_HEADERS = 8 };

struct exchange {
    /* For handlers to read. */
    http_server *server;
    char segments[2][SEGMENT_SIZE]; /* the {parts} of the path */
    query_parameter parameters[MAX_PARAMETERS];
    size_t parameter_count;
    identity caller;
    char *body; /* never NULL in a handler */
    size_t body_size;

    /* For handlers to set. */
    problem_report problem;
    json_t *evicted_request; /* goes into the problem document */
    void *state;             /* lives as long as the exchange */
    void (*free_state)(void *state);

    /* Private to the plumbing. */
    struct MHD_Connection *connection;
    const route *route;
    route_handler *handler; /* NULL once there is nothing left to run */
    lane lane;              /* where it runs */
    bool head, http_1_0;    /* the method is HEAD; the protocol is the old one */
    bool refused, waiting;
    bool created; /* something was made, so a lack of room must not hide the reply */
    double started;
    uint64_t announced_size, discarded, reserved;
    size_t body_capacity;
    task task;
    waiter waiter;
    unsigned status;
    struct MHD_Response *response;
    void *reply_bytes;
    int header_count;
    struct {
        const char *name;
        char *value;
    } headers[MAX_HEADERS];
};

const char *exchange_header(const exchange *x, const char *name);

/* Adds a header to the reply that is yet to be made. `name` is a constant; `value` is copied. */
void exchange_add_header(exchange *x, const char *name, const char *value);

/* Counts memory against the server's budget until the exchange ends, or refuses as CODE_BUSY. */
bool exchange_reserve(exchange *x, uint64_t bytes);

/* Gives some of it back sooner. */
void exchange_unreserve(exchange *x, uint64_t bytes);

/* Whether the client is still there, and has asked to wait longer than it has so far. */
bool exchange_may_wait(const exchange *x);

/* For a handler to return in place of a reply: `handler` runs when there is news on the topic, or
 * the wait is over. */
bool exchange_wait(exchange *x, const char *topic, route_handler *handler);

/* Likewise: `handler` goes on with the work on another lane. */
bool exchange_move(exchange *x, lane where, route_handler *handler);

bool exchange_abandoned(const exchange *x);

/* From the connection's thread: suspends it and has a lane call `run` with the exchange, which
 * must end in exchange_resume. Returns false if the server is stopping. */
bool exchange_hand_over(exchange *x, lane where, void (*run)(void *x));
void exchange_resume(exchange *x);

#endif

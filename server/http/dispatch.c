#include "http/dispatch.h"

#include "base/clock.h"
#include "http/access.h"
#include "http/body.h"
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"

#include <stdlib.h>
#include <string.h>

static void run_handler(exchange *x)
{
    route_handler *handler = x->handler;
    x->handler = NULL;
    x->waiting = false;
    x->waiter.generation = waiters_generation(x->server->jobs->waiters);
    const uint64_t parsing = handler == x->route->handler ? body_parsing_memory(x) : 0;
    x->refused = !exchange_reserve(x, parsing);
    if (!x->refused) {
        x->refused = !handler(x);
        exchange_unreserve(x, parsing);
    }
}

static void run_again(void *context)
{
    exchange *x = context;
    task_queue_submit(x->server->lanes[x->lane], &x->task);
}

/* A client that has made something must still learn of it, so it is answered without waiting. */
static void end_wait_for_lack_of_room(exchange *x)
{
    if (x->created) {
        x->waiter.over = true;
        exchange_add_header(x, "Retry-After", "1");
        run_handler(x);
    } else {
        x->handler = NULL;
        x->refused =
            !REFUSE(&x->problem, CODE_BUSY, "too many clients are waiting; try again shortly");
    }
}

static void run_on_lane(void *context)
{
    exchange *x = context;
    run_handler(x);
    if (x->waiting) {
        if (waiters_add(x->server->jobs->waiters, &x->waiter)) {
            return;
        }
        end_wait_for_lack_of_room(x);
    }
    if (x->handler) {
        run_again(x);
    } else {
        exchange_resume(x);
    }
}

static bool on_patrol(void *context)
{
    return exchange_abandoned(context);
}

static exchange *begin(http_server *server, struct MHD_Connection *connection, const char *method,
                       const char *path, const char *version)
{
    exchange *x = calloc(1, sizeof *x);
    if (!x) {
        return NULL;
    }
    server->exchanges++;
    x->server = server;
    x->connection = connection;
    x->started = clock_steady();
    x->head = strcmp(method, MHD_HTTP_METHOD_HEAD) == 0;
    x->http_1_0 = strcmp(version, MHD_HTTP_VERSION_1_0) == 0;
    x->waiter = (waiter){.wake = run_again, .abandoned = on_patrol, .context = x};
    x->refused = !body_begin(x) || !routes_match(x, method, path) || !access_check(x) ||
                 !query_collect(x) || !body_check_size(x);
    x->handler = x->refused ? NULL : x->route->handler;
    return x;
}

/* Starts the handler. Returns true if the connection is now suspended. */
static bool dispatch(exchange *x)
{
    double seconds = 0;
    if (!body_complete(x) || !query_wait(x, &seconds)) {
        x->refused = true;
        return false;
    }
    x->waiter.deadline = clock_steady() + seconds;
    x->lane = x->route->lane;
    if (x->lane == LANE_INLINE) {
        run_handler(x);
    }
    if (x->lane == LANE_INLINE) { /* unless the handler has moved on */
        return false;
    }
    if (exchange_hand_over(x, x->lane, run_on_lane)) {
        return true;
    }
    x->refused = !REFUSE(&x->problem, CODE_BUSY, "the daemon is stopping; try again shortly");
    return false;
}

enum MHD_Result dispatch_advance(void *server, struct MHD_Connection *connection, const char *path,
                                 const char *method, const char *version, const char *data,
                                 size_t *size, void **state)
{
    exchange *x = *state;
    if (!x) {
        x = *state = begin(server, connection, method, path, version);
        if (!x) {
            return MHD_NO;
        }
        return x->refused && !body_worth_draining(x) ? reply_send(x) : MHD_YES;
    }
    if (*size) {
        const bool go_on = body_receive(x, data, *size);
        *size = 0;
        return go_on ? MHD_YES : MHD_NO;
    }
    if (!x->refused && x->handler && dispatch(x)) {
        return MHD_YES;
    }
    return reply_send(x);
}

/* The log has the route's pattern and never the URL, where someone may have put a secret. */
static void record(const exchange *x, bool delivered)
{
    const double seconds = clock_steady() - x->started;
    const bool routine = x->route && x->status < 400 && delivered &&
                         (x->route->audience != FOR_SUBMITTERS && x->route->audience != FOR_ADMINS);
    const log_level level = x->status == 500 || x->status == 507 ? LOG_ERROR
                            : routine                            ? LOG_DEBUG
                                                                 : LOG_INFO;
    LOG(x->server->log, level, delivered ? "request" : "request_abandoned",
        LOG_TEXT("method", x->route ? x->route->method : ""),
        LOG_TEXT("route", x->route ? x->route->pattern : ""), LOG_NUMBER("status", x->status),
        LOG_TEXT("caller", x->caller.name), LOG_NUMBER("seconds", seconds),
        LOG_TEXT(level == LOG_ERROR ? "detail" : NULL, x->problem.detail));
    if (x->status) {
        metrics_count_request(&x->server->metrics, x->route, x->status, seconds);
    }
}

void dispatch_end(void *server, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode how)
{
    (void)server;
    (void)connection;
    exchange *x = *state;
    if (!x) {
        return;
    }
    *state = NULL;
    record(x, how == MHD_REQUEST_TERMINATED_COMPLETED_OK);
    if (x->response) {
        MHD_destroy_response(x->response);
    }
    if (x->free_state) {
        x->free_state(x->state);
    }
    for (int i = 0; i < x->header_count; i++) {
        free(x->headers[i].value);
    }
    json_decref(x->evicted_request);
    free(x->reply_bytes);
    free(x->body);
    exchange_unreserve(x, x->reserved);
    x->server->exchanges--;
    free(x);
}

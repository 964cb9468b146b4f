#include "http/exchange.h"

#include "base/clock.h"
#include "http/access.h"
#include "http/body.h"
#include "http/query.h"
#include "http/reply.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>

/* Each exchange may hold this much outside the budget, so that small requests always get by. */
#define FREE_BYTES (UINT64_C(64) << 10)

const char *exchange_header(const exchange *x, const char *name)
{
    return MHD_lookup_connection_value(x->connection, MHD_HEADER_KIND, name);
}

void exchange_add_header(exchange *x, const char *name, const char *value)
{
    if (x->header_count < MAX_HEADERS) {
        x->headers[x->header_count].name = name;
        x->headers[x->header_count++].value = strdup(value);
    }
}

static uint64_t counted(uint64_t reserved)
{
    return reserved > FREE_BYTES ? reserved - FREE_BYTES : 0;
}

bool exchange_reserve(exchange *x, uint64_t bytes)
{
    const uint64_t budget = x->server->options.transfer_memory;
    const uint64_t more = counted(x->reserved + bytes) - counted(x->reserved);
    if (counted(x->reserved + bytes) > budget) {
        return PROBLEM(&x->problem, PROBLEM_TOO_LARGE, 0, NULL,
                       "this needs more than the %llu bytes that the daemon has for transfers; ask "
                       "for less at a time, or have --transfer-memory raised",
                       (unsigned long long)budget);
    }
    if (more && atomic_fetch_add(&x->server->transfer_bytes, more) + more > budget) {
        x->server->transfer_bytes -= more;
        return REFUSE(&x->problem, CODE_BUSY,
                      "too many large transfers are under way; try again shortly");
    }
    x->reserved += bytes;
    return true;
}

static void unreserve(exchange *x, uint64_t bytes)
{
    x->server->transfer_bytes -= counted(x->reserved) - counted(x->reserved - bytes);
    x->reserved -= bytes;
}

bool exchange_abandoned(const exchange *x)
{
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(x->connection, MHD_CONNECTION_INFO_CONNECTION_FD);
    struct pollfd watch = {.fd = info->connect_fd, .events = POLLRDHUP};
    return poll(&watch, 1, 0) > 0;
}

bool exchange_may_wait(const exchange *x)
{
    return !x->waiter.over && clock_steady() < x->waiter.deadline;
}

bool exchange_wait(exchange *x, const char *topic, route_handler *handler)
{
    snprintf(x->waiter.topic, sizeof x->waiter.topic, "%s", topic);
    x->handler = handler;
    x->waiting = true;
    return true;
}

bool exchange_move(exchange *x, lane where, route_handler *handler)
{
    x->lane = where;
    x->handler = handler;
    return true;
}

bool exchange_hand_over(exchange *x, lane where, void (*run)(void *x))
{
    http_server *server = x->server;
    server->suspended++;
    if (server->stopping) {
        server->suspended--;
        return false;
    }
    MHD_suspend_connection(x->connection);
    x->task = (task){.run = run, .context = x};
    task_queue_submit(server->lanes[where], &x->task);
    return true;
}

void exchange_resume(exchange *x)
{
    http_server *server = x->server;
    MHD_resume_connection(x->connection);
    server->suspended--;
}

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
        unreserve(x, parsing);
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

enum MHD_Result exchange_advance(void *server, struct MHD_Connection *connection, const char *path,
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

void exchange_end(void *server, struct MHD_Connection *connection, void **state,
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
    unreserve(x, x->reserved);
    x->server->exchanges--;
    free(x);
}

#include "http/exchange.h"

#include "base/clock.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>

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

void exchange_unreserve(exchange *x, uint64_t bytes)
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
    x->task = (task){.run = run, .context = x, .owner = x->caller.name};
    task_queue_submit(server->lanes[where], &x->task);
    return true;
}

void exchange_resume(exchange *x)
{
    http_server *server = x->server;
    MHD_resume_connection(x->connection);
    server->suspended--;
}

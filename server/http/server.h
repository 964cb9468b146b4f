/* The HTTP server, on libmicrohttpd.
 *
 * To follow a request: dispatch.c takes it in and moves it between threads, routes.c lists what it
 * can ask for, access.c decides whether it may, and a route_*.c file answers.
 */
#ifndef HTTP_SERVER_H
#define HTTP_SERVER_H

#include "http/listener.h"
#include "http/options.h"
#include "jobs/scheduler.h"

/* Takes over the listener's socket. The options' strings and the scheduler must outlive it. */
http_server *http_start(const http_options *options, const listener *on, scheduler *jobs,
                        problem_report *problem);

/* Call scheduler_stop first, which ends the waits. Replies under way get a moment to finish.
 * Accepts NULL. */
void http_stop(http_server *server);

#endif

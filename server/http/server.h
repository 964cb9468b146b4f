/* The HTTP server, on libmicrohttpd.
 *
 * To follow a request: exchange.c takes it in and moves it between threads, routes.c lists what it
 * can ask for, access.c decides whether it may, and a route_*.c file answers.
 */
#ifndef HTTP_SERVER_H
#define HTTP_SERVER_H

#include "http/listener.h"
#include "input/sample_input.h"
#include "jobs/scheduler.h"
#include "jobs/slurm.h"

typedef struct http_options {
    const char *tls_certificate, *tls_key; /* PEM text, or NULL */
    const char *scratch;                   /* a directory */
    bool public_read;
    int max_connections;
    int max_batch_jobs;
    int sampling_threads;
    double idle_seconds;
    double max_wait_seconds;
    uint64_t max_batch_bytes;
    uint64_t transfer_memory; /* for all the bodies and replies in flight */
    sample_limits samples;
    slurm_fleet *slurm; /* NULL if there is none */
} http_options;

typedef struct http_server http_server;

/* Takes over the listener's socket. The options' strings and the scheduler must outlive it. */
http_server *http_start(const http_options *options, const listener *on, scheduler *jobs,
                        problem_report *problem);

/* Call scheduler_stop first, which ends the waits. Replies under way get a moment to finish.
 * Accepts NULL. */
void http_stop(http_server *server);

#endif

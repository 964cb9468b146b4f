#include "http/server.h"

#include "base/clock.h"
#include "base/machine.h"
#include "http/dispatch.h"
#include "http/openapi.h"
#include "http/query.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define GRACE_SECONDS 2.0 /* for replies that are under way when the server stops */
#define POLL_SECONDS 0.005

enum {
    MAX_CONNECTION_THREADS = 4,
    READ_THREADS = 4,
    WRITE_THREADS = 12, /* mostly asleep: as many writes as this can share a commit */
    MIN_COMPUTE_THREADS = 4,
    SOLVE_THREADS = 2,
    CONNECTION_BUFFER_BYTES = 32 << 10
};

static void on_connection(void *context, struct MHD_Connection *connection, void **state,
                          enum MHD_ConnectionNotificationCode what)
{
    (void)connection;
    (void)state;
    ((http_server *)context)->connections += what == MHD_CONNECTION_NOTIFY_STARTED ? 1 : -1;
}

/* The arguments are left out, because they may quote a URL or a header. */
static void on_library_message(void *context, const char *format, va_list arguments)
{
    (void)arguments;
    LOG(((http_server *)context)->log, LOG_DEBUG, "libmicrohttpd", LOG_TEXT("message", format));
}

static bool start_daemon(http_server *server, int socket, problem_report *problem)
{
    const http_options *options = &server->options;
    const bool tls = options->tls_certificate != NULL;
    if (tls && MHD_is_feature_supported(MHD_FEATURE_TLS) != MHD_YES) {
        return PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL,
                       "this libmicrohttpd was built without HTTPS; use one built with GnuTLS, or "
                       "put the daemon behind a proxy");
    }
    const int threads = (int)fmin(fmin(machine_processors(), MAX_CONNECTION_THREADS),
                                  ceil(options->max_connections / 64.0));
    struct MHD_OptionItem settings[] = {
        {MHD_OPTION_LISTEN_SOCKET, socket, NULL},
        {MHD_OPTION_THREAD_POOL_SIZE, threads, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, options->max_connections, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, (intptr_t)ceil(options->idle_seconds), NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BUFFER_BYTES, NULL},
        {MHD_OPTION_UNESCAPE_CALLBACK, (intptr_t)query_unescape, NULL},
        {tls ? MHD_OPTION_HTTPS_MEM_CERT : MHD_OPTION_END, 0, (void *)options->tls_certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)options->tls_key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    const unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME |
                           MHD_USE_ERROR_LOG | (tls ? MHD_USE_TLS : 0);
    server->daemon =
        MHD_start_daemon(flags, 0, NULL, NULL, dispatch_advance, server, MHD_OPTION_EXTERNAL_LOGGER,
                         on_library_message, server, MHD_OPTION_NOTIFY_COMPLETED, dispatch_end,
                         server, MHD_OPTION_NOTIFY_CONNECTION, on_connection, server,
                         MHD_OPTION_ARRAY, settings, MHD_OPTION_END);
    return server->daemon ||
           PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot start the HTTP server%s",
                   tls ? "; check that --tls-cert and --tls-key are PEM files that belong together"
                       : "");
}

static bool start_lanes(http_server *server, problem_report *problem)
{
    const int threads[LANE_COUNT] = {
        [LANE_READ] = READ_THREADS,
        [LANE_WRITE] = WRITE_THREADS,
        [LANE_BULK] = 1,
        [LANE_SOLVE] = SOLVE_THREADS,
        [LANE_COMPUTE] = (int)fmax(MIN_COMPUTE_THREADS, machine_processors()),
    };
    for (lane each = 0; each < LANE_COUNT; each++) {
        const bool slow = each == LANE_SOLVE || each == LANE_COMPUTE;
        server->lanes[each] = task_queue_create(threads[each], slow);
        if (!server->lanes[each]) {
            return PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot start a thread");
        }
    }
    return true;
}

http_server *http_start(const http_options *options, const listener *on, scheduler *jobs,
                        problem_report *problem)
{
    http_server *server = calloc(1, sizeof *server);
    if (!server) {
        problem_out_of_memory(problem);
        return NULL;
    }
    server->options = *options;
    server->jobs = jobs;
    server->store = jobs->store;
    server->log = jobs->log;
    server->tokens_required = !on->loopback;
    server->openapi = openapi_bundle();
    server->shelf = file_shelf_create(options->transfer_memory / 4);
    for (int i = 0; i < CONSTRAINT_LOCKS; i++) {
        pthread_mutex_init(&server->constraint_locks[i], NULL);
    }
    if (!((server->openapi && server->shelf) || problem_out_of_memory(problem)) ||
        !start_lanes(server, problem) || !start_daemon(server, on->socket, problem)) {
        http_stop(server);
        return NULL;
    }
    return server;
}

void http_stop(http_server *server)
{
    if (!server) {
        return;
    }
    server->stopping = true;
    const double deadline = clock_steady() + GRACE_SECONDS;
    while (server->suspended > 0 || (server->exchanges > 0 && clock_steady() < deadline)) {
        clock_sleep(POLL_SECONDS);
    }
    if (server->daemon) {
        MHD_stop_daemon(server->daemon);
    }
    for (lane each = 0; each < LANE_COUNT; each++) {
        task_queue_free(server->lanes[each]);
    }
    for (int i = 0; i < CONSTRAINT_LOCKS; i++) {
        pthread_mutex_destroy(&server->constraint_locks[i]);
    }
    file_shelf_free(server->shelf);
    free(server->openapi);
    free(server);
}

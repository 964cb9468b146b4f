/* What the exchanges of one server share. Private to this directory. */
#ifndef HTTP_CONTEXT_H
#define HTTP_CONTEXT_H

#include "base/task_queue.h"
#include "http/metrics.h"
#include "http/server.h"

struct http_server {
    http_options options;
    scheduler *jobs;
    store *store;
    const logger *log;
    char *openapi;
    struct MHD_Daemon *daemon;
    task_queue *lanes[LANE_COUNT];

    atomic_bool tokens_required; /* once set, it stays */
    atomic_bool stopping;
    atomic_int connections, exchanges;
    atomic_int suspended; /* libmicrohttpd must not be stopped while there are any */
    _Atomic uint64_t transfer_bytes;
    request_metrics metrics;
};

#endif

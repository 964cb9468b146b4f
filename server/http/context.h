/* What the exchanges of one server share. Private to this directory. */
#ifndef HTTP_CONTEXT_H
#define HTTP_CONTEXT_H

#include "base/task_queue.h"
#include "http/file_shelf.h"
#include "http/listener.h"
#include "http/metrics.h"
#include "http/options.h"
#include "jobs/scheduler.h"

#include <microhttpd.h>

#if MHD_VERSION < 0x00097002
/* Callbacks returned int until 0.9.71. A negative member makes this type compatible with it. */
enum MHD_Result { RESULT_IS_INT = -1 };
#endif

enum { CONSTRAINT_LOCKS = 64 };

struct http_server {
    http_options options;
    scheduler *jobs;
    store *store;
    const logger *log;
    char *openapi;
    struct MHD_Daemon *daemon;
    task_queue *lanes[LANE_COUNT];
    file_shelf *shelf;
    pthread_mutex_t constraint_locks[CONSTRAINT_LOCKS]; /* chosen by the solution's id */

    atomic_bool tokens_required; /* once set, it stays */
    atomic_bool stopping;
    atomic_int connections, exchanges;
    atomic_int suspended; /* libmicrohttpd must not be stopped while there are any */
    _Atomic uint64_t transfer_bytes, constraints_computed;
    request_metrics metrics;
};

#endif

/* The worker's side of /v1/leases. Each function makes one call, which is safe to repeat. */
#ifndef WORKER_PROTOCOL_H
#define WORKER_PROTOCOL_H

#include "base/lease_terms.h"
#include "formats/documents/solution_id.h"
#include "worker/link.h"

typedef struct remote_lease {
    char id[LEASE_ID_SIZE]; /* "" if there is none */
    char solution[SOLUTION_ID_SIZE];
    punc_request request;
    double term_seconds; /* how long it lasts without a heartbeat */
    double time_limit_seconds;
} remote_lease;

/* How a solve ended. With neither a file nor an error other than PUNC_CANCELLED, its job goes back
 * in the queue. */
typedef struct solve_result {
    unsigned char *file;
    size_t size;
    punc_error error;
    punc_timing timing;
} solve_result;

/* The lease's id is "" if no job came within `wait_seconds`. */
link_result protocol_take(daemon_link *link, const char *worker, double wait_seconds,
                          remote_lease *taken, problem_report *problem);

/* `solving_seconds` is how much of the time limit is used, and `awaited_memory` the bytes that
 * the solve waits for, or 0. Updates the term, which a restart of the daemon may have changed. */
link_result protocol_heartbeat(daemon_link *link, const char *id, const punc_progress *progress,
                               double solving_seconds, uint64_t awaited_memory,
                               double *term_seconds, bool *cancelled, problem_report *problem);

link_result protocol_end(daemon_link *link, const char *id, const solve_result *result,
                         bool *recorded, problem_report *problem);

#endif

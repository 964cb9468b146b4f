/* Counting requests, for /metrics. */
#ifndef HTTP_METRICS_H
#define HTTP_METRICS_H

#include "http/route.h"

#include <stdatomic.h>
#include <stdint.h>

enum { STATUS_CLASSES = 6, DURATION_BUCKETS = 9 };

typedef struct route_metrics {
    _Atomic uint64_t by_status_class[STATUS_CLASSES];
    _Atomic uint64_t by_duration[DURATION_BUCKETS];
    _Atomic uint64_t microseconds;
} route_metrics;

typedef struct request_metrics {
    route_metrics routes[MAX_ROUTES];
    route_metrics unmatched;
} request_metrics;

/* `matched` may be NULL. */
void metrics_count_request(request_metrics *metrics, const route *matched, unsigned status,
                           double seconds);

#endif

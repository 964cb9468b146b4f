/* /metrics, in Prometheus's text format. No label holds anything that a user wrote. */
#include "http/metrics.h"

#include "base/machine.h"
#include "http/reply.h"
#include "http/routes.h"
#include "store/records.h"

#include <inttypes.h>

/* The last bucket has no bound. */
static const double bucket_bounds[DURATION_BUCKETS - 1] = {0.001, 0.005, 0.02, 0.1, 0.5, 2, 10, 60};

void metrics_count_request(request_metrics *metrics, const route *matched, unsigned status,
                           double seconds)
{
    route_metrics *counts = matched ? &metrics->routes[matched - routes] : &metrics->unmatched;
    int bucket = 0;
    while (bucket < DURATION_BUCKETS - 1 && seconds > bucket_bounds[bucket]) {
        bucket++;
    }
    counts->by_status_class[status / 100 % STATUS_CLASSES]++;
    counts->by_duration[bucket]++;
    counts->microseconds += (uint64_t)(1e6 * seconds);
}

static void declare(FILE *out, const char *name, const char *type, const char *help)
{
    fprintf(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

#define REQUESTS "punctured_http_requests_total"
#define DURATION "punctured_http_request_duration_seconds"

typedef void route_printer(FILE *out, const char *labels, const route_metrics *counts);

static void print_statuses(FILE *out, const char *labels, const route_metrics *counts)
{
    for (int class = 0; class < STATUS_CLASSES; class ++) {
        const uint64_t count = counts->by_status_class[class];
        if (count) {
            fprintf(out, REQUESTS "{%s,status=\"%dxx\"} %" PRIu64 "\n", labels, class, count);
        }
    }
}

static void print_durations(FILE *out, const char *labels, const route_metrics *counts)
{
    if (!counts->microseconds) {
        return;
    }
    uint64_t count = 0;
    for (int bucket = 0; bucket < DURATION_BUCKETS - 1; bucket++) {
        count += counts->by_duration[bucket];
        fprintf(out, DURATION "_bucket{%s,le=\"%g\"} %" PRIu64 "\n", labels, bucket_bounds[bucket],
                count);
    }
    count += counts->by_duration[DURATION_BUCKETS - 1];
    fprintf(out, DURATION "_bucket{%s,le=\"+Inf\"} %" PRIu64 "\n", labels, count);
    fprintf(out, DURATION "_sum{%s} %.6f\n", labels, 1e-6 * (double)counts->microseconds);
    fprintf(out, DURATION "_count{%s} %" PRIu64 "\n", labels, count);
}

static void print_routes(FILE *out, const request_metrics *metrics, route_printer *print)
{
    for (const route *each = routes; each->method; each++) {
        char labels[128];
        snprintf(labels, sizeof labels, "method=\"%s\",route=\"%s\"", each->method, each->pattern);
        print(out, labels, &metrics->routes[each - routes]);
    }
    print(out, "method=\"other\",route=\"other\"", &metrics->unmatched);
}

static void print_values(FILE *out, http_server *server, const store_totals *totals)
{
    scheduler *jobs = server->jobs;
    const scheduler_counters *counters = &jobs->counters;
    const struct {
        const char *name;
        double value;
        const char *help;
    } values[] = {
        {"punctured_jobs_submitted_total", (double)counters->submitted, "Jobs accepted."},
        {"punctured_cache_hits_total", (double)counters->cache_hits,
         "Jobs answered from the cache."},
        {"punctured_solves_succeeded_total", (double)counters->solves_succeeded,
         "Solves that gave a solution."},
        {"punctured_solves_failed_total", (double)counters->solves_failed, "Solves that failed."},
        {"punctured_solver_seconds_total", 1e-6 * (double)counters->solver_microseconds,
         "Time spent solving, on all workers."},
        {"punctured_leases_expired_total", (double)counters->leases_expired,
         "Leases whose remote worker fell silent."},
        {"punctured_damaged_solutions_total", (double)counters->damaged,
         "Reads that found a stored solution damaged."},
        {"punctured_constraints_computed_total", (double)server->constraints_computed,
         "Times that a solution's constraints were computed, and not found kept."},
        {"punctured_cache_evictions_total", (double)totals->evictions, "Solutions evicted."},
        {"punctured_cache_solutions", (double)totals->solutions, "Solutions in the cache."},
        {"punctured_cache_bytes", (double)totals->bytes, "Size of the cached solutions."},
        {"punctured_cache_capacity_bytes", (double)jobs->options.cache_bytes,
         "Size past which solutions are evicted."},
        {"punctured_workers", jobs->options.workers, "Local workers."},
        {"punctured_local_solves", (double)totals->local_leases, "Solves running in the daemon."},
        {"punctured_solver_memory_bytes",
         (double)(jobs->memory.total - memory_budget_room(&jobs->memory, MEMORY_LAST_PLACE)),
         "Memory held by the daemon's solves and derivatives."},
        {"punctured_remote_solves", (double)totals->remote_leases, "Solves leased to workers."},
        {"punctured_waiters", waiters_count(jobs->waiters), "Clients in a long poll."},
        {"punctured_connections", server->connections, "Open connections."},
        {"punctured_transfer_bytes", (double)server->transfer_bytes,
         "Memory held by large bodies and replies."},
        {"process_resident_memory_bytes", (double)machine_resident_memory(), "Resident memory."},
    };
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        const char *name = values[i].name;
        declare(out, name, strstr(name, "_total") ? "counter" : "gauge", values[i].help);
        fprintf(out, "%s %.15g\n", name, values[i].value);
    }
}

bool get_metrics(exchange *x)
{
    store_totals totals;
    draft d;
    if (!records_totals(x->server->store, &totals, &x->problem) || !draft_open(x, &d)) {
        return false;
    }
    declare(d.stream, "punctured_build_info", "gauge", "Always 1.");
    fprintf(d.stream, "punctured_build_info{version=\"%s\",solver_revision=\"%d\"} 1\n",
            PUNC_VERSION, PUNC_SOLVER_REVISION);
    declare(d.stream, "punctured_jobs", "gauge", "Jobs on record.");
    for (job_state state = 0; state < JOB_STATE_COUNT; state++) {
        fprintf(d.stream, "punctured_jobs{state=\"%s\"} %" PRId64 "\n", job_state_name(state),
                totals.jobs[state]);
    }
    print_values(d.stream, x->server, &totals);
    declare(d.stream, REQUESTS, "counter", "Requests answered.");
    print_routes(d.stream, &x->server->metrics, print_statuses);
    declare(d.stream, DURATION, "histogram", "From the first header to the last byte, with waits.");
    print_routes(d.stream, &x->server->metrics, print_durations);
    return reply_draft(x, true, MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8", &d);
}

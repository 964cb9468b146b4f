/* What the daemon says of itself: /healthz, /v1/access, /v1/info and /v1/openapi.json. */
#include "base/clock.h"
#include "formats/tracks/track.h"
#include "http/body.h"
#include "http/openapi.h"
#include "http/proxy.h"
#include "http/reply.h"
#include "http/routes.h"
#include "store/records.h"

bool get_health(exchange *x)
{
    static const char healthy[] = "{\"status\":\"ok\"}";
    return reply_constant(x, MEDIA_JSON, healthy, strlen(healthy));
}

bool get_openapi(exchange *x)
{
    const char *text = x->server->openapi;
    char prefix[PREFIX_SIZE];
    proxy_prefix(x, prefix);
    return prefix[0] ? reply_text(x, MHD_HTTP_OK, MEDIA_JSON, openapi_under(text, prefix))
                     : reply_constant(x, MEDIA_JSON, text, strlen(text));
}

static json_t *access_of(const http_server *server, bool tokens_required)
{
    return json_pack("{sb sb}", "tokens_required", tokens_required, "public_read",
                     server->options.public_read);
}

bool get_access(exchange *x)
{
    identity nobody;
    bool required = x->server->tokens_required;
    return (required || tokens_identify(x->server->store, NULL, &nobody, &required, &x->problem)) &&
           reply_json(x, MHD_HTTP_OK, access_of(x->server, required));
}

static json_t *limits_of(const http_options *http, const scheduler_options *jobs)
{
    const struct {
        const char *name;
        uint64_t value;
    } counts[] = {
        {"body_bytes", SUBMISSION_MAX_BYTES},
        {"batch_jobs", http->max_batch_jobs},
        {"batch_bytes", http->max_batch_bytes},
        {"track_bytes", TRACK_MAX_BYTES},
        {"punctures", PUNC_MAX_HOLES},
        {"label_bytes", SUBMISSION_MAX_LABEL_BYTES},
        {"json_points", http->samples.json_points},
        {"binary_points", http->samples.binary_points},
        {"json_grid_values", http->samples.json_values},
        {"binary_grid_bytes", http->samples.binary_bytes},
        {"solution_upload_bytes", MAX_SOLUTION_UPLOAD_BYTES},
        {"queued_jobs", jobs->max_queued},
        {"attempts", jobs->max_attempts},
        {"connections", http->max_connections},
        {"waiters", jobs->max_waiters},
        {"solver_memory_bytes", jobs->solver_memory},
        {"transfer_memory_bytes", http->transfer_memory},
        {"cache_bytes", jobs->cache_bytes},
    };
    json_t *limits = json_pack(
        "{s[iii] sf sf sf sf sf}", "resolution", PUNC_MAX_RESOLUTION, PUNC_MAX_RESOLUTION,
        PUNC_MAX_AZIMUTHAL_RESOLUTION, "wait_seconds", http->max_wait_seconds, "job_seconds",
        jobs->job_seconds, "idle_seconds", http->idle_seconds, "lease_seconds", jobs->lease_seconds,
        "job_retention_seconds", jobs->retention_seconds);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        json_object_set_new(limits, counts[i].name, json_integer((json_int_t)counts[i].value));
    }
    return limits;
}

static json_t *slurm_of(slurm_fleet *fleet)
{
    if (!fleet) {
        return json_null();
    }
    const slurm_status status = slurm_read_status(fleet);
    json_t *error = !status.failures ? json_null()
                                     : json_pack("{ss si ss ss}", "detail", status.error.detail,
                                                 "failures", status.failures, "failed_at",
                                                 clock_format(status.failed_at).text, "retry_at",
                                                 clock_format(status.retry_at).text);
    return json_pack("{si si si si ss? so}", "max_workers", status.options->max_workers, "cpus",
                     status.options->cpus, "running", status.running, "pending", status.pending,
                     "pending_reason", status.pending_reason[0] ? status.pending_reason : NULL,
                     "error", error);
}

bool get_info(exchange *x)
{
    const http_server *server = x->server;
    store_totals totals;
    if (!records_totals(server->store, &totals, &x->problem)) {
        return false;
    }
    /* clang-format off */
    return reply_json(x, MHD_HTTP_OK, json_pack(
        "{ss ss si si s{ss? ss} so s{sI sI} s{si sI sI} so s{sI sI} so}",
        "name", "punctured",
        "version", PUNC_VERSION,
        "solver_revision", PUNC_SOLVER_REVISION,
        "format_version", PUNC_FORMAT_VERSION,
        "caller",
            "name", x->caller.name[0] ? x->caller.name : NULL,
            "role", role_name(x->caller.role),
        "access", access_of(server, server->tokens_required),
        "queue",
            "queued", (json_int_t)totals.jobs[JOB_QUEUED],
            "running", (json_int_t)totals.jobs[JOB_RUNNING],
        "workers",
            "local", server->jobs->options.workers,
            "local_solves", (json_int_t)totals.local_leases,
            "remote_solves", (json_int_t)totals.remote_leases,
        "slurm", slurm_of(server->options.slurm),
        "cache",
            "solutions", (json_int_t)totals.solutions,
            "bytes", (json_int_t)totals.bytes,
        "limits", limits_of(&server->options, &server->jobs->options)));
    /* clang-format on */
}

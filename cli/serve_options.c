#include "cli/serve_options.h"

#include "base/machine.h"
#include "cli/commands.h"
#include "formats/grids/sample_input.h"

#include <stdlib.h>

#define KIB UINT64_C(1024)
#define MIB (KIB * KIB)
#define GIB (KIB * MIB)
#define HOUR 3600.0
#define DAY (24 * HOUR)

static serve_options defaults(void)
{
    return (serve_options){
        .listen = "127.0.0.1:8787",
        .data = {.create = true, .exclusive = true},
        .jobs = {.workers = machine_processors(),
                 .max_queued = 100000,
                 .max_waiters = 1000,
                 .max_attempts = 5,
                 .job_seconds = HOUR,
                 .lease_seconds = 60,
                 .retention_seconds = 30 * DAY,
                 .solver_memory = machine_memory() / 2 / MIB * MIB,
                 .cache_bytes = 50 * GIB},
        .http = {.max_connections = 4096,
                 .max_batch_jobs = 10000,
                 .sampling_threads = machine_processors(),
                 .idle_seconds = 60,
                 .max_wait_seconds = 300,
                 .max_batch_bytes = 16 * MIB,
                 .transfer_memory =
                     machine_memory() / 4 < GIB ? machine_memory() / 4 / MIB * MIB : GIB,
                 .samples = SAMPLE_DEFAULT_LIMITS},
        .slurm = {.max_workers = 8,
                  .cpus = 1,
                  .time_seconds = 2 * HOUR,
                  .output = "/dev/null",
                  .idle_seconds = 60,
                  .poll_seconds = 30},
    };
}

/* A job that outlasts its worker goes back in the queue, so it would be started again for ever. */
static bool check_slurm(const serve_options *o)
{
    return (!o->slurm.url || options_check_url("--slurm-url", o->slurm.url)) &&
           (o->slurm.time_seconds > o->jobs.job_seconds ||
            complain(false,
                     "a worker must outlast its longest solve; raise --slurm-time (%g s) or lower "
                     "--max-job-time (%g s)",
                     o->slurm.time_seconds, o->jobs.job_seconds));
}

bool serve_options_parse(serve_options *o, invocation *call)
{
    *o = defaults();
    scheduler_options *jobs = &o->jobs;
    http_options *http = &o->http;
    slurm_options *slurm = &o->slurm;
    const char *level = NULL;
    const option_spec options[] = {
        TEXT("listen", &o->listen, "HOST:PORT", "Beyond loopback, tokens are required."),
        data_option(&o->data),
        COUNT("workers", &jobs->workers, 0, 1024, "Solves at once in the daemon; 0 only queues.",
              .by_machine = true),
        FLAG("public-read", &http->public_read, "Let anyone read without a token."),
        TEXT("tls-cert", &o->tls_certificate_path, "FILE", "Serve HTTPS with this PEM chain."),
        TEXT("tls-key", &o->tls_key_path, "FILE", "The certificate's private key."),
        log_level_option(&level),
        FLAG("no-wal", &o->data.no_wal, "Use a rollback journal, as a network disk needs."),
        SIZE("cache-size", &jobs->cache_bytes, KIB, "Evict the least recently used past this."),
        TIME("job-retention", &jobs->retention_seconds, 1, 36500 * DAY,
             "Keep the record of a job this long after it ends."),
        SIZE("solver-memory", &jobs->solver_memory, MIB, "Memory for all local solves together.",
             .by_machine = true),
        SIZE("transfer-memory", &http->transfer_memory, 2 * MIB,
             "Memory for all large bodies and replies in flight.", .by_machine = true),
        TEXT("scratch", &http->scratch, "DIR",
             "For temporary files; by default TMPDIR, /var/tmp or the data's."),
        COUNT("sampling-threads", &http->sampling_threads, 1, 1024, "Threads for one large grid.",
              .by_machine = true),
        TIME("max-job-time", &jobs->job_seconds, 0.001, 365 * DAY, "The longest solve."),
        COUNT("max-attempts", &jobs->max_attempts, 1, 1000,
              "Fail a job whose daemon or worker has died under it this often."),
        TIME("lease-time", &jobs->lease_seconds, 0.1, DAY,
             "Take a job back from a remote worker that is silent this long."),
        COUNT("max-queue", &jobs->max_queued, 1, 1e9, "Jobs in the queue."),
        COUNT("max-connections", &http->max_connections, 1, 1e6, "Open connections."),
        COUNT("max-waiters", &jobs->max_waiters, 0, 1e6, "Clients in a long poll."),
        TIME("max-wait", &http->max_wait_seconds, 0, DAY, "The longest long poll."),
        TIME("idle-timeout", &http->idle_seconds, 1, DAY, "Close a connection idle this long."),
        COUNT("max-batch-jobs", &http->max_batch_jobs, 1, 1e6, "Jobs in a batch."),
        SIZE("max-batch-size", &http->max_batch_bytes, KIB, "The body of a batch."),
        SIZE("max-grid-size", &http->samples.binary_bytes, KIB, "A grid in a binary format."),
        FLAG("slurm", &o->use_slurm, "Start workers through Slurm as the queue grows."),
        COUNT("slurm-workers", &slurm->max_workers, 1, SLURM_MAX_WORKERS, "Slurm jobs at most."),
        TEXT("slurm-partition", &slurm->partition, "NAME", "Their partition."),
        TEXT("slurm-account", &slurm->account, "NAME", "The account to charge."),
        COUNT("slurm-cpus", &slurm->cpus, 1, 1024, "CPUs, and so solves at once, for each."),
        SIZE("slurm-memory", &slurm->memory, MIB, "Memory for each; by default the site's."),
        TIME("slurm-time", &slurm->time_seconds, 60, 365 * DAY, "The time limit of each."),
        TIME("slurm-idle-time", &slurm->idle_seconds, 0, DAY, "Each ends when idle this long."),
        TIME("slurm-poll-time", &slurm->poll_seconds, 0.1, HOUR, "Between calls of squeue."),
        TEXT("slurm-url", &slurm->url, "URL", "How nodes reach the daemon; by default --listen."),
        TEXT("slurm-program", &slurm->program, "FILE", "punctured on the nodes; by default this."),
        TEXT("slurm-ca-file", &slurm->ca_file, "FILE", "The workers' --ca-file, on the nodes."),
        TEXT("slurm-output", &slurm->output, "PATTERN", "For their logs, as in sbatch --output."),
        {0}};
    const command_spec command = {
        .name = "serve",
        .description = "Runs the daemon, until SIGTERM or Ctrl-C. A SIZE takes K, M, G or T, and a "
                       "TIME s, m, h or d.",
        .options = options};
    if (!options_parse(&command, call)) {
        return false;
    }
    if (!o->tls_certificate_path != !o->tls_key_path) {
        return complain(false, "--tls-cert and --tls-key go together; give both");
    }
    return options_log_level(level, &o->log_level) && (!o->use_slurm || check_slurm(o));
}

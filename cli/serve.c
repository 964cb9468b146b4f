/* punctured serve: puts the store, the scheduler and the HTTP server together. */
#include "cli/commands.h"

#include "base/machine.h"
#include "cli/serve_options.h"
#include "cli/serve_slurm.h"
#include "cli/signals.h"
#include "store/tokens.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { SPARE_DESCRIPTORS = 256 }; /* for the database's connections, and the like */

typedef struct service {
    logger log;
    char *tls_certificate, *tls_key;
    store *store;
    listener listener;
    scheduler *jobs;
    slurm_defaults slurm_defaults;
    slurm_fleet *slurm;
    http_server *http;
} service;

static bool read_pem(const char *path, char **text, problem_report *problem)
{
    if (!path) {
        return true;
    }
    size_t capacity = 0;
    errno = ENODATA;
    FILE *file = fopen(path, "re");
    const bool ok =
        (file && getdelim(text, &capacity, '\0', file) > 0) ||
        PROBLEM(problem, PROBLEM_INVALID, 0, NULL, "cannot read %s: %s", path, strerror(errno));
    if (file) {
        fclose(file);
    }
    return ok;
}

/* Raises the limit on open files as far as is needed, or else allows fewer connections. */
static void fit_connections(http_options *http, const logger *log)
{
    const rlim_t wanted = (rlim_t)http->max_connections + SPARE_DESCRIPTORS;
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_cur >= wanted) {
        return;
    }
    files.rlim_cur = wanted < files.rlim_max ? wanted : files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    if (files.rlim_cur < wanted) {
        const int allowed = (int)files.rlim_cur;
        const int room =
            allowed > 2 * SPARE_DESCRIPTORS ? allowed - SPARE_DESCRIPTORS : allowed / 2;
        http->max_connections = room < http->max_connections ? room : http->max_connections;
        LOG(log, LOG_WARNING, "few_open_files_allowed",
            LOG_NUMBER("max_connections", http->max_connections));
    }
}

/* Apart from the data if possible, so that grids neither fill that disk nor need room on it. */
static bool choose_scratch(http_options *http, const store *s, problem_report *problem)
{
    const char *temporary = getenv("TMPDIR");
    temporary = temporary && *temporary ? temporary : "/var/tmp";
    if (!http->scratch) {
        http->scratch = access(temporary, W_OK | X_OK) == 0 ? temporary : store_directory(s);
    }
    return access(http->scratch, W_OK | X_OK) == 0 ||
           PROBLEM_IN_FIELD(problem, "--scratch", "cannot write in %s: %s", http->scratch,
                            strerror(errno));
}

/* The daemon is never open to a network. */
static bool close_to_strangers(store *s, problem_report *problem)
{
    identity nobody;
    bool required = false;
    char token[TOKEN_SIZE];
    if (!tokens_identify(s, NULL, &nobody, &required, problem) ||
        (!required && !tokens_create(s, "admin", ROLE_ADMIN, token, problem))) {
        return false;
    }
    if (!required) {
        printf("Beyond loopback, every client needs a token. This one is shown only now.\n"
               "Admin token: %s\n",
               token);
        fflush(stdout);
    }
    return true;
}

static bool start(service *running, serve_options *o, problem_report *problem)
{
    if (!read_pem(o->tls_certificate_path, &running->tls_certificate, problem) ||
        !read_pem(o->tls_key_path, &running->tls_key, problem) ||
        !choose_scratch(&o->http, running->store, problem) ||
        !listener_open(o->listen, &running->listener, problem) ||
        (!running->listener.loopback && !close_to_strangers(running->store, problem)) ||
        (o->use_slurm && !serve_slurm_prepare(o, &running->listener, running->store,
                                              &running->slurm_defaults, problem))) {
        return false;
    }
    fit_connections(&o->http, &running->log);
    /* Waiters must leave some connections for everyone else. */
    const int most_waiters = o->http.max_connections - o->http.max_connections / 4;
    o->jobs.max_waiters = o->jobs.max_waiters < most_waiters ? o->jobs.max_waiters : most_waiters;
    o->http.tls_certificate = running->tls_certificate;
    o->http.tls_key = running->tls_key;

    scheduler_options jobs = o->jobs;
    jobs.expects_remote_workers = o->use_slurm;
    running->jobs = scheduler_create(&jobs, running->store, &running->log, problem);
    if (!running->jobs ||
        (o->use_slurm && !(running->slurm = slurm_start(&o->slurm, running->jobs, problem)))) {
        return false;
    }
    o->http.slurm = running->slurm;
    running->http = http_start(&o->http, &running->listener, running->jobs, problem);
    return running->http != NULL;
}

static void announce(const service *running, const serve_options *o)
{
    char url[128];
    snprintf(url, sizeof url, "%s://%s", running->tls_key ? "https" : "http",
             running->listener.address);
    LOG(&running->log, LOG_INFO, "started", LOG_TEXT("version", PUNC_VERSION), LOG_TEXT("url", url),
        LOG_TEXT("data", o->data.directory), LOG_NUMBER("workers", o->jobs.workers));
    if (!store_uses_wal(running->store) && !o->data.no_wal) {
        LOG(&running->log, LOG_WARNING, "network_disk",
            LOG_TEXT("detail", "the data is on a network disk, where reads must wait for writes; "
                               "put --data on a local disk if you can"));
    }
    if (o->slurm.loopback_only) {
        LOG(&running->log, LOG_WARNING, "slurm_on_loopback",
            LOG_TEXT("detail", "only Slurm nodes on this very machine can reach the daemon; for "
                               "others, use --listen 0.0.0.0:PORT"));
    }
    printf("punctured is listening on %s\n", url);
    fflush(stdout);
}

static void stop(service *running)
{
    if (running->jobs) {
        scheduler_stop(running->jobs);
    }
    http_stop(running->http);
    slurm_free(running->slurm);
    scheduler_free(running->jobs);
    store_close(running->store);
    free(running->tls_certificate);
    free(running->tls_key);
}

int command_serve(invocation *call)
{
    serve_options options;
    if (!serve_options_parse(&options, call)) {
        return call->status;
    }
    signals_prepare();
    service running = {.log = {stderr, options.log_level}, .store = open_data(&options.data)};
    if (!running.store) {
        return EXIT_FAILURE;
    }
    problem_report problem;
    const bool ok = start(&running, &options, &problem);
    if (ok) {
        announce(&running, &options);
        const int number = signals_wait();
        LOG(&running.log, LOG_INFO, "stopping",
            LOG_TEXT("signal", number == SIGINT ? "SIGINT" : "SIGTERM"));
    }
    stop(&running);
    char note[MACHINE_NOTE_SIZE];
    return ok ? EXIT_SUCCESS
              : complain(EXIT_FAILURE, "%s%s", problem.detail, machine_limit_note(note));
}

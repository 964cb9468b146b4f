/* punctured worker: solves jobs for a daemon elsewhere. */
#include "worker/worker.h"
#include "base/machine.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "cli/user_files.h"
#include "formats/text/text_decode.h"
#include "store/tokens.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define MIB 0x1p20
#define YEAR (365 * 86400.0)
#define BLANKS " \t\r\n"

enum { MAX_SOLVES = 1024, MAX_TOKEN_FILE_BYTES = 4096 };

typedef struct worker_settings {
    worker_options worker;
    const char *token_file;
    log_level log_level;
    char name[STORE_NAME_SIZE];
    char token[2 * TOKEN_SIZE];
} worker_settings;

/* 0 if it is not set. */
static double slurm_number(const char *variable)
{
    const char *text = getenv(variable);
    return text ? fmax(strtod(text, NULL), 0) : 0;
}

/* Not every site confines a job to its allocation, so Slurm's word counts for more. */
static void fit_allocation(worker_options *options)
{
    const double cpus = slurm_number("SLURM_CPUS_ON_NODE");
    const double mebibytes =
        fmax(slurm_number("SLURM_MEM_PER_NODE"), cpus * slurm_number("SLURM_MEM_PER_CPU"));
    const double machine = (double)machine_memory() / MIB;
    options->solves = machine_affordable(fmin(cpus >= 1 ? cpus : machine_processors(), MAX_SOLVES));
    options->solver_memory =
        (uint64_t)(MIB * ceil(mebibytes > 0 ? 0.75 * fmin(mebibytes, machine) : machine / 2));
}

/* HOST:PID, or NODE:PID:JOB under Slurm. */
static void choose_name(char name[STORE_NAME_SIZE])
{
    char host[HOST_NAME_MAX + 1] = "";
    gethostname(host, sizeof host - 1);
    const char *node = getenv("SLURMD_NODENAME"), *job = getenv("SLURM_JOB_ID");
    snprintf(name, STORE_NAME_SIZE, "%.64s:%d%s%.20s", node ? node : host, (int)getpid(),
             job ? ":" : "", job ? job : "");
}

static bool accept_token(worker_settings *settings, const char *text, const char *source)
{
    text += strspn(text, BLANKS);
    size_t length = 0;
    while (isgraph((unsigned char)text[length])) {
        length++;
    }
    if (length == 0 || length >= sizeof settings->token ||
        text[length + strspn(text + length, BLANKS)]) {
        return complain(false, "%s should hold one token, as `punctured token create` prints it",
                        source);
    }
    memcpy(settings->token, text, length);
    settings->worker.daemon.token = settings->token;
    return true;
}

/* There is no option for the token itself, because other users can read a command line. */
static bool read_token(worker_settings *settings)
{
    if (!settings->token_file) {
        const char *variable = getenv("PUNCTURED_TOKEN");
        return !variable || !*variable || accept_token(settings, variable, "PUNCTURED_TOKEN");
    }
    input_file file;
    problem_report problem;
    bool ok = input_file_read(&file, settings->token_file, MAX_TOKEN_FILE_BYTES);
    char *text = ok ? text_decode(file.bytes, file.size, NULL, &problem) : NULL;
    ok = ok && accept_token(settings, text ? text : "", file.name);
    free(text);
    input_file_close(&file);
    return ok;
}

static bool parse(worker_settings *settings, invocation *call)
{
    worker_options *o = &settings->worker;
    const char *level = NULL;
    const option_spec options[] = {
        TEXT("url", &o->daemon.url, "URL", "The daemon."),
        TEXT("token-file", &settings->token_file, "FILE",
             "Holds the token, in place of PUNCTURED_TOKEN."),
        TEXT("ca-file", &o->daemon.ca_file, "FILE",
             "For HTTPS, trust these PEM certificates instead of the system's."),
        COUNT("solves", &o->solves, 1, MAX_SOLVES, "Solves at once.", .by_machine = true),
        SIZE("solver-memory", &o->solver_memory, MIB, "Memory for all solves together.",
             .by_machine = true),
        TIME("idle-time", &o->idle_seconds, 0, 100 * YEAR, "Exit after this long without a job."),
        TIME("retry-time", &o->retry_seconds, 0, 100 * YEAR,
             "Give up on a daemon that is away this long."),
        log_level_option(&level),
        {0}};
    const command_spec command = {
        .name = "worker",
        .description = "Solves jobs for a daemon, with the worker token in PUNCTURED_TOKEN, until "
                       "it is idle.\nSIGTERM or Ctrl-C gives its jobs back.",
        .options = options};
    if (!options_parse(&command, call)) {
        return false;
    }
    return options_check_url("--url", o->daemon.url) &&
           options_log_level(level, &settings->log_level) && read_token(settings);
}

static void wake_main_thread(void)
{
    kill(getpid(), SIGTERM);
}

int command_worker(invocation *call)
{
    worker_settings settings = {.worker = {.daemon.url = "http://127.0.0.1:8787",
                                           .name = settings.name,
                                           .idle_seconds = 60,
                                           .retry_seconds = 300,
                                           .on_end = wake_main_thread}};
    const worker_options *options = &settings.worker;
    fit_allocation(&settings.worker);
    choose_name(settings.name);
    if (!parse(&settings, call)) {
        return call->status;
    }
    signals_prepare();
    const logger log = {stderr, settings.log_level};
    LOG(&log, LOG_INFO, "started", LOG_TEXT("version", PUNC_VERSION),
        LOG_TEXT("worker", options->name), LOG_NUMBER("solves", options->solves),
        LOG_NUMBER("solver_memory_bytes", options->solver_memory));
    problem_report problem;
    worker *running = worker_start(options, &log, &problem);
    if (!running) {
        return complain(EXIT_FAILURE, "%s", problem.detail);
    }
    signals_wait();
    const int status = worker_finish(running, &problem);
    return status ? complain(status, "%s", problem.detail) : EXIT_SUCCESS;
}

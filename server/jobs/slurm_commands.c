#include "jobs/slurm_commands.h"

#include "base/process.h"
#include "formats/text/text.h"
#include "formats/text/utf8.h"
#include "jobs/worker_exit.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define COMMAND_SECONDS 60.0

/* The whole batch script. All else reaches the worker as variables, which a shell does not parse
 * and which, unlike a command line, other users cannot read. */
#define SCRIPT "exec \"$PUNCTURED_PROGRAM\" worker"

enum { SHELL_CANNOT_RUN = 126, SHELL_NOT_FOUND = 127 };

/* A list of strings that ends with NULL. */
typedef struct word_list {
    char **words;
    size_t count;
    bool broken; /* memory ran out */
} word_list;

typedef struct command {
    word_list arguments, environment;
} command;

__attribute__((format(printf, 2, 3))) static void add(word_list *list, const char *format, ...)
{
    char **grown = realloc(list->words, (list->count + 2) * sizeof *grown);
    if (!grown) {
        list->broken = true;
        return;
    }
    list->words = grown;
    va_list values;
    va_start(values, format);
    const bool ok = vasprintf(&grown[list->count], format, values) >= 0;
    va_end(values);
    list->broken |= !ok;
    list->count += ok;
    grown[list->count] = NULL;
}

static void add_if_given(word_list *list, const char *name, const char *value)
{
    if (value && *value) {
        add(list, "%s=%s", name, value);
    }
}

static void free_words(word_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->words[i]);
    }
    free(list->words);
}

/* `prefixes` ends with NULL. */
static bool starts_with_any(const char *text, const char *const *prefixes)
{
    while (*prefixes && strncmp(text, *prefixes, strlen(*prefixes)) != 0) {
        prefixes++;
    }
    return *prefixes != NULL;
}

/* The daemon's environment goes on, so that SBATCH_QOS or a module's LD_LIBRARY_PATH works. Left
 * out are its own settings, what would hide jobs from squeue and scancel, and what would change
 * how many jobs sbatch makes or when it returns. */
static command begin(const char *program)
{
    static const char *const withheld[] = {
        "PUNCTURED_",   "SQUEUE_",        "SCANCEL_",  "SBATCH_ARRAY_",
        "SBATCH_WAIT=", "SLURM_MEM_PER_", "no_proxy=", NULL};
    command made = {0};
    add(&made.arguments, "%s", program);
    for (char **variable = environ; *variable; variable++) {
        if (!starts_with_any(*variable, withheld)) {
            add(&made.environment, "%s", *variable);
        }
    }
    add(&made.environment, "no_proxy=*"); /* a site's web proxy must not see the token */
    return made;
}

static bool refuse(const char *program, process_result *result, problem_report *problem)
{
    char *text = result->errors;
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == '\n') {
        text[--length] = '\0';
    }
    for (char *end = text; (end = strchr(end, '\n'));) {
        *end = ' ';
    }
    return strncmp(text, program, strlen(program)) == 0
               ? PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "%s", text)
               : PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "%s failed: %s", program,
                         *text ? text : "it gave no reason");
}

/* Takes over the command. Returns its output, to release with free(), or NULL. */
static char *run(const slurm_site *site, command *c, problem_report *problem)
{
    process_result result = {0};
    bool ok = (!c->arguments.broken && !c->environment.broken) || problem_out_of_memory(problem);
    if (ok) {
        const char *program = c->arguments.words[0];
        const process_order order = {(const char *const *)c->arguments.words,
                                     (const char *const *)c->environment.words, COMMAND_SECONDS,
                                     &site->stopping};
        const int failure = process_run(&order, &result);
        ok = failure == ETIMEDOUT ? PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL,
                                            "%s gave no answer in %g s", program, COMMAND_SECONDS)
             : failure ? PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot run %s: %s", program,
                                 strerror(failure))
                       : result.status == 0 || refuse(program, &result, problem);
    }
    free_words(&c->arguments);
    free_words(&c->environment);
    free(result.errors);
    if (!ok) {
        free(result.output);
    }
    return ok ? result.output : NULL;
}

bool slurm_submit(const slurm_site *site, slurm_job *job, const char *token,
                  problem_report *problem)
{
    const slurm_options *o = &site->options;
    command sbatch = begin("sbatch");
    word_list *arguments = &sbatch.arguments, *environment = &sbatch.environment;
    add(arguments, token ? "--parsable" : "--test-only");
    add(arguments, "--job-name=%s", job->name);
    add(arguments, "--nodes=1");
    add(arguments, "--ntasks=1");
    add(arguments, "--cpus-per-task=%d", o->cpus);
    add(arguments, "--time=%.0f", ceil(o->time_seconds / 60));
    if (o->memory) {
        add(arguments, "--mem=%.0fM", ceil((double)o->memory / 0x1p20));
    }
    add_if_given(arguments, "--partition", o->partition);
    add_if_given(arguments, "--account", o->account);
    add_if_given(arguments, "--output", o->output);
    add(arguments, "--no-requeue");
    add(arguments, "--export=ALL");
    add(arguments, "--wrap=" SCRIPT);
    add_if_given(environment, "PUNCTURED_PROGRAM", o->program);
    add_if_given(environment, "PUNCTURED_URL", o->url);
    add_if_given(environment, "PUNCTURED_CA_FILE", o->ca_file);
    add_if_given(environment, "PUNCTURED_TOKEN", token);
    add(environment, "PUNCTURED_SOLVES=%d", o->cpus);
    add(environment, "PUNCTURED_IDLE_TIME=%g", o->idle_seconds);

    char *output = run(site, &sbatch, problem);
    job->refused = !output;
    if (!output) {
        return false;
    }
    snprintf(job->id, sizeof job->id, "%.*s", (int)strspn(output, "0123456789"), output);
    job->state = SLURM_PENDING;
    free(output);
    return true;
}

static slurm_state state_named(const char *name)
{
    static const struct {
        const char *name;
        slurm_state state;
    } states[] = {
        {"PENDING", SLURM_PENDING},       {"COMPLETED", SLURM_COMPLETED},
        {"CANCELLED", SLURM_ENDED},       {"TIMEOUT", SLURM_ENDED},
        {"PREEMPTED", SLURM_ENDED},       {"DEADLINE", SLURM_ENDED},
        {"FAILED", SLURM_FAILED},         {"NODE_FAIL", SLURM_FAILED},
        {"BOOT_FAIL", SLURM_FAILED},      {"OUT_OF_MEMORY", SLURM_FAILED},
        {"REQUEUED", SLURM_PENDING},      {"REQUEUE_HOLD", SLURM_PENDING},
        {"RESV_DEL_HOLD", SLURM_PENDING}, {"SPECIAL_EXIT", SLURM_PENDING},
    };
    for (size_t i = 0; i < sizeof states / sizeof *states; i++) {
        if (strcmp(name, states[i].name) == 0) {
            return states[i].state;
        }
    }
    return SLURM_RUNNING;
}

/* Each column is wider than what it holds, so blanks separate them. */
#define COLUMNS "name:40,jobid:24,state:24,exit_code:16,reason:63"

/* Before Slurm 23.02, squeue prints the status as wait() gives it. Since then it is STATUS:SIGNAL.
 */
static void read_exit_code(const char *text, slurm_job *job)
{
    char *rest = NULL;
    const int first = (int)strtol(text, &rest, 10);
    if (*rest == ':') {
        job->exit_status = first;
        job->signal = (int)strtol(rest + 1, NULL, 10);
    } else {
        job->exit_status = WIFEXITED(first) ? WEXITSTATUS(first) : 0;
        job->signal = WIFSIGNALED(first) ? WTERMSIG(first) : 0;
    }
}

/* A federation lists a job on each of its clusters, as REVOKED on those that did not take it. */
static void read_row(const char *line, slurm_job *jobs, int count)
{
    slurm_job row = {0};
    char name[40], status[16];
    if (sscanf(line, "%39s %23[0-9] %23s %15s %63[^,]", name, row.id, row.state_name, status,
               row.reason) < 4 ||
        strcmp(row.state_name, "REVOKED") == 0) {
        return;
    }
    for (size_t end = strlen(row.reason); end > 0 && row.reason[end - 1] == ' ';) {
        row.reason[--end] = '\0';
    }
    utf8_sanitize(row.reason);
    row.state = state_named(row.state_name);
    read_exit_code(status, &row);
    for (slurm_job *job = jobs; job < jobs + count; job++) {
        if (strcmp(job->name, name) == 0) {
            memcpy(row.name, job->name, sizeof row.name);
            row.refused = job->refused && row.state == SLURM_FAILED;
            row.inherited = job->inherited;
            row.on_trial = job->on_trial;
            *job = row;
        }
    }
}

bool slurm_survey(const slurm_site *site, slurm_job *jobs, int count, problem_report *problem)
{
    text_builder names;
    if (!text_begin(&names)) {
        return problem_out_of_memory(problem);
    }
    for (int i = 0; i < count; i++) {
        fprintf(names.stream, "%s%s", i ? "," : "--name=", jobs[i].name);
    }
    char *filter = text_finish(&names);
    if (!filter) {
        return problem_out_of_memory(problem);
    }
    command squeue = begin("squeue");
    add(&squeue.arguments, "--noheader");
    add(&squeue.arguments, "--all");
    add(&squeue.arguments, "--states=all");
    add(&squeue.arguments, "--user=%u", (unsigned)getuid());
    add(&squeue.arguments, "--Format=" COLUMNS);
    add(&squeue.arguments, "%s", filter);
    free(filter);
    char *output = run(site, &squeue, problem);
    if (!output) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        jobs[i].state = SLURM_UNKNOWN;
    }
    char *rest = NULL;
    for (char *line = strtok_r(output, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        read_row(line, jobs, count);
    }
    free(output);
    return true;
}

static command begin_scancel(bool only_pending)
{
    command scancel = begin("scancel");
    add(&scancel.arguments, "--quiet");
    if (only_pending) {
        add(&scancel.arguments, "--state=PENDING");
    }
    return scancel;
}

static bool run_quietly(const slurm_site *site, command *c, problem_report *problem)
{
    char *output = run(site, c, problem);
    const bool ok = output != NULL;
    free(output);
    return ok;
}

/* With SLURM_CLUSTERS, scancel looks for an id on every cluster of the list, and on the others it
 * is someone else's job. A name is ours everywhere, but scancel takes only one at a time. */
static bool cancel_by_name(const slurm_site *site, const slurm_job *job, bool only_pending,
                           problem_report *problem)
{
    command scancel = begin_scancel(only_pending);
    add(&scancel.arguments, "--user=%u", (unsigned)getuid());
    add(&scancel.arguments, "--name=%s", job->name);
    return run_quietly(site, &scancel, problem);
}

static bool clusters_are_named(void)
{
    const char *clusters = getenv("SLURM_CLUSTERS");
    return clusters && *clusters;
}

bool slurm_cancel(const slurm_site *site, const slurm_job *const *jobs, int count,
                  bool only_pending, problem_report *problem)
{
    if (clusters_are_named()) {
        bool ok = true;
        for (int i = 0; ok && i < count; i++) {
            ok = cancel_by_name(site, jobs[i], only_pending, problem);
        }
        return ok;
    }
    command scancel = begin_scancel(only_pending);
    for (int i = 0; i < count; i++) {
        add(&scancel.arguments, "%s", jobs[i]->id);
    }
    return run_quietly(site, &scancel, problem);
}

/* `parts` ends with NULL. */
static bool contains_any(const char *text, const char *const *parts)
{
    while (*parts && !strstr(text, *parts)) {
        parts++;
    }
    return *parts != NULL;
}

static bool is_held(const slurm_job *job)
{
    static const char *const words[] = {"Held", "held", "Hold", "HOLD", "SPECIAL_EXIT", NULL};
    return contains_any(job->reason, words) || contains_any(job->state_name, words);
}

/* A limit on all of an account's or a QOS's jobs together lifts as others end, so it is not here.
 */
static bool asks_too_much(const slurm_job *job)
{
    static const char *const starts[] = {
        "Partition", "Invalid", "BadConstraints", "QOSMin", "DependencyNeverSatisfied", NULL};
    static const char *const parts[] = {"NotAllowed", "PerJob", "PerNode", NULL};
    return starts_with_any(job->reason, starts) || contains_any(job->reason, parts);
}

bool slurm_is_stuck(const slurm_job *job, problem_report *problem)
{
    const bool held = is_held(job);
    if (job->state != SLURM_PENDING || (!held && !asks_too_much(job))) {
        return false;
    }
    problem_set(problem, PROBLEM_INTERNAL, 0, NULL, "Slurm will not start job %s (%s); %s", job->id,
                job->reason,
                held ? "it is held, so another takes its place; if that is held too, ask the "
                       "cluster's administrators why"
                     : "check that the partition is up and allows the --slurm-cpus, "
                       "--slurm-memory, --slurm-time and --slurm-account");
    return true;
}

bool slurm_is_accepted(const slurm_job *job)
{
    problem_report ignored;
    return job->state == SLURM_PENDING
               ? job->reason[0] && strcmp(job->reason, "None") != 0 &&
                     !slurm_is_stuck(job, &ignored)
               : job->state == SLURM_RUNNING || job->state == SLURM_COMPLETED;
}

static const char *remedy(const slurm_options *options, const slurm_job *job)
{
    if (strcmp(job->state_name, "OUT_OF_MEMORY") == 0) {
        return "raise --slurm-memory";
    }
    switch (job->exit_status) {
    case SHELL_CANNOT_RUN:
    case SHELL_NOT_FOUND:
        return "the node cannot run the program, or lacks its libraries; install it there, and "
               "give its path with --slurm-program";
    case WORKER_EXIT_UNREACHABLE:
        return options->loopback_only
                   ? "the node cannot reach a daemon on loopback; use --listen 0.0.0.0:PORT"
                   : "the node cannot reach the daemon; check --slurm-url, the firewall and, for "
                     "HTTPS, --slurm-ca-file";
    case WORKER_EXIT_REFUSED:
        return "the daemon refused the worker; check that --slurm-program is the same version, and "
               "that --slurm-url leads to this daemon";
    case WORKER_EXIT_BLOCKED:
        return "a proxy refuses the worker's uploads; raise its limit on the size of a body "
               "(client_max_body_size in nginx), or lead --slurm-url past it";
    default:
        return "--slurm-output keeps the workers' logs";
    }
}

bool slurm_has_died(const slurm_options *options, const slurm_job *job, problem_report *problem)
{
    if (job->id[0] && !job->state_name[0]) {
        problem_set(problem, PROBLEM_INTERNAL, 0, NULL,
                    "sbatch gave job %s, which squeue does not list; to use another cluster, set "
                    "SLURM_CLUSTERS, which both of them read",
                    job->id);
        return true;
    }
    if (job->state != SLURM_FAILED || job->refused) {
        return false;
    }
    problem_set(problem, PROBLEM_INTERNAL, 0, NULL, "Slurm job %s ended as %s, with %s %d: %s",
                job->id, job->state_name, job->signal ? "signal" : "status",
                job->signal ? job->signal : job->exit_status, remedy(options, job));
    return true;
}

/* Opening the data directory for a command, and the commands that look after it. */
#include "cli/commands.h"

#include "cli/endings.h"
#include "cli/user_files.h"
#include "store/maintenance.h"
#include "store/queue.h"

#include <stdio.h>
#include <stdlib.h>

option_spec data_option(store_options *options)
{
    options->directory = STORE_DEFAULT_DIRECTORY;
    return (option_spec)TEXT("data", &options->directory, "DIR", "The directory of the database.");
}

store *open_data(const store_options *options)
{
    problem_report problem;
    store *s = store_open(options, &problem);
    if (!s) {
        complain(EXIT_FAILURE, "%s: %s", options->directory, problem.detail);
    }
    return s;
}

int command_backup(invocation *call)
{
    store_options data = {.as_it_is = true};
    const option_spec options[] = {data_option(&data), {0}};
    const command_spec command = {
        .name = "backup",
        .operands = "FILE",
        .description = "Copies the database to a new file, even while the daemon runs. To restore "
                       "it, put the\nfile in an empty directory as punctured.db, and serve that.",
        .min_operands = 1,
        .max_operands = 1,
        .options = options};
    if (!options_parse(&command, call)) {
        return call->status;
    }
    ending_warn(call->argv[1], "sqlite");
    store *s = open_data(&data);
    if (!s) {
        return EXIT_FAILURE;
    }
    problem_report problem;
    output_hold_signals();
    const bool ok = store_backup(s, call->argv[1], output_interrupted, &problem);
    store_close(s);
    return output_exit_status(ok || complain(false, "%s", problem.detail));
}

typedef struct inspection {
    store *store;
    bool repair;
    long long faults;
} inspection;

static void report_fault(void *context, const char *solution, const char *fault)
{
    inspection *check = context;
    check->faults++;
    printf("%s: %s\n", solution ? solution : "database", fault);
    problem_report problem;
    if (solution && check->repair) {
        printf("%s: %s\n", solution,
               queue_repair(check->store, solution, &problem) ? "removed, to be solved again"
                                                              : problem.detail);
    }
}

int command_verify(invocation *call)
{
    store_options data = {0};
    inspection check = {0};
    const option_spec options[] = {
        data_option(&data),
        FLAG("repair", &check.repair,
             "Remove each damaged solution, and queue a job that solves it again."),
        {0}};
    const command_spec command = {
        .name = "verify",
        .description = "Checks the database and every stored solution, even while the daemon "
                       "runs. Prints each\nfault, and exits with 1 if there are any.",
        .options = options};
    if (!options_parse(&command, call)) {
        return call->status;
    }
    check.store = open_data(&data);
    if (!check.store) {
        return EXIT_FAILURE;
    }
    problem_report problem;
    int64_t checked = 0;
    const bool ok = store_verify(check.store, report_fault, &check, &checked, &problem);
    store_close(check.store);
    if (!ok) {
        return complain(EXIT_FAILURE, "%s", problem.detail);
    }
    printf("solutions checked: %lld; faults: %lld\n", (long long)checked, check.faults);
    return check.faults ? EXIT_FAILURE : EXIT_SUCCESS;
}

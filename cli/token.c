/* punctured token: creating, listing and revoking access tokens. */
#include "cli/commands.h"

#include "base/clock.h"
#include "store/tokens.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct token_order {
    store_options data;
    const char *name, *role;
} token_order;

static bool create_token(store *s, const token_order *order, problem_report *problem)
{
    char token[TOKEN_SIZE];
    if (!tokens_create(s, order->name, role_by_name(order->role), token, problem)) {
        return false;
    }
    return (puts(token) >= 0 && fflush(stdout) == 0) ||
           PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL,
                   "the token was made but could not be printed; revoke it and try again");
}

#define ROW "%-20s  %-6s  %-24s  %s\n"

static void print_token(void *context, const identity *who, int64_t created_at, int64_t revoked_at)
{
    (void)context;
    printf(ROW, who->name, role_name(who->role), clock_format(created_at).text,
           revoked_at ? clock_format(revoked_at).text : "-");
}

static bool list_tokens(store *s, const token_order *order, problem_report *problem)
{
    (void)order;
    printf(ROW, "NAME", "ROLE", "CREATED", "REVOKED");
    return tokens_list(s, print_token, NULL, problem);
}

static bool revoke_token(store *s, const token_order *order, problem_report *problem)
{
    return tokens_revoke(s, order->name, problem);
}

static const struct action {
    const char *word, *command, *description;
    bool takes_name, takes_role;
    bool (*run)(store *s, const token_order *order, problem_report *problem);
} actions[] = {
    {"create", "token create",
     "Makes a token and prints it. From then on, the daemon requires tokens.", true, true,
     create_token},
    {"list", "token list", "Lists the names and roles. The tokens themselves are not stored.",
     false, false, list_tokens},
    {"revoke", "token revoke", "Revokes a token, at once.", true, false, revoke_token},
    {0},
};

static int perform(const struct action *action, int argc, char **argv)
{
    token_order order = {.data.create = action->takes_role};
    option_spec options[] = {
        data_option(&order.data),
        {"name", OPTION_TEXT, &order.name, "NAME", .help = "Whose it is; they own its jobs."},
        {"role", OPTION_TEXT, &order.role, "ROLE", .help = "read, submit, admin or worker."},
        {0}};
    options[1 + action->takes_name + action->takes_role].name = NULL;
    const command_spec command = {.name = action->command,
                                  .operands = action->takes_name ? "[NAME]" : NULL,
                                  .description = action->description,
                                  .max_operands = action->takes_name,
                                  .options = options};
    int status = EXIT_SUCCESS;
    if (!options_parse(&command, argc, argv, &status)) {
        return status;
    }
    order.name = argv[1] ? argv[1] : order.name;
    if (action->takes_name && !order.name) {
        return complain(EXIT_USAGE, "%s needs --name NAME", action->command);
    }
    if (action->takes_role && (!order.role || role_by_name(order.role) == ROLE_NONE)) {
        return complain(EXIT_USAGE, "%s needs --role read, submit, admin or worker",
                        action->command);
    }
    if (order.data.create && access(order.data.directory, F_OK) != 0) {
        complain(EXIT_SUCCESS,
                 "note: %s is new, so this token is only for a daemon that will serve it",
                 order.data.directory);
    }
    store *s = open_data(&order.data);
    if (!s) {
        return EXIT_FAILURE;
    }
    problem_report problem;
    const bool ok = action->run(s, &order, &problem);
    store_close(s);
    return ok ? EXIT_SUCCESS : complain(EXIT_FAILURE, "%s", problem.detail);
}

int command_token(int argc, char **argv)
{
    const char *word = argc > 1 ? argv[1] : "";
    for (const struct action *action = actions; action->word; action++) {
        if (strcmp(word, action->word) == 0) {
            return perform(action, argc - 1, argv + 1);
        }
    }
    const bool asked = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
    FILE *out = asked ? stdout : stderr;
    fputs("Usage: punctured token ACTION [OPTIONS]\n\nActions:\n", out);
    for (const struct action *action = actions; action->word; action++) {
        fprintf(out, "  %-8s %s\n", action->word, action->description);
    }
    return asked ? EXIT_SUCCESS : EXIT_USAGE;
}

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

static bool list_tokens(store *s, problem_report *problem)
{
    printf(ROW, "NAME", "ROLE", "CREATED", "REVOKED");
    return tokens_list(s, print_token, NULL, problem);
}

enum { CREATE, LIST, REVOKE };
static command_fn perform;
static const subcommand actions[] = {
    [CREATE] = {"create", perform,
                "Makes a token and prints it. From then on, the daemon requires tokens."},
    [LIST] = {"list", perform, "Lists the names and roles. The tokens themselves are not stored."},
    [REVOKE] = {"revoke", perform, "Revokes a token, at once."},
    {0},
};

static int perform(invocation *call)
{
    static const char *const roles[] = {"read", "submit", "admin", "worker", NULL};
    const ptrdiff_t action = call->chosen - actions;
    const bool takes_name = action != LIST, takes_role = action == CREATE;
    token_order order = {.data.create = takes_role};
    option_spec options[] = {data_option(&order.data),
                             TEXT("name", &order.name, "NAME", "Whose it is; they own its jobs."),
                             TEXT("role", &order.role, "ROLE", NULL, .choices = roles),
                             {0}};
    options[1 + takes_name + takes_role].name = NULL;
    char name[OPTION_NAME_SIZE];
    snprintf(name, sizeof name, "token %s", call->chosen->word);
    const command_spec command = {.name = name,
                                  .operands = takes_name ? "[NAME]" : NULL,
                                  .description = call->chosen->summary,
                                  .max_operands = takes_name,
                                  .options = options};
    if (!options_parse(&command, call)) {
        return call->status;
    }
    order.name = call->argv[1] ? call->argv[1] : order.name;
    if (takes_name && !order.name) {
        return complain(EXIT_USAGE, "%s needs --name NAME", name);
    }
    if (takes_role && (!order.role || role_by_name(order.role) == ROLE_NONE)) {
        return complain(EXIT_USAGE, "%s needs --role read, submit, admin or worker", name);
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
    const bool ok = action == CREATE ? create_token(s, &order, &problem)
                    : action == LIST ? list_tokens(s, &problem)
                                     : tokens_revoke(s, order.name, &problem);
    store_close(s);
    return ok ? EXIT_SUCCESS : complain(EXIT_FAILURE, "%s", problem.detail);
}

int command_token(invocation *call)
{
    const command_spec command = {"token", .description = "Looks after access tokens.",
                                  .subcommands = actions};
    return options_dispatch(&command, call);
}

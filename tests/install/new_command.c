/* Takes the place of the program's commands: one that it lacks, with help that means something to
 * roff and to shells. */
#include "cli/commands.h"

static int command_fresh(invocation *call)
{
    static const char *const colours[] = {"red", "green", "blue", NULL};
    const char *odd = NULL, *other = NULL;
    const option_spec options[] = {
        TEXT("odd", &odd, "TEXT", ".so 'a' \"b\" \\fB [c]: $(touch ran) `touch ran`"),
        TEXT("other", &other, "KIND", NULL, .choices = colours),
        {0}};
    const command_spec command = {"fresh", "FILE", "Is new.", .options = options};
    return options_parse(&command, call) ? 0 : call->status;
}

int command_punctured(invocation *call)
{
    static const subcommand commands[] = {{"fresh", command_fresh, "Is new"}, {0}};
    return options_dispatch(&(command_spec){"", NULL, "New.", .subcommands = commands}, call);
}

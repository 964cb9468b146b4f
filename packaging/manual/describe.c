#include "packaging/manual/describe.h"

#include "cli/commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void describe_program(command_describer *describe)
{
    command_punctured(&(invocation){.describe = describe});
}

void describe_subcommands(const command_spec *command, command_describer *describe)
{
    for (const subcommand *each = command->subcommands; each && each->word; each++) {
        each->run(&(invocation){.chosen = each, .describe = describe});
    }
}

bool names_files(const char *placeholder)
{
    return placeholder && (strstr(placeholder, "FILE") || strstr(placeholder, "SOLUTION") ||
                           strstr(placeholder, "REQUEST") || strstr(placeholder, "PATTERN"));
}

int main(int argc, char **argv)
{
    const char *kind = argc == 2 ? argv[1] : "";
    if (strcmp(kind, "man") == 0) {
        write_man_page();
    } else if (strcmp(kind, "bash") == 0) {
        write_bash_completion();
    } else if (strcmp(kind, "zsh") == 0) {
        write_zsh_completion();
    } else {
        return complain(EXIT_USAGE, "describe takes man, bash or zsh");
    }
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}

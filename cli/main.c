/* The program's entry: picks a subcommand. */
#include "base/machine.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "puncture.h"

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each takes its own name as argv[0] and returns the exit status. */
static const struct command {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"serve", command_serve, "Run the daemon"},
    {"solve", command_solve, "Solve a request or a sweep without a server"},
    {"sample", command_sample, "Put a solution file's fields on a grid"},
    {"eccentricity", command_eccentricity, "Correct the momenta from an evolved track"},
    {"info", command_info, "Describe a solution file"},
    {"ask", command_ask, "Answer any question about a solution file"},
    {"worker", command_worker, "Solve jobs for a daemon elsewhere"},
    {"token", command_token, "Create, list or revoke access tokens"},
    {"backup", command_backup, "Copy the database, even while the daemon runs"},
    {"verify", command_verify, "Check the database and every stored solution"},
    {NULL, NULL, NULL},
};

static void print_usage(FILE *out)
{
    fputs("Usage: punctured COMMAND [OPTIONS]\n\n"
          "Initial data for charged, spinning, moving black holes.\n\nCommands:\n",
          out);
    for (const struct command *command = commands; command->name; command++) {
        fprintf(out, "  %-12s %s\n", command->name, command->summary);
    }
    fputs("\npunctured COMMAND --help lists its options; punctured --version gives the version.\n",
          out);
}

int main(int argc, char **argv)
{
    /* A library that was linked with -Ofast may have set the processor to flush tiny numbers to
     * zero. Every thread inherits this setting. */
    fesetenv(FE_DFL_ENV);
    punc_use_serial_blas();
    machine_fit_address_space();
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_USAGE;
    }
    const char *word = argv[1];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_usage(stdout);
        return EXIT_SUCCESS;
    }
    if (strcmp(word, "--version") == 0) {
        printf("punctured %s (solver revision %d)\n", punc_version(), PUNC_SOLVER_REVISION);
        return EXIT_SUCCESS;
    }
    for (const struct command *command = commands; command->name; command++) {
        if (strcmp(word, command->name) == 0) {
            return command->run(argc - 1, argv + 1);
        }
    }
    return complain(EXIT_USAGE, "unknown command \"%s\"; see punctured --help", word);
}

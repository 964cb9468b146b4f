#include "cli/commands.h"

int command_punctured(invocation *call)
{
    static const subcommand commands[] = {
        {"serve", command_serve, "Run the daemon"},
        {"solve", command_solve, "Solve a request or a sweep without a server"},
        {"sample", command_sample, "Put a solution file's fields on a grid"},
        {"plan", command_plan, "Plan an evolution, and write its parameter file"},
        {"eccentricity", command_eccentricity, "Correct the momenta from an evolved track"},
        {"info", command_info, "Describe a solution file"},
        {"ask", command_ask, "Answer any question about a solution file"},
        {"worker", command_worker, "Solve jobs for a daemon elsewhere"},
        {"token", command_token, "Create, list or revoke access tokens"},
        {"backup", command_backup, "Copy the database, even while the daemon runs"},
        {"verify", command_verify, "Check the database and every stored solution"},
        {0},
    };
    const command_spec program = {.name = "",
                                  .description =
                                      "Initial data for charged, spinning, moving black holes.",
                                  .subcommands = commands};
    return options_dispatch(&program, call);
}

/* The program and its subcommands. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"
#include "store/store.h"

command_fn command_punctured;
command_fn command_serve, command_solve, command_sample, command_eccentricity, command_info;
command_fn command_plan, command_ask, command_worker, command_token, command_backup, command_verify;

/* The --data option. Sets the default. */
option_spec data_option(store_options *options);

/* Complains, and returns NULL, on failure. */
store *open_data(const store_options *options);

#endif

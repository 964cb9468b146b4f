/* The subcommands that work on a data directory. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"
#include "store/store.h"

int command_serve(int argc, char **argv);
int command_token(int argc, char **argv);
int command_backup(int argc, char **argv);
int command_verify(int argc, char **argv);

/* The --data option. Sets the default. */
option_spec data_option(store_options *options);

/* Complains, and returns NULL, on failure. */
store *open_data(const store_options *options);

#endif

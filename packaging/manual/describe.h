/* The man page and the completions, written from the program's tables of commands and options. */
#ifndef PACKAGING_MANUAL_DESCRIBE_H
#define PACKAGING_MANUAL_DESCRIBE_H

#include "cli/options.h"

/* Each prints a whole file. */
void write_man_page(void);
void write_bash_completion(void);
void write_zsh_completion(void);

/* Shows the whole program, or each subcommand of a command, to `describe`. Nothing is run. */
void describe_program(command_describer *describe);
void describe_subcommands(const command_spec *command, command_describer *describe);

/* Whether a placeholder, or a command's operands, stand for files. Accepts NULL. */
bool names_files(const char *placeholder);

#endif

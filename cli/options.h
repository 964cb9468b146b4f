/* Command-line options. A command describes its options in a table; from that table come the
 * parser, the --help text, the man page, the completions and an environment variable for each
 * option (--max-wait is PUNCTURED_MAX_WAIT). The command line overrides the environment. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/log.h"

#include <stdbool.h>

enum { EXIT_USAGE = 2, OPTION_NAME_SIZE = 64 };

/* Each kind names the type that `target` points to. */
typedef enum option_kind {
    OPTION_FLAG,    /* bool */
    OPTION_TEXT,    /* const char * */
    OPTION_INTEGER, /* int, from `min` to `max` */
    OPTION_SECONDS, /* double, from `min` to `max`; takes s, m, h or d */
    OPTION_BYTES    /* uint64_t, from `min` to `max`; takes K, M, G or T, in powers of 1024 */
} option_kind;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a table's row */
typedef struct option_spec {
    const char *name; /* without the dashes; NULL ends the table */
    option_kind kind;
    void *target;            /* holds the default, which --help shows */
    const char *placeholder; /* "DIR"; NULL for a flag */
    const char *help;
    double min, max;
    char letter;                /* a short form, or 0 */
    const char *const *choices; /* ended by NULL; the help begins with them */
    bool by_machine; /* the default depends on the machine, so the man page leaves it out */
} option_spec;

/* Rows of a table. Further members may follow the help, as in `.letter = 'o'`. */
/* clang-format off */
#define FLAG(name, target, ...) {name, OPTION_FLAG, target, .help = __VA_ARGS__}
#define TEXT(name, target, shown, ...) {name, OPTION_TEXT, target, shown, .help = __VA_ARGS__}
#define COUNT(name, target, least, most, ...) \
    {name, OPTION_INTEGER, target, "N", .min = (least), .max = (most), .help = __VA_ARGS__}
#define TIME(name, target, least, most, ...) \
    {name, OPTION_SECONDS, target, "TIME", .min = (least), .max = (most), .help = __VA_ARGS__}
#define SIZE(name, target, least, ...) \
    {name, OPTION_BYTES, target, "SIZE", .min = (least), .max = 0x1p50, .help = __VA_ARGS__}
/* clang-format on */

typedef struct invocation invocation;

/* Returns the exit status. It does nothing that shows before options_parse or options_dispatch. */
typedef int command_fn(invocation *call);

typedef struct subcommand {
    const char *word; /* NULL ends the table */
    command_fn *run;
    const char *summary;
} subcommand;

typedef struct command_spec {
    const char *name;     /* "token create", or "" for the program itself */
    const char *operands; /* "FILE"; NULL if there are none */
    const char *description;
    int min_operands, max_operands;
    const option_spec *options;
    const subcommand *subcommands; /* in place of operands and options */
} command_spec;

typedef void command_describer(const command_spec *command);

struct invocation {
    int argc;
    char **argv; /* from the command's own word */
    const subcommand *chosen;
    command_describer *describe; /* if set, it is shown the command's tables, and nothing runs */
    int status;
};

/* Reads the environment, then argv[1...]. If the command should run, returns true with the
 * operands moved to argv[1...] and followed by NULL. Otherwise it has printed the help or a
 * complaint. call->status is what to exit with, then or after a complaint of the caller. */
bool options_parse(const command_spec *command, invocation *call);

/* Runs the subcommand that argv[1] names, and returns the exit status. */
int options_dispatch(const command_spec *command, invocation *call);

/* Pieces of the help, as in command_usage(command).text. */
typedef struct help_text {
    char text[512];
} help_text;

help_text command_usage(const command_spec *command);
help_text option_variable(const option_spec *option);
help_text option_help(const option_spec *option, bool for_any_machine);

/* The --log-level option. Sets the default. */
option_spec log_level_option(const char **text);

/* These two read the text of an option, and complain if it is wrong. */
bool options_log_level(const char *text, log_level *level);
bool options_check_url(const char *option, const char *text);

/* Prints "punctured: MESSAGE" on standard error and returns `exit_status`. */
int complain(int exit_status, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif

/* Command-line options. A command describes its options in a table; from that table come the
 * parser, the --help text and an environment variable for each option (--max-wait is
 * PUNCTURED_MAX_WAIT). The command line overrides the environment. */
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

typedef struct command_spec {
    const char *name;     /* "token create" */
    const char *operands; /* "FILE"; NULL if there are none */
    const char *description;
    int min_operands, max_operands;
    const option_spec *options;
} command_spec;

/* Reads the environment, then argv[1...]. If the command should run, returns true with the
 * operands moved to argv[1...] and followed by NULL. Otherwise it has printed the help or a
 * complaint, and *exit_status is what the program should exit with. */
bool options_parse(const command_spec *command, int argc, char **argv, int *exit_status);

/* These two read the text of an option, and complain if it is wrong. */
bool options_log_level(const char *text, log_level *level);
bool options_check_url(const char *option, const char *text);

/* Prints "punctured: MESSAGE" on standard error and returns `exit_status`. */
int complain(int exit_status, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif

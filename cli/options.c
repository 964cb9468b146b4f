#include "cli/options.h"

#include "formats/text/text.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct unit {
    const char *suffix;
    double factor;
} unit;

/* Largest first, ending with the unit that needs no suffix. */
static const unit time_units[] = {{"d", 86400}, {"h", 3600}, {"m", 60}, {"s", 1}, {"", 1}};
static const unit byte_units[] = {{"T", 0x1p40},   {"G", 0x1p30},   {"M", 0x1p20},
                                  {"K", 0x1p10},   {"TiB", 0x1p40}, {"GiB", 0x1p30},
                                  {"MiB", 0x1p20}, {"KiB", 0x1p10}, {"", 1}};
static const unit no_units[] = {{"", 1}};

int complain(int exit_status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("punctured: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return exit_status;
}

static const unit *units_of(option_kind kind)
{
    return kind == OPTION_SECONDS ? time_units : kind == OPTION_BYTES ? byte_units : no_units;
}

static void format_quantity(option_kind kind, double value, char text[OPTION_NAME_SIZE])
{
    const unit *u = units_of(kind);
    while (*u->suffix && (value == 0 || fmod(value, u->factor) != 0)) {
        u++;
    }
    snprintf(text, OPTION_NAME_SIZE, "%.15g%s", value / u->factor, u->suffix);
}

/* NaN if the text is not a number with one of the kind's units. */
static double parse_quantity(option_kind kind, const char *text)
{
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text || (kind == OPTION_INTEGER && number != floor(number))) {
        return NAN;
    }
    const unit *u = units_of(kind);
    while (*u->suffix && strcasecmp(end, u->suffix) != 0) {
        u++;
    }
    return *u->suffix || !*end ? number * u->factor : NAN;
}

static bool set_quantity(const option_spec *option, const char *source, const char *text)
{
    const double value = parse_quantity(option->kind, text);
    if (!(value >= option->min && value <= option->max)) {
        char min[OPTION_NAME_SIZE], max[OPTION_NAME_SIZE];
        format_quantity(option->kind, option->min, min);
        format_quantity(option->kind, option->max, max);
        const char *what = option->kind == OPTION_INTEGER   ? "a whole number"
                           : option->kind == OPTION_SECONDS ? "a duration"
                                                            : "a size";
        return complain(false, "%s takes %s from %s to %s, not \"%s\"", source, what, min, max,
                        text);
    }
    if (option->kind == OPTION_INTEGER) {
        *(int *)option->target = (int)value;
    } else if (option->kind == OPTION_BYTES) {
        *(uint64_t *)option->target = (uint64_t)value;
    } else {
        *(double *)option->target = value;
    }
    return true;
}

static bool set_flag(const option_spec *option, const char *source, const char *text)
{
    static const char *const words[] = {"0", "1", "false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *(bool *)option->target = i % 2;
            return true;
        }
    }
    return complain(false, "%s takes 1 or 0, not \"%s\"", source, text);
}

/* `source` is the option or variable as the user spelled it. */
static bool set_value(const option_spec *option, const char *source, const char *text)
{
    if (option->kind == OPTION_TEXT) {
        *(const char **)option->target = text;
        return true;
    }
    return option->kind == OPTION_FLAG ? set_flag(option, source, text)
                                       : set_quantity(option, source, text);
}

help_text option_variable(const option_spec *option)
{
    help_text name;
    snprintf(name.text, sizeof name.text, "PUNCTURED_%s", option->name);
    for (char *c = name.text; *c; c++) {
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    }
    return name;
}

/* NULL if it has none. */
static const char *default_of(const option_spec *option, char text[OPTION_NAME_SIZE])
{
    if (option->kind == OPTION_TEXT || option->kind == OPTION_FLAG) {
        return option->kind == OPTION_TEXT ? *(const char **)option->target : NULL;
    }
    const double value = option->kind == OPTION_INTEGER ? *(int *)option->target
                         : option->kind == OPTION_BYTES ? (double)*(uint64_t *)option->target
                                                        : *(double *)option->target;
    format_quantity(option->kind, value, text);
    return value >= option->min ? text : NULL; /* one out of range stands for "not given" */
}

help_text option_help(const option_spec *option, bool for_any_machine)
{
    char choices[sizeof(help_text) / 2] = "", quantity[OPTION_NAME_SIZE];
    if (option->choices) {
        text_list_choices(choices, sizeof choices, option->choices);
    }
    const char *value = for_any_machine && option->by_machine ? "depends on the machine"
                                                              : default_of(option, quantity);
    help_text help;
    snprintf(help.text, sizeof help.text, "%s%s%s%s%s", choices,
             !*choices      ? ""
             : option->help ? ". "
                            : ".",
             option->help ? option->help : "", value ? " Default: " : "", value ? value : "");
    return help;
}

help_text command_usage(const command_spec *command)
{
    help_text usage;
    snprintf(usage.text, sizeof usage.text, "punctured %s%s%s[OPTIONS]%s%s", command->name,
             *command->name ? " " : "", command->subcommands ? "COMMAND " : "",
             command->operands ? " " : "", command->operands ? command->operands : "");
    return usage;
}

static void print_help(FILE *out, const command_spec *command)
{
    fprintf(out, "Usage: %s\n\n%s\n\n%s:\n", command_usage(command).text, command->description,
            command->subcommands ? "Commands" : "Options");
    for (const option_spec *option = command->options; option && option->name; option++) {
        fputs("  ", out);
        if (option->letter) {
            fprintf(out, "-%c, ", option->letter);
        }
        fprintf(out, "--%s%s%s  [%s]\n      %s\n", option->name, option->placeholder ? " " : "",
                option->placeholder ? option->placeholder : "", option_variable(option).text,
                option_help(option, false).text);
    }
    for (const subcommand *each = command->subcommands; each && each->word; each++) {
        fprintf(out, "  %-12s %s\n", each->word, each->summary);
    }
    if (command->subcommands) {
        fputs("\nCOMMAND --help lists its options; punctured --version gives the version.\n", out);
    }
}

static bool read_environment(const command_spec *command)
{
    for (const option_spec *option = command->options; option->name; option++) {
        const help_text variable = option_variable(option);
        const char *text = getenv(variable.text);
        if (text && *text && !set_value(option, variable.text, text)) {
            return false;
        }
    }
    return true;
}

static const option_spec *find_option(const command_spec *command, const char *word)
{
    for (const option_spec *option = command->options; option->name; option++) {
        if (word[1] == '-' ? strcmp(word + 2, option->name) == 0
                           : word[1] == option->letter && !word[2]) {
            return option;
        }
    }
    return NULL;
}

/* Reads the option at argv[*next], with its value, and steps past both. */
static bool read_option(const command_spec *command, int argc, char **argv, int *next)
{
    const char *word = argv[(*next)++];
    const char *equals = strchr(word, '=');
    char name[OPTION_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    const option_spec *option = find_option(command, name);
    if (!option) {
        return complain(false, "unknown option %s; see punctured %s --help", name, command->name);
    }
    if (equals || option->kind == OPTION_FLAG) {
        return set_value(option, name, equals ? equals + 1 : "1");
    }
    if (*next == argc) {
        return complain(false, "%s needs a value: %s %s", name, name, option->placeholder);
    }
    return set_value(option, name, argv[(*next)++]);
}

static bool asks_for_help(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

bool options_parse(const command_spec *command, invocation *call)
{
    const int argc = call->argc;
    char **argv = call->argv;
    if (call->describe) {
        call->describe(command);
        return false;
    }
    if (asks_for_help(argc, argv)) {
        print_help(stdout, command);
        return false;
    }
    call->status = EXIT_USAGE;
    if (!read_environment(command)) {
        return false;
    }
    int operands = 0;
    bool options_ended = false;
    for (int next = 1; next < argc;) {
        char *word = argv[next];
        if (options_ended || word[0] != '-' || !word[1]) {
            argv[++operands] = argv[next++];
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            next++;
        } else if (!read_option(command, argc, argv, &next)) {
            return false;
        }
    }
    argv[operands + 1] = NULL;
    if (operands > command->max_operands) {
        return complain(false, "unexpected argument \"%s\"; see punctured %s --help",
                        argv[command->max_operands + 1], command->name);
    }
    if (operands < command->min_operands) {
        return complain(false, "%s needs %s; see punctured %s --help", command->name,
                        command->operands, command->name);
    }
    return true;
}

int options_dispatch(const command_spec *command, invocation *call)
{
    if (call->describe) {
        call->describe(command);
        return EXIT_SUCCESS;
    }
    const char *word = call->argc > 1 ? call->argv[1] : NULL;
    if (!word || asks_for_help(2, call->argv) || strcmp(word, "help") == 0) {
        print_help(word ? stdout : stderr, command);
        return word ? EXIT_SUCCESS : EXIT_USAGE;
    }
    for (const subcommand *each = command->subcommands; each->word; each++) {
        if (strcmp(word, each->word) == 0) {
            return each->run(&(invocation){call->argc - 1, call->argv + 1, .chosen = each});
        }
    }
    return complain(EXIT_USAGE, "unknown command \"%s\"; see punctured %s%s--help", word,
                    command->name, *command->name ? " " : "");
}

option_spec log_level_option(const char **text)
{
    *text = "info";
    return (option_spec)TEXT("log-level", text, "LEVEL", NULL, .choices = log_level_names);
}

bool options_log_level(const char *text, log_level *level)
{
    const int index = text_index(text, log_level_names);
    *level = index < 0 ? LOG_INFO : (log_level)index;
    return index >= 0 ||
           complain(false, "--log-level takes debug, info, warning or error, not \"%s\"", text);
}

bool options_check_url(const char *option, const char *text)
{
    const char *host = strncmp(text, "http://", strlen("http://")) == 0 ? text + strlen("http://")
                       : strncmp(text, "https://", strlen("https://")) == 0
                           ? text + strlen("https://")
                           : "";
    return (*host && *host != '/' && !strpbrk(host, " \t\r\n?#@")) ||
           complain(false, "%s takes a URL such as http://login1:8787, not \"%s\"", option, text);
}

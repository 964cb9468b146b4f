/* The completions for bash and zsh. */
#include "packaging/manual/describe.h"
#include "puncture.h"

#include <stdio.h>
#include <string.h>

#define HEADING "# Completion for punctured " PUNC_VERSION ", made from its option tables.\n"

/* ---- Bash, without the bash-completion package ---- */

static void bash_values(const option_spec *option)
{
    printf("        --%s", option->name);
    if (option->letter) {
        printf(" | -%c", option->letter);
    }
    if (option->choices) {
        printf(") words='");
        for (const char *const *choice = option->choices; *choice; choice++) {
            printf("%s ", *choice);
        }
        puts("' ;;");
    } else {
        printf(") %s ;;\n", strcmp(option->placeholder, "DIR") == 0 ? "paths=-d"
                            : names_files(option->placeholder)      ? "paths=-f"
                                                                    : ":");
    }
}

static void bash_command(const command_spec *command)
{
    describe_subcommands(command, bash_command); /* their patterns must be tried first */
    printf("    '%s%s'*)\n        case $previous in\n", command->name, *command->name ? " " : "");
    for (const option_spec *option = command->options; option && option->name; option++) {
        if (option->placeholder) {
            bash_values(option);
        }
    }
    printf("        *) words='");
    for (const subcommand *each = command->subcommands; each && each->word; each++) {
        printf("%s ", each->word);
    }
    for (const option_spec *option = command->options; option && option->name; option++) {
        printf("--%s ", option->name);
    }
    printf("%s--help'%s ;;\n        esac ;;\n", *command->name ? "" : "--version ",
           names_files(command->operands) ? "; [[ $current == -* ]] || paths=-f" : "");
}

void write_bash_completion(void)
{
    puts(HEADING
         "_punctured() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}\n"
         "    local IFS=$' \\t\\n' words='' paths=''\n"
         "    # Bash splits --option=value into three words.\n"
         "    if [[ $current == = ]]; then current=''; fi\n"
         "    if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD-2]}; fi\n"
         "    case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in");
    describe_program(bash_command);
    puts("    esac\n"
         "    if [[ $paths ]]; then\n"
         "        compopt -o filenames 2>/dev/null\n"
         "        mapfile -t COMPREPLY < <(compgen \"$paths\" -- \"$current\")\n"
         "    else\n"
         "        mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
         "    fi\n"
         "}\n"
         "complete -F _punctured punctured");
}

/* ---- Zsh, with a function for each command ---- */

/* Text for _arguments or _describe, inside single quotes. */
static void zsh_text(const char *text)
{
    for (; *text; text++) {
        printf("%s%c", *text == '\'' ? "'\\'" : strchr("[]:^\\", *text) ? "\\" : "", *text);
    }
}

/* Goes on from the option's name. */
static void zsh_option(const option_spec *option)
{
    putchar('[');
    zsh_text(option_help(option, true).text);
    putchar(']');
    if (option->choices) {
        printf(":%s:(", option->placeholder);
        for (const char *const *choice = option->choices; *choice; choice++) {
            zsh_text(*choice);
            putchar(' ');
        }
        putchar(')');
    } else if (option->placeholder) {
        putchar(':');
        zsh_text(option->placeholder);
        printf(":%s", strcmp(option->placeholder, "DIR") == 0 ? "_files -/"
                      : names_files(option->placeholder)      ? "_files"
                                                              : " ");
    }
    puts("' \\");
}

static void zsh_options(const command_spec *command)
{
    puts("    _arguments -S \\");
    for (const option_spec *option = command->options; option->name; option++) {
        printf("        '--%s%s", option->name, option->placeholder ? "=" : "");
        zsh_option(option);
        if (option->letter) {
            printf("        '-%c", option->letter);
            zsh_option(option);
        }
    }
    printf("        %s'--help[List the options.]'\n",
           names_files(command->operands) ? "'*:file:_files' " : "");
}

static void zsh_subcommands(const command_spec *command, const char *function)
{
    puts("    local -a subcommands=(");
    for (const subcommand *each = command->subcommands; each->word; each++) {
        printf("        '%s:", each->word);
        zsh_text(each->summary);
        puts("'");
    }
    printf("    )\n    if (( CURRENT == 2 )); then\n        _describe command subcommands\n"
           "    elif (( $+functions[%s_$words[2]] )); then\n"
           "        shift words\n        (( CURRENT-- ))\n        %s_$words[1]\n    fi\n",
           function, function);
}

static void zsh_command(const command_spec *command)
{
    char function[OPTION_NAME_SIZE];
    snprintf(function, sizeof function, "_punctured%s%s", *command->name ? "_" : "", command->name);
    for (char *space = function; (space = strchr(space, ' '));) {
        *space = '_';
    }
    printf("\n%s() {\n", function);
    if (command->subcommands) {
        zsh_subcommands(command, function);
    } else {
        zsh_options(command);
    }
    puts("}");
    describe_subcommands(command, zsh_command);
}

void write_zsh_completion(void)
{
    printf("#compdef punctured\n" HEADING);
    describe_program(zsh_command);
    puts("\n_punctured \"$@\"");
}

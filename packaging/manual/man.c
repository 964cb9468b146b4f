/* punctured(1). */
#include "packaging/manual/describe.h"
#include "puncture.h"

#include <stdio.h>
#include <string.h>

/* Prints markup, and then text that must stay text. */
static void roff(const char *markup, const char *text)
{
    fputs(markup, stdout);
    for (; *text; text++) {
        printf("%s%c", strchr("\\-", *text) ? "\\" : strchr(".'", *text) ? "\\&" : "", *text);
    }
}

static void print_option(const option_spec *option)
{
    puts(".TP");
    if (option->letter) {
        printf("\\fB\\-%c\\fR, ", option->letter);
    }
    roff("\\fB\\-\\-", option->name);
    if (option->placeholder) {
        roff("\\fR \\fI", option->placeholder);
    }
    printf("\\fR  [%s]\n", option_variable(option).text);
    roff("", option_help(option, true).text);
    putchar('\n');
}

static void print_command(const command_spec *command)
{
    if (command->subcommands) {
        describe_subcommands(command, print_command);
        return;
    }
    roff(".SS \"", command_usage(command).text);
    roff("\"\n", command->description);
    putchar('\n');
    for (const option_spec *option = command->options; option->name; option++) {
        print_option(option);
    }
}

static void print_program(const command_spec *program)
{
    puts(".SH NAME\npunctured \\- initial data for charged, spinning, moving black holes");
    roff(".SH SYNOPSIS\n", command_usage(program).text);
    puts("\n.br\npunctured \\-\\-version\n.SH DESCRIPTION\n"
         "Solves the Einstein\\(enMaxwell constraints for black holes, with or without a daemon.\n"
         "Each command takes \\fB\\-\\-help\\fR, which also shows the defaults on this machine.");
    for (const subcommand *each = program->subcommands; each->word; each++) {
        roff(".TP\n.B ", each->word);
        roff("\n", each->summary);
        putchar('\n');
    }
    puts(".SH COMMANDS");
    print_command(program);
}

void write_man_page(void)
{
    puts(".TH PUNCTURED 1 \"\" \"punctured " PUNC_VERSION "\" \"User Commands\"\n.ad l\n.nh");
    describe_program(print_program);
    roff(".SH ENVIRONMENT\n", "Each option has a variable, shown beside it in brackets. The "
                              "command line overrides it.\n");
    roff(".SH \"EXIT STATUS\"\n",
         "0 on success, 1 if the input is refused or the work fails, and 2 for a mistake in the "
         "options.\nA worker has further codes, which the manual lists.\n");
    roff(".SH EXAMPLES\n.nf\n",
         "punctured solve gw150914.json -o gw150914.punc\n"
         "punctured sample gw150914.punc --origin -8 --spacing 0.25 --shape 64 \\\n"
         "    --centering cell --fields adm -o grid.h5\n"
         "punctured serve --data /srv/punctured\n");
    puts(".fi\n.SH \"SEE ALSO\"\nThe manual and the examples are in \\fIshare/doc/punctured\\fR, "
         "under the installation's prefix.");
}

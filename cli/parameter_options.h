/* The parameters of a question as options of a command: lapse_exponent is --lapse-exponent.
 * A flag without a placeholder takes no value, and must be off by default. */
#ifndef CLI_PARAMETER_OPTIONS_H
#define CLI_PARAMETER_OPTIONS_H

#include "cli/options.h"
#include "formats/text/parameters.h"

typedef struct parameter_options {
    const parameter_spec *specs;
    char names[MAX_PARAMETERS][OPTION_NAME_SIZE];
    option_spec table[2 * MAX_PARAMETERS];
    query_parameter given[MAX_PARAMETERS]; /* in the order of `specs` */
    bool flags[MAX_PARAMETERS];            /* likewise */
} parameter_options;

/* Returns a table for options_parse: an option for each parameter, and then the command's own. */
const option_spec *parameter_options_table(parameter_options *options, const parameter_spec *specs,
                                           const option_spec *own);

/* After the parsing: gathers the parameters that were given. It complains of a wrong value. */
bool parameter_options_gather(parameter_options *options, parameter_list *given);

#endif

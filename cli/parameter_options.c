#include "cli/parameter_options.h"

#include <stdio.h>
#include <string.h>

const option_spec *parameter_options_table(parameter_options *options, const parameter_spec *specs,
                                           const option_spec *own)
{
    *options = (parameter_options){.specs = specs};
    size_t i = 0;
    for (; specs[i].name; i++) {
        char *name = options->names[i];
        snprintf(name, OPTION_NAME_SIZE, "--%s", specs[i].name);
        while ((name = strchr(name, '_'))) {
            *name = '-';
        }
        options->given[i].name = specs[i].name;
        options->table[i] = (option_spec){options->names[i] + strlen("--"),
                                          OPTION_TEXT,
                                          &options->given[i].value,
                                          specs[i].placeholder,
                                          specs[i].help,
                                          .choices = specs[i].choices};
        if (specs[i].kind == PARAMETER_FLAG && !specs[i].placeholder) {
            options->table[i].kind = OPTION_FLAG;
            options->table[i].target = &options->flags[i];
        }
    }
    while (own->name) {
        options->table[i++] = *own++;
    }
    return options->table;
}

bool parameter_options_gather(parameter_options *options, parameter_list *given)
{
    *given = (parameter_list){options->given, 0};
    for (size_t i = 0; options->specs[i].name; i++) {
        double value = 0;
        problem_report problem;
        if (options->flags[i]) {
            options->given[i].value = "true";
        }
        if (!parameter_read(&options->specs[i], options->given[i].value, &value, &problem)) {
            problem_relocate(&problem, 0, options->names[i]);
            return complain(false, "%s", problem.detail);
        }
        if (options->given[i].value) {
            options->given[given->count++] = options->given[i];
        }
    }
    return true;
}

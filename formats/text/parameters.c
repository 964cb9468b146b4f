#include "formats/text/parameters.h"

#include "formats/text/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *parameter_text(parameter_list given, const char *name)
{
    for (size_t i = 0; i < given.count; i++) {
        if (strcmp(given.items[i].name, name) == 0) {
            return given.items[i].value ? given.items[i].value : "";
        }
    }
    return NULL;
}

static bool read_number(const parameter_spec *spec, const char *text, double *value,
                        problem_report *problem)
{
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text || *end || !isfinite(number)) {
        return PROBLEM_IN_FIELD(problem, spec->name, "\"%.40s\" is not a finite number", text);
    }
    const bool low = number < spec->min;
    if (low || number > spec->max) {
        return PROBLEM_IN_FIELD(problem, spec->name, "it must be at %s %.15g, not %.15g",
                                low ? "least" : "most", low ? spec->min : spec->max, number);
    }
    *value = number;
    return spec->kind == PARAMETER_NUMBER || number == floor(number) ||
           PROBLEM_IN_FIELD(problem, spec->name, "give a whole number");
}

bool parameter_read(const parameter_spec *spec, const char *text, double *value,
                    problem_report *problem)
{
    static const char *const truths[] = {"false", "true", "0", "1", "False", "True", NULL};
    if (!text || spec->kind == PARAMETER_WORDS || spec->kind == PARAMETER_NUMBERS) {
        return true;
    }
    if (spec->kind == PARAMETER_NUMBER || spec->kind == PARAMETER_INTEGER) {
        return read_number(spec, text, value, problem);
    }
    const bool flag = spec->kind == PARAMETER_FLAG;
    int index = 0;
    if (!text_choose("value", text, flag ? truths : spec->choices, spec->name, &index, problem)) {
        return false;
    }
    *value = flag ? index % 2 : index;
    return true;
}

bool parameters_known(parameter_list given, const char *const *names, problem_report *problem)
{
    for (size_t i = 0; i < given.count; i++) {
        const char *name = given.items[i].name;
        int index = 0;
        if (!*names) {
            return PROBLEM_IN_FIELD(problem, name, "this route takes no parameters; remove it");
        }
        if (!text_choose("parameter", name, names, name, &index, problem)) {
            return false;
        }
        if (parameter_text((parameter_list){given.items, i}, name)) {
            return PROBLEM_IN_FIELD(problem, name,
                                    "this is given twice; give it once, with commas in a list");
        }
    }
    return true;
}

bool parameters_check(parameter_list given, const parameter_spec *specs, problem_report *problem)
{
    const char *names[MAX_PARAMETERS + 1];
    parameter_names(specs, names);
    bool ok = parameters_known(given, names, problem);
    for (; ok && specs->name; specs++) {
        double value = 0;
        ok = parameter_read(specs, parameter_text(given, specs->name), &value, problem);
    }
    return ok;
}

void parameter_names(const parameter_spec *specs, const char **names)
{
    do {
        *names++ = specs->name;
    } while (specs++->name);
}

const parameter_spec *parameter_named(const parameter_spec *specs, const char *name)
{
    while (strcmp(specs->name, name) != 0) {
        specs++;
    }
    return specs;
}

double parameter_value(parameter_list given, const parameter_spec *specs, const char *name)
{
    const parameter_spec *spec = parameter_named(specs, name);
    double value = spec->fallback;
    problem_report ignored;
    parameter_read(spec, parameter_text(given, name), &value, &ignored);
    return value;
}

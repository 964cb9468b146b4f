/* Named values that come as text: from a query string, a command line or Python. */
#ifndef FORMATS_TEXT_PARAMETERS_H
#define FORMATS_TEXT_PARAMETERS_H

#include "formats/text/problem.h"

enum { MAX_PARAMETERS = 32 };

typedef struct query_parameter {
    const char *name;
    const char *value; /* NULL counts as "" */
} query_parameter;

typedef struct parameter_list {
    const query_parameter *items;
    size_t count;
} parameter_list;

typedef enum parameter_kind {
    PARAMETER_WORDS,   /* with commas between them; the code that uses them checks them */
    PARAMETER_NUMBERS, /* likewise */
    PARAMETER_NUMBER,  /* from `min` to `max` */
    PARAMETER_INTEGER, /* likewise */
    PARAMETER_FLAG,    /* its value is 0 or 1 */
    PARAMETER_CHOICE   /* its value is its place among the `choices` */
} parameter_kind;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a table's row */
typedef struct parameter_spec {
    const char *name; /* NULL ends a table */
    parameter_kind kind;
    const char *placeholder, *help; /* for the command line */
    const char *const *choices;     /* ended by NULL */
    double min, max, fallback;
} parameter_spec;

/* NULL if it is absent. */
const char *parameter_text(parameter_list given, const char *name);

/* Sets *value, or refuses the text. It does neither if the text is NULL, or is a list. */
bool parameter_read(const parameter_spec *spec, const char *text, double *value,
                    problem_report *problem);

/* Refuses a parameter that is given twice, or is not among the NULL-terminated names. */
bool parameters_known(parameter_list given, const char *const *names, problem_report *problem);

/* The same for the parameters of a table, whose values must also be readable. */
bool parameters_check(parameter_list given, const parameter_spec *specs, problem_report *problem);

/* Writes the names of a table and then NULL. */
void parameter_names(const parameter_spec *specs, const char **names);

/* The row of that name, which the table must have. */
const parameter_spec *parameter_named(const parameter_spec *specs, const char *name);

/* The value of a parameter that has been checked, or its fallback if it is absent. */
double parameter_value(parameter_list given, const parameter_spec *specs, const char *name);

#endif

/* What another code's file says about its holes, gathered by the table of meanings. A setting that
 * would change the data is kept, warned about or refused by name and line; none is dropped
 * silently. */
#ifndef FORMATS_PARAMETER_FILES_RUN_SETTINGS_H
#define FORMATS_PARAMETER_FILES_RUN_SETTINGS_H

#include "formats/parameter_files/meanings.h"
#include "formats/text/problem.h"

#include <jansson.h>

typedef struct setting_origin {
    int line;            /* 0 for a default */
    parameter_name name; /* as the file has it */
} setting_origin;

typedef struct run_settings {
    dialect code;
    json_t *warnings;
    problem_report *problem;
    double values[SLOT_COUNT][3]; /* with the code's defaults filled in */
    setting_origin set_by[SLOT_COUNT][3];
    char tuning[200];      /* the names of those that tune the other solver */
    char not_applied[200]; /* and of those that have been warned of */
} run_settings;

void settings_begin(run_settings *settings, dialect code, json_t *warnings,
                    problem_report *problem);

/* Deals with a parameter whose value does not matter, and returns whether it is one. */
bool settings_pass_over(run_settings *settings, const parameter_match *match,
                        const setting_origin *origin);

/* Applies any other: `count` values, from the match's element on. */
bool settings_apply(run_settings *settings, const parameter_match *match,
                    const setting_origin *origin, const double *values, int count);

/* Sets the lapse by its name, or warns that there is none of that name here. */
bool settings_choose_lapse(run_settings *settings, const setting_origin *origin, const char *name);

/* Where some element of a slot was set, or NULL. */
const setting_origin *settings_origin(const run_settings *settings, slot quantity);

/* `origin` may be NULL. False if memory runs out. */
bool settings_warn(run_settings *settings, const setting_origin *origin, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Points the report at the line that set a slot, or names the parameter that kept its default.
 * Returns false. */
bool settings_blame(const run_settings *settings, slot culprit);

/* The same with a new explanation. */
bool settings_refuse(const run_settings *settings, slot culprit, const char *explanation);

/* Refuses a setting by name and line: `return SETTING_REFUSE(settings, origin, "why")`. */
#define SETTING_REFUSE(settings, origin, ...)                                                      \
    PROBLEM((settings)->problem, PROBLEM_INVALID, (origin)->line, (origin)->name.text, __VA_ARGS__)

#endif

/* The syntax of other codes' files, as a run of names with values that are still text. Nothing is
 * allocated: each assignment goes to a callback, which returns false to stop with a problem. */
#ifndef FORMATS_PARAMETER_FILES_ASSIGNMENTS_H
#define FORMATS_PARAMETER_FILES_ASSIGNMENTS_H

#include "formats/text/problem.h"

#define ASSIGNMENT_NOTE "__comment" /* the name of a blank key, which JSON files use for notes */

typedef struct assignment {
    int line;
    char block[32]; /* Athena's <block>, or "" */
    char name[100];
    char value[200]; /* without comments or blanks around it; one that is cut short ends in ? */
    bool bare;       /* a line that starts with a word, and has no equals sign */
    bool padded;     /* blanks stand before the name or the equals sign */
} assignment;

typedef bool assignment_fn(void *context, const assignment *entry);

/* Lines of "name = value", with # comments. A line that starts with neither a name, a <block> nor
 * a [table] goes on with the value before it. A [table] is handed over as a bare name. */
bool assignments_in_lines(const char *text, assignment_fn *visit, void *context,
                          problem_report *problem);

/* The last assignment to a name in such lines. Its line is 0 if there is none. */
assignment assignment_named(const char *text, const char *block, const char *name);

/* Reads up to four numbers of a value, and returns how many there are, or -1 if one of them is not
 * a plain finite number. */
int assignment_numbers(const char *value, double numbers[4]);

/* TOML, or JSON whose keys may repeat. The names of nested members are joined by dots. */
bool assignments_in_tree(const char *text, assignment_fn *visit, void *context,
                         problem_report *problem);

#endif

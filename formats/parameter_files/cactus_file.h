/* The syntax of a Cactus parameter file: a list of statements whose values are still text. */
#ifndef FORMATS_PARAMETER_FILES_CACTUS_FILE_H
#define FORMATS_PARAMETER_FILES_CACTUS_FILE_H

#include "formats/text/problem.h"

#define CACTUS_BLANKS " \t\f\v\n"

/* thorn::name[index] = value, or $name = value. */
typedef struct cactus_statement {
    int line;
    const char *thorn; /* "" for a variable; ActiveThorns is not listed */
    const char *name;
    const char *index; /* NULL if there is none */
    const char *value; /* without comments or blanks around it */
} cactus_statement;

typedef struct cactus_file {
    char *text; /* what the statements point into */
    cactus_statement *statements;
    size_t count;
} cactus_file;

/* Takes decoded text. Release the file even after a failure. */
bool cactus_file_parse(const char *text, cactus_file *file, problem_report *problem);
void cactus_file_release(cactus_file *file);

/* The length of the name that `text` starts with, or 0. */
size_t cactus_name_length(const char *text);

typedef struct cactus_title {
    char text[100];
} cactus_title;

/* "Thorn::name" or "$name", for messages. */
cactus_title cactus_title_of(const cactus_statement *statement);

/* Refuses a statement by name and line: `return CACTUS_REFUSE(problem, statement, "why")`. */
#define CACTUS_REFUSE(problem, statement, ...)                                                     \
    PROBLEM(problem, PROBLEM_INVALID, (statement)->line, cactus_title_of(statement).text,          \
            __VA_ARGS__)

#endif

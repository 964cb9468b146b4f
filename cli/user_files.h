/* The files that a user names on the command line, where "-" is standard input or output. Each
 * function that fails has already complained. */
#ifndef CLI_USER_FILES_H
#define CLI_USER_FILES_H

#include "puncture.h"

#include <jansson.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct input_file {
    const char *name; /* for messages */
    void *bytes;
    size_t size;
    bool mapped;
} input_file;

/* Close the file even after a failure. */
bool input_file_read(input_file *file, const char *path, size_t max_size);
void input_file_close(input_file *file);

bool input_solution_read(const char *path, punc_solution **solution);

/* A regular file is written under a temporary name, and takes its own only once it is whole. */
typedef struct output_file {
    const char *path; /* NULL if it is not open */
    int descriptor;
    char temporary[PATH_MAX]; /* "" for a pipe or a device */
} output_file;

/* Refuses at once a path that output_file_open is sure to refuse. It changes no file. */
bool output_file_check(const char *path, const char *const *inputs);

/* Refuses to replace any of the NULL-terminated `inputs`, or, unless `format` is NULL, a name
 * whose ending means another format. From here on, SIGINT and SIGTERM only
 * make output_interrupted true, so that the caller can discard the file. */
bool output_file_open(output_file *file, const char *path, const char *format,
                      const char *const *inputs);
bool output_file_write(const output_file *file, const void *bytes, size_t size);

/* Takes over the text. NULL counts as out of memory. */
bool output_file_write_text(const output_file *file, char *text);

/* Takes over the document likewise, and writes it indented. A `file` of NULL is standard output. */
bool output_file_write_json(const output_file *file, json_t *document);

bool output_file_write_solution(const output_file *file, const punc_solution *solution);

/* Keeps the file or discards it, and returns whether it was kept. Accepts a zeroed struct. */
bool output_file_close(output_file *file, bool keep);

/* Whether the path, which may be NULL, stands for standard output. */
bool output_is_standard(const char *path);

/* Makes sure that what was printed on standard output has arrived. */
bool output_flush(void);

void output_hold_signals(void); /* for a file that is not an output_file */
bool output_interrupted(void);

/* The exit status, unless a signal was held back: then that signal ends the program here. */
int output_exit_status(bool succeeded);

#endif

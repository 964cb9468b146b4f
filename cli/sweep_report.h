/* The results of a sweep, which are an array of results_row's rows, for files and for people. Each
 * function that fails has already complained. */
#ifndef CLI_SWEEP_REPORT_H
#define CLI_SWEEP_REPORT_H

#include "cli/user_files.h"

#include <jansson.h>

/* Writes every column, as CSV or as JSON. */
bool sweep_write(const output_file *file, const char *label, json_t *rows, bool as_json);

/* Prints the main columns, or all as JSON. */
bool sweep_print(const char *label, json_t *rows, bool as_json);

/* Tells of each warning and each failure, and returns whether every request was solved. */
bool sweep_complain(const json_t *rows);

#endif

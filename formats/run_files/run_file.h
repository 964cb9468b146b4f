/* Parameter files that make an evolution code carry out a plan. To enter: run_file_text. */
#ifndef FORMATS_RUN_FILES_RUN_FILE_H
#define FORMATS_RUN_FILES_RUN_FILE_H

#include "formats/text/problem.h"

/* Ended by NULL. A code is known by its place here. */
extern const char *const run_codes[];

/* The usual ending of the code's files, such as "par". */
const char *run_file_ending(int code);

/* Returns the text, to release with free(), or refuses data that the code cannot evolve. The label
 * may hold any bytes, or be NULL. */
char *run_file_text(int code, const punc_solution *solution, const punc_plan *plan,
                    const char *label, problem_report *problem);

#endif

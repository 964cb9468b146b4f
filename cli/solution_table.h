/* A solution as a table for people: a column for each hole, and one for each horizon. */
#ifndef CLI_SOLUTION_TABLE_H
#define CLI_SOLUTION_TABLE_H

#include "puncture.h"

/* `timing` may be NULL. */
void print_solution_table(const punc_solution *solution, const char *label,
                          const punc_timing *timing);

#endif

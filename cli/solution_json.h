/* A solution as JSON on standard output. */
#ifndef CLI_SOLUTION_JSON_H
#define CLI_SOLUTION_JSON_H

#include "puncture.h"

#include <jansson.h>
#include <stdbool.h>

/* Prints the solution document with its horizons, and the members of `more`, which may be NULL. */
bool print_solution_json(const punc_solution *solution, json_t *more);

#endif

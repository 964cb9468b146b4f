/* An operand that is a solution file, or a request to solve first. */
#ifndef CLI_SOLUTION_INPUT_H
#define CLI_SOLUTION_INPUT_H

#include "formats/documents/submission.h"

/* Complains if it fails. `parsed` is filled only for a request, and `horizons` matters only then.
 */
bool solution_input_read(const char *path, bool horizons, submission *parsed,
                         punc_solution **solution);

#endif

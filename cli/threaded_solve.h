/* One solve on several threads. */
#ifndef SERVER_CLI_THREADED_SOLVE_H
#define SERVER_CLI_THREADED_SOLVE_H

#include "puncture.h"

#include <stdbool.h>

/* As punc_solve, with the same result. It shows a progress bar, stops at Ctrl-C, and complains if
 * it fails. */
bool solve_with_progress(int threads, const punc_request *request, bool horizons,
                         punc_solution **solution, punc_timing *timing);

#endif

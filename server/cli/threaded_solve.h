/* One solve on several threads. */
#ifndef SERVER_CLI_THREADED_SOLVE_H
#define SERVER_CLI_THREADED_SOLVE_H

#include "puncture.h"

/* The most that one solve can keep busy. */
#define THREADED_SOLVE_MAX 8

/* As punc_solve, with the same result. Progress may be reported from another thread. */
punc_status threaded_solve(int threads, const punc_request *request, const punc_control *control,
                           punc_solution **solution, punc_timing *timing, punc_error *error);

#endif

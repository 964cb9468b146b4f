/* A solution, for the targets whose input is read against one. */
#ifndef TESTS_FUZZ_BINARY_H
#define TESTS_FUZZ_BINARY_H

#include "fuzz.h"

/* Equal masses in orbit. It is solved once. */
static inline const punc_solution *solved_binary(void)
{
    static punc_solution *solution;
    const punc_request request = {
        .hole_count = 2,
        .holes = {{.mass = 0.49, .position = {6}, .momentum = {0, 0.085}},
                  {.mass = 0.49, .position = {-6}, .momentum = {0, -0.085}}},
        .tolerance = PUNC_MAX_TOLERANCE};
    require(solution || punc_solve(&request, NULL, &solution, NULL, NULL) == PUNC_OK,
            "the binary solves");
    return solution;
}

#endif

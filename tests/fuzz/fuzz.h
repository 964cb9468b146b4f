/* What the fuzz targets share. Each is one function that libFuzzer, or replay.c, calls. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "formats/text/problem.h"

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

/* A refusal blames the input, and explains itself in valid UTF-8. */
static inline void require_explained(const problem_report *problem)
{
    json_t *report = json_pack("[sss]", problem->code, problem->field, problem->detail);
    require(report && *problem->detail, "a refusal is explained in UTF-8");
    require(problem->kind != PROBLEM_NONE && problem->kind != PROBLEM_INTERNAL,
            "a refusal blames the input");
    json_decref(report);
}

#endif

/* The problems that only a service has. They are problem reports with these codes. */
#ifndef STORE_REFUSAL_H
#define STORE_REFUSAL_H

#include "formats/text/problem.h"

#include <string.h>

#define CODE_BUSY "busy"
#define CODE_CONFLICT "conflict"
#define CODE_DAMAGED "damaged"
#define CODE_EVICTED "evicted"
#define CODE_FORBIDDEN "forbidden"
#define CODE_INTERRUPTED "interrupted"
#define CODE_METHOD "method_not_allowed"
#define CODE_QUEUE_FULL "queue_full"
#define CODE_UNAUTHORIZED "unauthorized"

/* Fills in the report and has the value false. */
#define REFUSE(problem, refusal, ...)                                                              \
    (problem_set(problem, PROBLEM_INVALID, 0, NULL, __VA_ARGS__), (problem)->code = (refusal),     \
     false)

static inline bool refused_as(const problem_report *problem, const char *code)
{
    return strcmp(problem->code, code) == 0;
}

#endif

/* Filling in the caller's error record. */
#ifndef PUNC_BASE_ERROR_H
#define PUNC_BASE_ERROR_H

#include "puncture.h"

/* Records a failure. `field` names the input at fault and may be NULL, as may `error`. */
void punc_error_set(punc_error *error, punc_status status, const char *field, const char *format,
                    ...) __attribute__((format(printf, 4, 5)));

/* The same, as an expression whose value is the status: `return PUNC_FAIL(...)`. */
#define PUNC_FAIL(error, status, ...) (punc_error_set(error, status, __VA_ARGS__), (status))

static inline punc_status punc_out_of_memory(punc_error *error)
{
    return PUNC_FAIL(error, PUNC_NO_MEMORY, NULL, "out of memory");
}

/* A positive limit, rounded to so many digits that a user who copies it stays within it. */
double punc_rounded_up(double limit, int digits);
double punc_rounded_down(double limit, int digits);

#endif

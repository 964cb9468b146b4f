#include "base/error.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void punc_error_set(punc_error *error, punc_status status, const char *field, const char *format,
                    ...)
{
    if (!error) {
        return;
    }
    punc_error fresh = {.status = status}; /* the arguments may point into *error */
    int used = 0;
    if (field && *field) {
        snprintf(fresh.field, sizeof fresh.field, "%s", field);
        used = snprintf(fresh.message, sizeof fresh.message, "%s: ", fresh.field);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message + used, sizeof fresh.message - (size_t)used, format, arguments);
    va_end(arguments);
    *error = fresh;
}

const char *punc_status_name(punc_status status)
{
    static const char *const names[] = {
        [PUNC_OK] = "ok",
        [PUNC_INVALID] = "invalid",
        [PUNC_TARGET_UNREACHABLE] = "target_unreachable",
        [PUNC_NOT_CONVERGED] = "not_converged",
        [PUNC_TOLERANCE_NOT_MET] = "tolerance_not_met",
        [PUNC_CANCELLED] = "cancelled",
        [PUNC_TIME_LIMIT] = "time_limit",
        [PUNC_NO_MEMORY] = "no_memory",
        [PUNC_UNDEFINED_FIELD] = "undefined_field",
        [PUNC_CORRUPT_FILE] = "corrupt_file",
        [PUNC_NEWER_FILE] = "newer_file",
        [PUNC_IO_ERROR] = "io_error",
    };
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

static double last_place(double limit, int digits)
{
    return pow(10, floor(log10(limit)) + 1 - digits);
}

double punc_rounded_up(double limit, int digits)
{
    return ceil(limit / last_place(limit, digits)) * last_place(limit, digits);
}

double punc_rounded_down(double limit, int digits)
{
    return floor(limit / last_place(limit, digits)) * last_place(limit, digits);
}

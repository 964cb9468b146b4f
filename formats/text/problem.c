#include "formats/text/problem.h"

#include "formats/text/utf8.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Writes "line 3: field: " and returns its length. */
static size_t write_prefix(const problem_report *problem, char *text, size_t size)
{
    char line[32] = "";
    if (problem->line > 0) {
        snprintf(line, sizeof line, "line %d: ", problem->line);
    }
    return (size_t)snprintf(text, size, "%s%s%s", line, problem->field,
                            *problem->field ? ": " : "");
}

void problem_set(problem_report *problem, problem_kind kind, int line, const char *field,
                 const char *format, ...)
{
    static const char *const codes[] = {
        [PROBLEM_NONE] = "ok",
        [PROBLEM_MALFORMED] = "malformed",
        [PROBLEM_NOT_FOUND] = "not_found",
        [PROBLEM_TOO_LARGE] = "too_large",
        [PROBLEM_INVALID] = "invalid",
        [PROBLEM_NO_SPACE] = "no_space",
        [PROBLEM_CANCELLED] = "cancelled",
        [PROBLEM_INTERNAL] = "internal",
    };
    problem_report fresh = {.kind = kind, .code = codes[kind], .line = line};
    snprintf(fresh.field, sizeof fresh.field, "%s", field ? field : "");
    utf8_sanitize(fresh.field);
    const size_t used = write_prefix(&fresh, fresh.detail, sizeof fresh.detail);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.detail + used, sizeof fresh.detail - used, format, arguments);
    va_end(arguments);
    utf8_sanitize(fresh.detail);
    *problem = fresh;
}

static problem_kind kind_of_status(punc_status status)
{
    switch (status) {
    case PUNC_CANCELLED:
        return PROBLEM_CANCELLED;
    case PUNC_NO_MEMORY:
    case PUNC_IO_ERROR:
        return PROBLEM_INTERNAL;
    default:
        return PROBLEM_INVALID;
    }
}

void problem_from_error(problem_report *problem, const punc_error *error)
{
    const char *explanation = error->message;
    const size_t length = strlen(error->field);
    if (length && strncmp(explanation, error->field, length) == 0 &&
        strncmp(explanation + length, ": ", 2) == 0) {
        explanation += length + 2;
    }
    problem_set(problem, kind_of_status(error->status), 0, error->field, "%s", explanation);
    problem->code = punc_status_name(error->status);
}

void problem_from_errno(problem_report *problem, int number, const char *action)
{
    const bool full = number == ENOSPC || number == EDQUOT || number == EFBIG;
    errno = number;
    problem_set(problem, full ? PROBLEM_NO_SPACE : PROBLEM_INTERNAL, 0, NULL, "%s: %m", action);
}

void problem_relocate(problem_report *problem, int line, const char *field)
{
    const char *code = problem->code;
    const char *explanation = problem->detail + write_prefix(problem, NULL, 0);
    problem_set(problem, problem->kind, line, field, "%s", explanation);
    problem->code = code;
}

void problem_nest(problem_report *problem, const char *parent)
{
    const char *child = problem->field;
    char field[2 * sizeof problem->field];
    snprintf(field, sizeof field, "%s%s%s", parent, *child && *child != '[' ? "." : "", child);
    problem_relocate(problem, problem->line, field);
}

bool problem_in_element(problem_report *problem, const char *list, size_t index)
{
    char parent[sizeof problem->field];
    snprintf(parent, sizeof parent, "%s[%zu]", list, index);
    problem_nest(problem, parent);
    return false;
}

/* Why something was refused or failed, in words that a user can act on.
 *
 * A function that can fail takes a caller-owned report as its last argument, and fills it in when
 * it returns false or NULL. The text of a report is always valid UTF-8 without control characters,
 * whatever input it quotes.
 */
#ifndef FORMATS_TEXT_PROBLEM_H
#define FORMATS_TEXT_PROBLEM_H

#include "puncture.h"

#include <stdbool.h>

typedef enum problem_kind {
    PROBLEM_NONE = 0,
    PROBLEM_MALFORMED, /* the syntax is broken: 400 */
    PROBLEM_NOT_FOUND, /* 404 */
    PROBLEM_TOO_LARGE, /* 413 */
    PROBLEM_INVALID,   /* readable, but invalid or unphysical: 422 */
    PROBLEM_NO_SPACE,  /* 507 */
    PROBLEM_CANCELLED,
    PROBLEM_INTERNAL /* not the user's doing: 500 */
} problem_kind;

typedef struct problem_report {
    problem_kind kind;
    const char *code; /* a stable name such as "malformed" or "undefined_field"; a constant */
    int line;         /* of the input, from 1; 0 if there is none */
    char field[128];  /* the input at fault, such as "punctures[1].charge", or "" */
    char detail[768]; /* "line 3: field: cause and remedy", without the parts that are absent */
} problem_report;

/* `field` may be NULL. The arguments may point into *problem. */
void problem_set(problem_report *problem, problem_kind kind, int line, const char *field,
                 const char *format, ...) __attribute__((format(printf, 5, 6)));

/* The same, as an expression whose value is false: `return PROBLEM(...)`. */
#define PROBLEM(...) (problem_set(__VA_ARGS__), false)

/* A PROBLEM_INVALID that has no line. */
#define PROBLEM_IN_FIELD(problem, ...) PROBLEM(problem, PROBLEM_INVALID, 0, __VA_ARGS__)

/* Takes over the library's explanation; the code is its punc_status_name. */
void problem_from_error(problem_report *problem, const punc_error *error);

/* Explains a failed system call: PROBLEM_NO_SPACE for a full disk, else PROBLEM_INTERNAL. `action`
 * reads like "cannot write the grid". */
void problem_from_errno(problem_report *problem, int number, const char *action);

/* Puts the report's field under a parent: "jobs[3]" makes "tolerance" into "jobs[3].tolerance". */
void problem_nest(problem_report *problem, const char *parent);

/* The same for an element of a list, and false: `return problem_in_element(problem, "jobs", 3)`. */
bool problem_in_element(problem_report *problem, const char *list, size_t index);

/* Gives the report another line and field, and keeps its explanation. */
void problem_relocate(problem_report *problem, int line, const char *field);

/* Returns true if the library's call succeeded, and else fills in the report. */
static inline bool problem_check(punc_status status, const punc_error *error,
                                 problem_report *problem)
{
    if (status != PUNC_OK) {
        problem_from_error(problem, error);
    }
    return status == PUNC_OK;
}

static inline bool problem_out_of_memory(problem_report *problem)
{
    return PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "out of memory");
}

#endif

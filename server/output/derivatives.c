#include "output/derivatives.h"

#include "formats/json_build.h"
#include "output/documents.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static json_t *with_name(json_t *names, const char *name)
{
    for (size_t i = 0; i < json_array_size(names); i++) {
        if (strcmp(json_string_value(json_array_get(names, i)), name) == 0) {
            return names;
        }
    }
    return document_append(names, json_string(name));
}

static json_t *with_part(json_t *names, const punc_solution *solution, const char *part)
{
    char name[PUNC_NAME_SIZE];
    for (int index = 0; punc_solution_number(solution, part, index, name); index++) {
        names = with_name(names, name);
    }
    return names;
}

/* Copies the word before the next comma, without the spaces around it, and returns that comma. */
static const char *next_part(const char *text, char part[PUNC_NAME_SIZE])
{
    const char *start = text + strspn(text, " "), *comma = start + strcspn(start, ","),
               *end = comma;
    while (end > start && end[-1] == ' ') {
        end--;
    }
    snprintf(part, PUNC_NAME_SIZE, "%.*s", (int)(end - start), start);
    return comma;
}

static void refuse_part(const punc_solution *solution, const char *part, problem_report *problem)
{
    char first[PUNC_NAME_SIZE], last[PUNC_NAME_SIZE];
    punc_solution_number(solution, "", 0, first);
    int index = 0;
    while (punc_solution_number(solution, "", index, last)) {
        index++;
    }
    problem_set(problem, PROBLEM_INVALID, 0, "by",
                "the request has no number \"%s\"; name them as in the solution's request, such as "
                "%s or %s",
                part, first, last);
}

json_t *derivatives_numbers(const punc_solution *solution, const char *by, problem_report *problem)
{
    json_t *names = by ? json_array() : with_part(json_array(), solution, "");
    while (by) {
        char part[PUNC_NAME_SIZE], name[PUNC_NAME_SIZE];
        const char *comma = next_part(by, part);
        if (!*part || !punc_solution_number(solution, part, 0, name)) {
            refuse_part(solution, part, problem);
            json_decref(names);
            return NULL;
        }
        names = with_part(names, solution, part);
        by = *comma ? comma + 1 : NULL;
    }
    if (!names) {
        problem_out_of_memory(problem);
    }
    return names;
}

static json_t *entry_of(const char *name, const punc_derivative *d, int holes)
{
    return json_pack("{ss sf s[iii] so so}", "by", name, "step", d->step, "resolution",
                     d->resolution[0], d->resolution[1], d->resolution[2], "value",
                     document_measures(&d->value, holes, d->horizon_count), "error",
                     document_measures(&d->error, holes, d->horizon_count));
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* With what is left of the time limit since `start`. */
static bool differentiate(const punc_solution *solution, const char *name, punc_control control,
                          double start, punc_derivative *derivative, problem_report *problem)
{
    const double limit = control.time_limit;
    control.time_limit = limit > 0 ? fmax(limit - (seconds_now() - start), 1e-9) : 0;
    punc_error error;
    const punc_status status =
        punc_solution_derivative(solution, name, &control, derivative, &error);
    if (status == PUNC_TIME_LIMIT) {
        snprintf(error.message, sizeof error.message,
                 "the time limit of %g s ran out at %s; ask for fewer derivatives at a time", limit,
                 name);
    }
    return problem_check(status, &error, problem);
}

json_t *derivatives_document(const punc_solution *solution, const char *by,
                             const punc_control *control, problem_report *problem)
{
    json_t *names = derivatives_numbers(solution, by, problem), *list = json_array();
    const double start = seconds_now();
    bool ok = names != NULL;
    for (size_t i = 0; ok && i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        punc_derivative derivative;
        ok = differentiate(solution, name, *control, start, &derivative, problem);
        if (ok) {
            list = document_append(
                list, entry_of(name, &derivative, punc_solution_summary(solution)->hole_count));
        }
    }
    json_t *document = ok ? json_pack("{sO sO}", "by", names, "derivatives", list) : NULL;
    json_decref(names);
    json_decref(list);
    if (ok && !document) {
        problem_out_of_memory(problem);
    }
    return document;
}

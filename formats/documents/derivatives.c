#include "formats/documents/derivatives.h"

#include "formats/documents/documents.h"
#include "formats/json/json_build.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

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

json_t *derivatives_document(const punc_solution *solution, json_t *names,
                             const punc_control *control, problem_report *problem)
{
    json_t *list = json_array();
    const double start = seconds_now();
    bool ok = true;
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
    json_decref(list);
    if (ok && !document) {
        problem_out_of_memory(problem);
    }
    return document;
}

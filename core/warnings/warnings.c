/* Every warning about the physics of a solution. Jobs, tables, documents, files and clients all
 * take theirs from here, so a new one needs only a function and a call in `collect`.
 *
 * A warning is one line of ASCII that starts with the input it concerns. One that needs no results
 * must read the same before and after the solve, or a job would show it twice.
 */
#include "puncture.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

typedef struct warning_list {
    char *text;
    size_t size, used;
    int count;
} warning_list;

__attribute__((format(printf, 2, 3))) static void warn(warning_list *list, const char *format, ...)
{
    char line[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (list->used < list->size) {
        list->used +=
            (size_t)snprintf(list->text + list->used, list->size - list->used, "%s\n", line);
    }
    list->count++;
}

/* The known biases of the two methods; docs/method.md gives their sizes. */
static void warn_of_charged_orbit(warning_list *list, const punc_request *request)
{
    const punc_hole *a = &request->holes[0], *b = &request->holes[1];
    if (request->orbit_method == PUNC_EFFECTIVE_POTENTIAL &&
        (a->charge != 0 || b->charge != 0 || a->magnetic_charge != 0 || b->magnetic_charge != 0)) {
        warn(list, "orbit: with charge, effective_potential gives too little tangential momentum, "
                   "by about 0.7%% at q/M = 0.3 and 7.5%% at 0.9, so expect an eccentric orbit");
    }
    if (request->orbit_method == PUNC_POST_NEWTONIAN &&
        hypot(a->charge / a->mass - b->charge / b->mass,
              a->magnetic_charge / a->mass - b->magnetic_charge / b->mass) > 1e-6) {
        warn(list, "orbit: holes with unequal q/M emit dipole radiation, which post_newtonian "
                   "leaves out, so its radial momentum is too small");
    }
}

/* `request` is normalized. `solution` is NULL until there is one. */
static int collect(const punc_request *request, const punc_solution *solution, char *text,
                   size_t size)
{
    (void)solution;
    warning_list list = {.text = text, .size = size};
    if (size > 0) {
        text[0] = '\0';
    }
    warn_of_charged_orbit(&list, request);
    return list.count;
}

int punc_request_warnings(const punc_request *request, char *text, size_t size)
{
    punc_request normalized = *request;
    punc_request_normalize(&normalized);
    return collect(&normalized, NULL, text, size);
}

int punc_solution_warnings(const punc_solution *solution, char *text, size_t size)
{
    return collect(&punc_solution_summary(solution)->request, solution, text, size);
}

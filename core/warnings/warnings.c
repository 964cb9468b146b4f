/* Every warning about the physics of a solution. Jobs, tables, documents, files and clients all
 * take theirs from here, so a new one needs only a function and a call in `collect`.
 *
 * A warning is one line of ASCII that starts with the input it concerns. One that needs no results
 * must read the same before and after the solve, or a job would show it twice.
 */
#include "base/vector.h"
#include "orbit/binary.h"
#include "request/orbit_form.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define LARGE_SEED_CHANGE 0.05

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

/* The biases of solver revision 1, whose solutions may still be stored. */
static void warn_of_outdated_orbit(warning_list *list, const punc_orbit *orbit,
                                   const punc_binary *binary)
{
    const double *a = binary->charge[0], *b = binary->charge[1];
    if (orbit->method == PUNC_EFFECTIVE_POTENTIAL) {
        warn(list, "orbit: with charge, effective_potential gives too little tangential momentum, "
                   "by about 0.7%% at q/M = 0.3 and 7.5%% at 0.9, so expect an eccentric orbit");
    } else if (hypot(a[0] - b[0], a[1] - b[1]) > 1e-6) {
        warn(list, "orbit: holes with unequal q/M emit dipole radiation, which post_newtonian "
                   "leaves out, so its radial momentum is too small");
    }
}

/* docs/method/orbits.md gives the sizes of these effects. */
static void warn_of_charged_orbit(warning_list *list, const punc_request *request,
                                  const punc_solution *solution)
{
    const punc_orbit orbit = punc_request_orbit(request);
    if (orbit.method == PUNC_NO_ORBIT || !punc_orbit_has_method(&orbit)) {
        return;
    }
    const punc_binary binary = punc_binary_of(request->holes, 0);
    const double *a = binary.charge[0], *b = binary.charge[1];
    if (fabs(a[0] * b[1] - a[1] * b[0]) > 1e-6) {
        warn(list, "orbit: holes that mix electric and magnetic charge differently feel a force "
                   "out of the orbital plane, which these momenta do not allow for");
    }
    const int revision = solution ? punc_solution_summary(solution)->solver_revision : 0;
    if (revision == 1 && punc_is_charged(&binary)) {
        warn_of_outdated_orbit(list, &orbit, &binary);
    }
    if (solution && punc_is_charged(&binary) && revision < punc_request_revision(request)) {
        warn(list, "orbit: an older solver chose these momenta, and was less accurate with charge; "
                   "submit the request again for better ones, under a new id");
    }
}

/* The seeds of an orbit or a wide encounter differ from the request by a few percent. */
static void warn_of_seeds(warning_list *list, const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    punc_seed seed;
    for (int n = 0; punc_solution_seed(solution, n, &seed); n++) {
        const punc_solved_hole *hole = &summary->holes[n];
        const double change = punc_distance(seed.momentum, hole->momentum) /
                              hypot(seed.mass, punc_norm(hole->momentum));
        if (change > LARGE_SEED_CHANGE) {
            warn(list,
                 "punctures[%d].momentum: to give the total momentum and angular momentum asked "
                 "for, this hole's own was changed by %.0f%% of its energy, so it may not move as "
                 "you expect. Work in the center-of-momentum frame, or start further apart",
                 n, 100 * change);
        }
    }
}

/* `request` is normalized. `solution` is NULL until there is one. */
static int collect(const punc_request *request, const punc_solution *solution, char *text,
                   size_t size)
{
    warning_list list = {.text = text, .size = size};
    if (size > 0) {
        text[0] = '\0';
    }
    warn_of_charged_orbit(&list, request, solution);
    if (solution) {
        warn_of_seeds(&list, solution);
    }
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

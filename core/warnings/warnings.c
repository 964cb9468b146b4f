/* Every warning about the physics of a solution. Jobs, tables, documents, files and clients all
 * take theirs from here, so a new one needs only a function and a call in `collect`.
 *
 * A warning is one line of ASCII that starts with the input it concerns. One that needs no results
 * must read the same before and after the solve, or a job would show it twice.
 */
#include "base/vector.h"
#include "forecast/settling.h"
#include "orbit/binary.h"
#include "request/orbit_form.h"
#include "solution/orbit_report.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define LARGE_SEED_CHANGE 0.05
#define LARGE_JUNK 1e-3 /* of the ADM mass */
#define LARGE_ECCENTRICITY 0.01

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
static void warn_of_outdated_orbit(warning_list *list, const punc_orbit_terms *orbit,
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

static void warn_of_mixed_charges(warning_list *list, const char *field, const punc_binary *binary)
{
    const double *a = binary->charge[0], *b = binary->charge[1];
    if (fabs(a[0] * b[1] - a[1] * b[0]) > 1e-6) {
        warn(list,
             "%s: holes that mix electric and magnetic charge differently feel a force out of the "
             "orbital plane, which these momenta do not allow for",
             field);
    }
}

static void warn_of_charged_outer_orbit(warning_list *list, const punc_request *request)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_OUTER_ORBIT);
    const punc_hole *holes = request->holes;
    if (punc_orbit_has_method(&orbit)) {
        const punc_hole inner = {.mass = holes[0].mass + holes[1].mass,
                                 .charge = holes[0].charge + holes[1].charge,
                                 .magnetic_charge =
                                     holes[0].magnetic_charge + holes[1].magnetic_charge};
        const punc_binary bodies = punc_binary_of((const punc_hole[]){inner, holes[2]}, 0);
        warn_of_mixed_charges(list, "orbit.outer", &bodies);
    }
}

/* docs/method/orbits.md gives the sizes of these effects. */
static void warn_of_charged_orbit(warning_list *list, const punc_request *request,
                                  const punc_solution *solution)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    if (!punc_orbit_has_method(&orbit)) {
        return;
    }
    const punc_binary binary = punc_binary_of(request->holes, 0);
    warn_of_mixed_charges(list, "orbit", &binary);
    const int revision = solution ? punc_solution_summary(solution)->solver_revision : 0;
    if (revision == 1 && punc_is_charged(&binary)) {
        warn_of_outdated_orbit(list, &orbit, &binary);
    }
    if (solution && punc_is_charged(&binary) && revision < punc_request_revision(request)) {
        warn(list, "orbit: an older solver chose these momenta, and was less accurate with charge; "
                   "submit the request again for better ones, under a new id");
    }
}

static void warn_of_slow_method(warning_list *list, const punc_request *request)
{
    if (punc_request_orbit(request).method != PUNC_EFFECTIVE_POTENTIAL) {
        return;
    }
    const punc_binary binary = punc_binary_of(request->holes, 0);
    if (request->kind == PUNC_KERR_NEWMAN_PUNCTURES || punc_is_charged(&binary)) {
        warn(list,
             "orbit.method: effective_potential takes about a dozen solves of the model "
             "kerr_newman for these holes. Expect seconds, or minutes with high spins or very "
             "unequal masses; post_newtonian takes no solve");
    }
}

/* Whether a hole's target is a puncture mass that its horizon does not have. */
static bool has_lighter_horizon(const punc_solution *solution)
{
    const punc_request *request = &punc_solution_summary(solution)->request;
    bool lighter = false;
    for (int n = 0; n < request->hole_count; n++) {
        const punc_horizon *horizon = punc_solution_horizon(solution, n);
        lighter |= horizon && horizon->found && horizon->mass < 0.999 * request->holes[n].mass &&
                   request->holes[n].mass_kind == PUNC_TARGET_MASS;
    }
    return lighter;
}

static const char *remedy_for_eccentricity(const punc_solution *solution,
                                           const punc_orbit_terms *asked)
{
    if (has_lighter_horizon(solution)) {
        return "give target_horizon_mass, since a hole's puncture mass counts the junk of its spin";
    }
    if (asked->method == PUNC_EFFECTIVE_POTENTIAL) {
        return "use the method post_newtonian";
    }
    return punc_solution_summary(solution)->hole_count == 2
               ? "start further apart, or measure it in a short evolution and correct the momenta"
               : "widen the orbits, the outer one most, or slow down an outer encounter";
}

static void warn_of_eccentricity(warning_list *list, const punc_solution *solution,
                                 punc_orbit_level level)
{
    const punc_orbit_terms asked =
        punc_request_orbit_terms(&punc_solution_summary(solution)->request, level);
    punc_orbit_report report;
    if (!punc_orbit_is_circular(&asked) || !punc_read_orbit(solution, level, &report) ||
        !(report.expected_eccentricity > LARGE_ECCENTRICITY)) {
        return;
    }
    warn(list, "%s: expect an eccentricity of about %.2g. For less, %s",
         level == PUNC_OUTER_ORBIT ? "orbit.outer" : "orbit", report.expected_eccentricity,
         remedy_for_eccentricity(solution, &asked));
}

static void warn_of_unstable_triple(warning_list *list, const punc_solution *solution)
{
    const double stability = punc_triple_stability(solution);
    if (stability < 1) {
        warn(list,
             "orbit.outer: this triple is unstable by the criterion of Mardling and Aarseth, so a "
             "hole may be thrown out or exchanged. The third hole's closest distance is %.2f times "
             "the least that is stable",
             stability);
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

static void warn_of_junk(warning_list *list, const punc_solution *solution)
{
    const double junk = punc_forecast_settling(solution).junk_energy.value;
    const double share = junk / punc_solution_summary(solution)->adm.mass;
    if (share > LARGE_JUNK) {
        warn(
            list,
            "model: about %.2g%% of the mass of this conformally flat data is junk, which will "
            "leave as stray waves or fall in and change the holes. The model kerr_newman avoids it",
            100 * share);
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
    warn_of_charged_outer_orbit(&list, request);
    if (solution) {
        warn_of_eccentricity(&list, solution, PUNC_INNER_ORBIT);
        warn_of_eccentricity(&list, solution, PUNC_OUTER_ORBIT);
        warn_of_unstable_triple(&list, solution);
        warn_of_seeds(&list, solution);
        warn_of_junk(&list, solution);
    } else {
        warn_of_slow_method(&list, request);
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

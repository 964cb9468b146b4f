/* From TwoPunctures' parameters to a solution, and from a solution back to its numbers. */
#include "punctured_data.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define USUAL_TOLERANCE 1e-8

static const char *const sides[2] = {"plus", "minus"};

punc_status punctured_fail(punc_error *error, punc_status status, const char *field,
                           const char *format, ...)
{
    error->status = status;
    snprintf(error->field, sizeof error->field, "%s", field);
    const int used = snprintf(error->message, sizeof error->message, "%s: ", error->field);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - (size_t)used, format, arguments);
    va_end(arguments);
    return status;
}

/* swap_xz is a mirror, so the spin, an axial vector, also changes sign. */
static punc_hole hole_of(const punctured_binary *binary, int side)
{
    const punc_mass_kind target = binary->kerr_newman ? PUNC_TARGET_HORIZON_MASS : PUNC_TARGET_MASS;
    punc_hole hole = {
        .mass_kind = binary->give_bare_mass ? PUNC_BARE_MASS : target,
        .mass = binary->give_bare_mass ? binary->bare_mass[side] : binary->target_mass[side],
        .charge = binary->charge[side] * cos(binary->duality_angle[side]),
        .magnetic_charge = -binary->charge[side] * sin(binary->duality_angle[side]),
    };
    for (int i = 0; i < 3; i++) {
        const int from = binary->swap_xz ? 2 - i : i;
        const double along = side ? -binary->b : binary->b;
        hole.position[i] = binary->center_offset[i] + (from == 0 ? along : 0);
        hole.momentum[i] = binary->momentum[side][from];
        hole.spin[i] = binary->swap_xz ? -binary->spin[side][from] : binary->spin[side][from];
    }
    return hole;
}

static bool is_present(const punctured_binary *binary, int side)
{
    const punc_hole hole = hole_of(binary, side);
    const punc_hole other = hole_of(binary, !side);
    return !punc_hole_is_placeholder(&hole, &other);
}

static void warn_if_left_out(const punctured_binary *binary, int side, punctured_print_fn *warn)
{
    const double mass = hole_of(binary, side).mass;
    if (mass != 0 && !is_present(binary, side)) {
        char line[128];
        snprintf(line, sizeof line,
                 "%s_%s: this hole is left out, as it has only %.2g of the other's mass",
                 binary->give_bare_mass ? "par_m" : "target_M", sides[side],
                 mass / hole_of(binary, !side).mass);
        warn(line);
    }
}

/* Turns "punctures[1].spin: ..." into "par_S_minus: ...". */
static void rename_field(const punctured_binary *binary, punc_error *error)
{
    static const char *const names[][2] = {
        {"bare_mass", "par_m"}, {"target_mass", "target_M"},  {"target_horizon_mass", "target_M"},
        {"charge", "par_q"},    {"magnetic_charge", "par_q"}, {"momentum", "par_P"},
        {"spin", "par_S"},
    };
    const punc_error original = *error;
    for (int side = 0, index = 0; side < 2; index += is_present(binary, side), side++) {
        for (size_t k = 0; k < sizeof names / sizeof *names && is_present(binary, side); k++) {
            char name[sizeof error->field];
            snprintf(name, sizeof name, "punctures[%d].%s", index, names[k][0]);
            if (strcmp(name, original.field) == 0) {
                const char *cause = original.message + strlen(name);
                snprintf(name, sizeof name, "%s_%s", names[k][1], sides[side]);
                punctured_fail(error, original.status, name, "%s", cause + strspn(cause, ": "));
            }
        }
    }
}

/* TwoPunctures' tolerances bound its iterations, and not its error. Taken as bounds on the error,
 * they give data that is at least as good. */
static double wished_tolerance(const punctured_binary *binary)
{
    const double masses = binary->give_bare_mass ? USUAL_TOLERANCE : binary->mass_tolerance;
    const double least = fmin(fmin(binary->newton_tolerance, masses), USUAL_TOLERANCE);
    return binary->kerr_newman ? USUAL_TOLERANCE : fmax(least, PUNC_MIN_TOLERANCE);
}

punc_status punctured_solve(const punctured_binary *binary, punctured_print_fn *warn,
                            punc_solution **solution, punc_error *error)
{
    *solution = NULL;
    if (!(binary->b > 0 && isfinite(binary->b))) {
        return punctured_fail(error, PUNC_INVALID, "par_b",
                              "%g is not a positive number; give half the separation", binary->b);
    }
    if (binary->kerr_newman && binary->give_bare_mass) {
        return punctured_fail(error, PUNC_INVALID, "give_bare_mass",
                              "Kerr-Newman holes have no bare mass; set it to no, and give the "
                              "horizon masses as target_M_plus and target_M_minus");
    }
    punc_request request = {
        .kind = binary->kerr_newman ? PUNC_KERR_NEWMAN_PUNCTURES : PUNC_PUNCTURES,
        .tolerance = binary->tolerance != 0 ? binary->tolerance : wished_tolerance(binary),
    };
    for (int side = 0; side < 2; side++) {
        if (is_present(binary, side)) {
            request.holes[request.hole_count++] = hole_of(binary, side);
        }
        warn_if_left_out(binary, side, warn);
    }
    if (request.hole_count == 0) {
        return punctured_fail(error, PUNC_INVALID,
                              binary->give_bare_mass ? "par_m_plus" : "target_M_plus",
                              "neither hole has a mass; give at least one");
    }
    const punc_control control = {.skip_horizons = 1};
    punc_status status = punc_solve(&request, &control, solution, NULL, error);
    if (status == PUNC_TOLERANCE_NOT_MET && binary->tolerance == 0 &&
        request.tolerance < USUAL_TOLERANCE) {
        warn("the error cannot be brought down to Newton_tol and adm_tol; aiming at 1e-8");
        request.tolerance = USUAL_TOLERANCE;
        status = punc_solve(&request, &control, solution, NULL, error);
    }
    if (status) {
        rename_field(binary, error);
    }
    return status;
}

void punctured_holes(const punc_solution *solution, const punctured_binary *binary,
                     punc_solved_hole holes[2])
{
    const punc_summary *summary = punc_solution_summary(solution);
    for (int side = 0, index = 0; side < 2; side++) {
        const bool present = index < summary->hole_count && (!binary || is_present(binary, side));
        holes[side] = present ? summary->holes[index++] : (punc_solved_hole){0};
    }
}

bool punctured_has_charge(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    bool charged = false;
    for (int n = 0; n < summary->hole_count; n++) {
        charged |= summary->holes[n].charge != 0 || summary->holes[n].magnetic_charge != 0;
    }
    return charged;
}

void punctured_describe(const punc_solution *solution, punctured_print_fn *print)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const double *total = summary->adm.angular_momentum;
    char line[256];
    for (int n = 0; n < summary->hole_count; n++) {
        const punc_solved_hole *hole = &summary->holes[n];
        snprintf(line, sizeof line,
                 "puncture %d at (%.12g, %.12g, %.12g): bare mass %.12g, ADM mass %.12g", n + 1,
                 hole->position[0], hole->position[1], hole->position[2], hole->bare_mass,
                 hole->puncture_mass);
        print(line);
    }
    snprintf(line, sizeof line,
             "total ADM mass %.12g, angular momentum (%.12g, %.12g, %.12g), estimated error %.1e",
             summary->adm.mass, total[0], total[1], total[2], summary->estimated_error);
    print(line);
}

void punctured_warnings(const punc_solution *solution, punctured_print_fn *warn)
{
    char text[PUNC_WARNINGS_SIZE];
    punc_solution_warnings(solution, text, sizeof text);
    for (char *line = text; *line;) {
        char *end = line + strcspn(line, "\n");
        const bool last = !*end;
        *end = '\0';
        warn(line);
        line = last ? end : end + 1;
    }
}

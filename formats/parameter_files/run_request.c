#include "formats/parameter_files/run_request.h"

#include <math.h>
#include <string.h>

#define USUAL_TOLERANCE 1e-8

static slot mass_slot(const run_settings *settings)
{
    return settings->values[GIVE_BARE_MASS][0] != 0 ? BARE_MASS : TARGET_MASS;
}

static bool is_curved(const run_settings *settings)
{
    return settings->values[MODEL][0] == PUNC_KERR_NEWMAN_PUNCTURES;
}

/* `side` is 0 for the plus hole and 1 for the minus hole. A duality rotation by alpha turns (q, 0)
 * towards (0, -q), as Ferreira et al. draw it with the data of arXiv:2605.20493. */
static punc_hole make_hole(const run_settings *settings, int side)
{
    const double(*values)[3] = settings->values;
    const bool swap = values[SWAP_XZ][0] != 0;
    const double on_axis[3] = {(side ? -1 : 1) * values[HALF_SEPARATION][0], 0, 0};
    const double *place =
        dialect_traits_of(settings->code)->gives_positions ? values[POSITION + side] : on_axis;
    const double charge = values[CHARGE + side][0], alpha = values[DUALITY + side][0];
    const punc_mass_kind target = is_curved(settings) ? PUNC_TARGET_HORIZON_MASS : PUNC_TARGET_MASS;
    punc_hole hole = {
        .mass_kind = mass_slot(settings) == BARE_MASS ? PUNC_BARE_MASS : target,
        .mass = values[mass_slot(settings) + side][0],
        .charge = charge * cos(alpha),
        .magnetic_charge = -charge * sin(alpha),
    };
    for (int i = 0; i < 3; i++) {
        const int from = swap ? 2 - i : i;
        hole.position[i] = place[from] + values[OFFSET][i];
        hole.momentum[i] = values[MOMENTUM + side][from];
        hole.spin[i] =
            (swap ? -1 : 1) * values[SPIN + side][from]; /* a mirror flips an axial vector */
    }
    hole.position[0] -= values[MOVE_ORIGIN][0];
    return hole;
}

/* The library names a field such as "punctures[1].charge"; the user wrote par_q_minus. */
static bool blame_field(const run_settings *settings, const int sides[2])
{
    const char *field = settings->problem->field;
    const int side = sides[strstr(field, "[1].") != NULL];
    const slot place =
        dialect_traits_of(settings->code)->gives_positions ? POSITION + side : HALF_SEPARATION;
    if (strcmp(field, "tolerance") == 0) {
        return settings_blame(settings, TOLERANCE);
    }
    return settings_blame(settings, strstr(field, "mass")       ? mass_slot(settings) + side
                                    : strstr(field, "charge")   ? (slot)(CHARGE + side)
                                    : strstr(field, "momentum") ? (slot)(MOMENTUM + side)
                                    : strstr(field, "spin")     ? (slot)(SPIN + side)
                                                                : place);
}

/* Our own thorns take TwoPunctures' tolerances as bounds on the error of flat data. */
static double thorn_tolerance(const run_settings *settings)
{
    const double(*values)[3] = settings->values;
    if (values[TOLERANCE][0] != 0 || is_curved(settings)) {
        return values[TOLERANCE][0] != 0 ? values[TOLERANCE][0] : USUAL_TOLERANCE;
    }
    const double masses = mass_slot(settings) == BARE_MASS ? INFINITY : values[MASS_TOLERANCE][0];
    const double least = fmin(fmin(values[NEWTON_TOLERANCE][0], masses), USUAL_TOLERANCE);
    return fmax(least, PUNC_MIN_TOLERANCE);
}

static bool choose_model(const run_settings *settings, punc_request *request)
{
    if (settings->code != OWN_THORN) {
        return true;
    }
    request->kind = is_curved(settings) ? PUNC_KERR_NEWMAN_PUNCTURES : PUNC_PUNCTURES;
    request->tolerance = thorn_tolerance(settings);
    return !is_curved(settings) || mass_slot(settings) == TARGET_MASS ||
           settings_refuse(
               settings, GIVE_BARE_MASS,
               "Kerr-Newman holes have no bare mass; set it to no, and give the horizon "
               "masses as target_M_plus and target_M_minus");
}

static bool make_request(run_settings *settings, punc_request *request)
{
    if (!dialect_traits_of(settings->code)->gives_positions &&
        settings->values[HALF_SEPARATION][0] <= 0) {
        return settings_refuse(settings, HALF_SEPARATION,
                               "this is half the separation; make it positive");
    }
    if (settings->values[SWAP_XZ][0] != 0 && settings->values[MOVE_ORIGIN][0] != 0) {
        return settings_refuse(settings, MOVE_ORIGIN,
                               "with swap_xz its axis is unclear; use center_offset");
    }
    const punc_hole holes[2] = {make_hole(settings, 0), make_hole(settings, 1)};
    int sides[2] = {0};
    for (int side = 0; side < 2; side++) {
        if (!punc_hole_is_placeholder(&holes[side], &holes[!side])) {
            request->holes[request->hole_count] = holes[side];
            sides[request->hole_count++] = side;
        } else if (holes[side].mass != 0 &&
                   !settings_warn(settings, settings_origin(settings, mass_slot(settings) + side),
                                  "this hole is left out, as it has only %.2g of the other's mass",
                                  holes[side].mass / holes[!side].mass)) {
            return false;
        }
    }
    if (request->hole_count == 0) {
        return settings_refuse(settings, mass_slot(settings),
                               "both masses are 0; make one positive");
    }
    punc_error error;
    return problem_check(punc_request_check(request, &error), &error, settings->problem) ||
           blame_field(settings, sides);
}

static bool make_sampling(const run_settings *settings, punc_sampling *sampling)
{
    const double(*values)[3] = settings->values;
    sampling->lapse = values[LAPSE_IS_W][0] != 0 ? PUNC_LAPSE_W : (punc_lapse)values[LAPSE][0];
    sampling->lapse_exponent = values[LAPSE_EXPONENT][0];
    sampling->epsilon = values[EPSILON][0];
    sampling->tiny = values[TINY][0];
    return (sampling->epsilon >= 0 && sampling->tiny >= 0) ||
           settings_refuse(settings, sampling->epsilon < 0 ? EPSILON : TINY,
                           "this is a length; make it 0 or more");
}

static bool warn_of_masses(run_settings *settings, const punc_hole *holes)
{
    const setting_origin *target = settings_origin(settings, TARGET_MASS);
    target = target ? target : settings_origin(settings, TARGET_MASS_MINUS);
    if (mass_slot(settings) == BARE_MASS) {
        const parameter_name finds = meaning_name_of(settings->code, FIND_BARE_MASS, 0);
        const char *off = dialect_is_cactus(settings->code) ? "no" : "0";
        return !target ||
               settings_warn(settings, target,
                             "the target masses are ignored, because %s is %s; set it to %s if you "
                             "meant them",
                             *finds.text ? finds.text : "give_bare_mass",
                             *finds.text ? "off" : "on", *finds.text ? "true" : off);
    }
    const double product =
        holes[0].charge * holes[1].charge + holes[0].magnetic_charge * holes[1].magnetic_charge;
    const double term = product == 0 ? 0 : product / (4 * settings->values[HALF_SEPARATION][0]);
    return term == 0 || settings->code == OWN_THORN ||
           settings_warn(
               settings, target,
               "the targets are met by the true puncture masses. TwoChargedPunctures appears to "
               "leave the term -q+ q-/2d out of its formula, so its holes would each be %s by "
               "%.3g, which is %.2g%% of the smaller mass",
               term > 0 ? "lighter" : "heavier", fabs(term),
               100 * fabs(term) / fmin(holes[0].mass, holes[1].mass));
}

static bool warn_of_duality(run_settings *settings)
{
    for (int side = 0; side < 2 && settings->code == CACTUS; side++) {
        if (make_hole(settings, side).magnetic_charge != 0) {
            return settings_warn(
                settings, settings_origin(settings, DUALITY + side),
                "the charge is q cos(alpha) and the magnetic charge -q sin(alpha). That sign is "
                "assumed from a figure by the thorn's users, as its source is not public. The "
                "metric does not depend on it");
        }
    }
    return true;
}

static bool warn_of_tuning(run_settings *settings, punc_request request)
{
    punc_request_normalize(&request);
    return !*settings->tuning ||
           settings_warn(
               settings, NULL,
               "%s: ignored, as settings of another solver; the resolution is chosen to meet a "
               "tolerance of %g",
               settings->tuning, request.tolerance);
}

bool request_of_settings(run_settings *settings, submission *parsed)
{
    parsed->has_sampling = true;
    return choose_model(settings, &parsed->request) && make_request(settings, &parsed->request) &&
           warn_of_masses(settings, parsed->request.holes) && warn_of_duality(settings) &&
           make_sampling(settings, &parsed->sampling) && warn_of_tuning(settings, parsed->request);
}

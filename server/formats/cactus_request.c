#include "formats/cactus_request.h"

#include "formats/cactus_settings.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool refuse(const thorn_settings *settings, slot culprit, const char *explanation)
{
    problem_set(settings->problem, PROBLEM_INVALID, 0, NULL, "%s", explanation);
    return settings_blame(settings, culprit);
}

static slot mass_slot(const thorn_settings *settings)
{
    return settings->values[GIVE_BARE_MASS][0] != 0 ? BARE_MASS : TARGET_MASS;
}

/* `side` is 0 for the plus hole and 1 for the minus hole. Returns false if nothing is there. */
static bool make_hole(const thorn_settings *settings, int side, punc_hole *hole)
{
    const double(*values)[3] = settings->values;
    const bool swap = values[SWAP_XZ][0] != 0;
    const double on_axis[3] = {(side ? -1 : 1) * values[HALF_SEPARATION][0], 0, 0};
    *hole = (punc_hole){
        .mass_kind = mass_slot(settings) == BARE_MASS ? PUNC_BARE_MASS : PUNC_TARGET_MASS,
        .mass = values[mass_slot(settings) + side][0],
        .charge = values[CHARGE + side][0],
    };
    bool present = hole->mass != 0 || hole->charge != 0;
    for (int i = 0; i < 3; i++) {
        const int from = swap ? 2 - i : i;
        hole->position[i] = on_axis[from] + values[OFFSET][i];
        hole->momentum[i] = values[MOMENTUM + side][from];
        hole->spin[i] =
            (swap ? -1 : 1) * values[SPIN + side][from]; /* a mirror flips an axial vector */
        present |= hole->momentum[i] != 0 || hole->spin[i] != 0;
    }
    hole->position[0] -= values[MOVE_ORIGIN][0];
    return present;
}

/* The library names a field such as "punctures[1].charge"; the user wrote par_q_minus. */
static bool blame_field(const thorn_settings *settings, const int sides[2])
{
    const char *field = settings->problem->field;
    const int side = sides[strstr(field, "[1].") != NULL];
    return settings_blame(settings, strstr(field, "mass")       ? mass_slot(settings) + side
                                    : strstr(field, "charge")   ? (slot)(CHARGE + side)
                                    : strstr(field, "momentum") ? (slot)(MOMENTUM + side)
                                    : strstr(field, "spin")     ? (slot)(SPIN + side)
                                                                : HALF_SEPARATION);
}

static bool make_request(const thorn_settings *settings, punc_request *request)
{
    if (settings->values[HALF_SEPARATION][0] <= 0) {
        return refuse(settings, HALF_SEPARATION, "this is half the separation; make it positive");
    }
    if (settings->values[SWAP_XZ][0] != 0 && settings->values[MOVE_ORIGIN][0] != 0) {
        return refuse(settings, MOVE_ORIGIN, "with swap_xz its axis is unclear; use center_offset");
    }
    int sides[2] = {0};
    for (int side = 0; side < 2; side++) {
        if (make_hole(settings, side, &request->holes[request->hole_count])) {
            sides[request->hole_count++] = side;
        }
    }
    if (request->hole_count == 0) {
        return refuse(settings, mass_slot(settings), "both masses are 0; make one positive");
    }
    punc_error error;
    return problem_check(punc_request_check(request, &error), &error, settings->problem) ||
           blame_field(settings, sides);
}

static bool read_lapse(thorn_settings *settings, punc_lapse *lapse)
{
    const cactus_keyword keyword = cactus_keyword_of(&settings->evaluator, settings->initial_lapse);
    const char *variant = strchr(keyword.text, '-');
    char name[2 * sizeof keyword.text];
    const bool charged = strncasecmp(keyword.text, "twochargedpunctures", 19) == 0 && variant;
    snprintf(name, sizeof name, "%s%s", charged ? "twopunctures" : "",
             charged ? variant : keyword.text);
    for (int i = PUNC_LAPSE_DEFAULT + 1; i < PUNC_LAPSE_COUNT; i++) {
        if (strcasecmp(name, punc_lapse_name((punc_lapse)i)) == 0) {
            *lapse = (punc_lapse)i;
            return true;
        }
    }
    return settings_warn(settings, settings->initial_lapse,
                         "there is no lapse \"%s\" here; choose one when you sample the fields",
                         keyword.text);
}

static bool make_sampling(thorn_settings *settings, punc_sampling *sampling)
{
    sampling->lapse_exponent = settings->values[LAPSE_EXPONENT][0];
    sampling->epsilon = settings->values[EPSILON][0];
    sampling->tiny = settings->values[TINY][0];
    if (sampling->epsilon < 0 || sampling->tiny < 0) {
        return refuse(settings, sampling->epsilon < 0 ? EPSILON : TINY,
                      "this is a length; make it 0 or more");
    }
    sampling->lapse = settings->initial_lapse ? sampling->lapse : PUNC_LAPSE_ONE; /* ADMBase's */
    return !settings->initial_lapse || read_lapse(settings, &sampling->lapse);
}

static bool warn_of_masses(thorn_settings *settings, const punc_hole *holes)
{
    const cactus_statement *target = settings->set_by[TARGET_MASS][0];
    target = target ? target : settings->set_by[TARGET_MASS_MINUS][0];
    if (mass_slot(settings) == BARE_MASS) {
        return !target ||
               settings_warn(settings, target,
                             "the target masses are ignored, because give_bare_mass is on; set "
                             "it to no if you meant them");
    }
    const double term =
        holes[0].charge * holes[1].charge / (4 * settings->values[HALF_SEPARATION][0]);
    return term == 0 ||
           settings_warn(
               settings, target,
               "the targets are met by the true puncture masses. TwoChargedPunctures appears to "
               "leave the term -q+ q-/2d out of its formula, so its holes would each be %s by "
               "%.3g, which is %.2g%% of the smaller mass",
               term > 0 ? "lighter" : "heavier", fabs(term),
               100 * fabs(term) / fmin(holes[0].mass, holes[1].mass));
}

static bool warn_of_tuning(thorn_settings *settings, punc_request request)
{
    punc_request_normalize(&request);
    return !*settings->tuning ||
           settings_warn(
               settings, NULL,
               "%s: ignored, as settings of another solver; the resolution is chosen to meet a "
               "tolerance of %g",
               settings->tuning, request.tolerance);
}

bool request_read_cactus(const char *text, submission *parsed, problem_report *problem)
{
    thorn_settings settings;
    const bool ok = settings_read(&settings, text, parsed->warnings, problem) &&
                    make_request(&settings, &parsed->request) &&
                    warn_of_masses(&settings, parsed->request.holes) &&
                    make_sampling(&settings, &parsed->sampling) &&
                    warn_of_tuning(&settings, parsed->request);
    parsed->has_sampling = true;
    settings_release(&settings);
    return ok;
}

#include "formats/parameter_files/code_rules.h"

#include "formats/parameter_files/assignments.h"
#include "formats/parameter_files/grid_center.h"

#include <math.h>

#define TRACKER_TOLERANCE 0.01 /* of the separation */

static bool require(const run_settings *settings, slot quantity)
{
    return settings_origin(settings, quantity) ||
           settings_refuse(settings, quantity, "this is missing, and it has no default; set it");
}

static bool require_both(const run_settings *settings, slot quantity)
{
    return require(settings, quantity) && require(settings, quantity + 1);
}

static bool warn_of_approximation(run_settings *settings)
{
    return settings_warn(settings, settings_origin(settings, BARE_MASS),
                         "%s makes approximate data from these settings, by adding up formulas for "
                         "single holes. Here the constraint is solved for the same bare masses, "
                         "momenta and spins, so psi differs a little",
                         dialect_traits_of(settings->code)->name);
}

/* ---- Athena ---- */

/* GR-Athena++'s trackers read the masses before its generator does, with a default of their own.
 * AthenaK's files have npunct too, so the file does not tell which default will hold. */
static bool warn_of_athena_mass(run_settings *settings, slot mass, const char *text)
{
    if (settings_origin(settings, mass)) {
        return true;
    }
    const assignment trackers = assignment_named(text, "z4c", "npunct");
    double count[4];
    const bool tracked = assignment_numbers(trackers.value, count) > 0 && *count > 0;
    return settings_warn(settings, NULL, "%s is not set, so it has %s",
                         meaning_name_of(ATHENA, mass, 0).text,
                         tracked ? "AthenaK's default of 1. With trackers, as npunct asks for, "
                                   "GR-Athena++ makes it 0; set the mass that you mean"
                                 : "Athena's default of 1");
}

static bool athena_rules(run_settings *settings, const char *text)
{
    const slot mass = settings->values[GIVE_BARE_MASS][0] != 0 ? BARE_MASS : TARGET_MASS;
    for (slot momentum = MOMENTUM; momentum <= MOMENTUM_MINUS; momentum++) {
        if (!settings->set_by[momentum][1].line &&
            !settings_warn(settings, NULL,
                           "%s is not set, so it has Athena's default, which is 0.5 and not 0",
                           meaning_name_of(ATHENA, momentum, 1).text)) {
            return false;
        }
    }
    return warn_of_athena_mass(settings, mass, text) &&
           warn_of_athena_mass(settings, mass + 1, text);
}

/* ---- GRChombo and its relatives ---- */

/* In GRFolres the scalar field starts at rest, as its amplitude times a profile. */
static bool check_scalar_field(run_settings *settings)
{
    const setting_origin *amplitude = settings_origin(settings, SCALAR_AMPLITUDE);
    if (!amplitude) {
        return !settings_origin(settings, SCALAR_SETTING) ||
               settings_refuse(settings, SCALAR_SETTING,
                               SCALAR_FIELD "; if it starts at zero, set scalar_amplitude = 0");
    }
    return settings->values[SCALAR_AMPLITUDE][0] == 0
               ? settings_warn(settings, amplitude,
                               "the amplitude is 0, so the scalar field is taken to start at zero, "
                               "and the data is that of black holes in vacuum")
               : settings_refuse(settings, SCALAR_AMPLITUDE, SCALAR_FIELD);
}

static bool warn_of_included_file(run_settings *settings)
{
    const setting_origin *origin = settings_origin(settings, INCLUDED_FILE);
    return !origin || settings_warn(settings, origin,
                                    "this file is not read; paste in what it says of the holes");
}

/* swap_xz turns the holes about their midpoint, which stays on the x axis in GRChombo. GRTeclyn
 * puts it on the z axis with them. */
static bool chombo_rules(run_settings *settings)
{
    double(*values)[3] = settings->values;
    const bool targets = values[FIND_BARE_MASS][0] != 0;
    values[GIVE_BARE_MASS][0] = !targets;
    if (!require_both(settings, targets ? TARGET_MASS : BARE_MASS) ||
        !require_both(settings, POSITION)) {
        return false;
    }
    const double plus = values[POSITION][0], minus = values[POSITION_MINUS][0];
    if (values[SWAP_XZ][0] != 0 && settings->code == CHOMBO) {
        values[OFFSET][0] = (plus + minus) / 2;
        values[POSITION][0] = (plus - minus) / 2;
        values[POSITION_MINUS][0] = -values[POSITION][0];
    }
    return plus > minus || SETTING_REFUSE(settings, settings_origin(settings, POSITION),
                                          "this must be more than %s",
                                          meaning_name_of(settings->code, POSITION_MINUS, 0).text);
}

static bool count_from_center(run_settings *settings, int side, const char *text)
{
    const setting_origin *anchor = settings_origin(settings, ANCHOR + side);
    const parameter_name offset = meaning_name_of(settings->code, POSITION + side, 0);
    double *center = settings->values[GRID_CENTER];
    if (!anchor) {
        return true;
    }
    if (settings->code == TECLYN_APPROXIMATE && settings_origin(settings, POSITION + side)) {
        return SETTING_REFUSE(settings, anchor, "GRTeclyn takes this or %s, and not both",
                              offset.text);
    }
    if (!settings_origin(settings, GRID_CENTER) &&
        !grid_center_by_default(text, settings->code, center)) {
        return SETTING_REFUSE(settings, anchor,
                              "positions count from the grid's centre here, and the grid's size "
                              "and boundaries do not show it; set %s too, or give %s instead",
                              meaning_name_of(settings->code, GRID_CENTER, 0).text, offset.text);
    }
    for (int i = 0; i < 3; i++) {
        settings->values[POSITION + side][i] += settings->values[ANCHOR + side][i] - center[i];
    }
    return true;
}

/* The origin is the grid's centre, as it is for GRChombo's TwoPunctures. */
static bool approximate_chombo_rules(run_settings *settings, const char *text)
{
    return count_from_center(settings, 0, text) && count_from_center(settings, 1, text) &&
           require_both(settings, BARE_MASS) && warn_of_approximation(settings);
}

/* The singular part of GRTresna's psi is sqrt(m^2 - a^2) / 2r, with a = J / m. */
static bool reduce_tresna_mass(run_settings *settings, int side)
{
    double *mass = settings->values[BARE_MASS + side];
    const double *spin = settings->values[SPIN + side];
    const double size = hypot(hypot(spin[0], spin[1]), spin[2]);
    if (size == 0 || *mass <= 0) {
        return true;
    }
    const double a = size / *mass;
    if (a >= *mass) {
        return settings_refuse(settings, SPIN + side,
                               "GRTresna needs a spin below the square of the hole's mass");
    }
    *mass = sqrt((*mass - a) * (*mass + a));
    return settings_warn(settings, settings_origin(settings, BARE_MASS + side),
                         "GRTresna gives a hole with spin J the bare mass sqrt(m^2 - J^2/m^2), so "
                         "the request has %.9g",
                         *mass);
}

static bool tresna_rules(run_settings *settings)
{
    const double *periodic = settings->values[PERIODIC];
    if (periodic[0] != 0 || periodic[1] != 0 || periodic[2] != 0) {
        return settings_refuse(settings, PERIODIC,
                               "this space is periodic, and only an asymptotically flat one is "
                               "solved");
    }
    if (settings->values[DISTANT_PSI][0] != 1) {
        return settings_refuse(settings, DISTANT_PSI, "here psi tends to 1 far away; make this 1");
    }
    return require_both(settings, BARE_MASS) && reduce_tresna_mass(settings, 0) &&
           reduce_tresna_mass(settings, 1);
}

/* ---- Dendro-GR ---- */

static bool read_dendro_hole(run_settings *settings, int side)
{
    if (!settings_origin(settings, BARE_MASS + side) &&
        !settings_origin(settings, MOMENTUM + side)) {
        return PROBLEM_IN_FIELD(settings->problem, side ? "BSSN_BH2" : "BSSN_BH1",
                                "this Dendro-GR input lacks its holes; give BSSN_BH1 and BSSN_BH2, "
                                "each with its MASS, momentum V_X to V_Z, and SPIN");
    }
    const double *polar = settings->values[POLAR_SPIN + side];
    double *spin = settings->values[SPIN + side];
    spin[0] = polar[0] * sin(polar[1]) * cos(polar[2]);
    spin[1] = polar[0] * sin(polar[1]) * sin(polar[2]);
    spin[2] = polar[0] * cos(polar[1]);
    settings->set_by[SPIN + side][0] = settings->set_by[POLAR_SPIN + side][0];
    return true;
}

/* TPID_TARGET_M_* is the mass of either kind. A hole's MASS only steers the mesh. */
static bool choose_dendro_mass(run_settings *settings, int side)
{
    const bool given = settings_origin(settings, TARGET_MASS + side) != NULL;
    if (!given && !settings_origin(settings, BARE_MASS + side)) {
        return require(settings, TARGET_MASS + side);
    }
    const slot from = (given ? TARGET_MASS : BARE_MASS) + side;
    const slot to = (settings->values[GIVE_BARE_MASS][0] != 0 ? BARE_MASS : TARGET_MASS) + side;
    const setting_origin origin = settings->set_by[from][0];
    settings->values[to][0] = settings->values[from][0];
    settings->set_by[from][0].line = 0;
    settings->set_by[to][0] = origin;
    return given || settings_warn(settings, &origin, "this stands in for %s, which Dendro-GR needs",
                                  meaning_name_of(DENDRO, TARGET_MASS + side, 0).text);
}

static bool check_dendro_position(run_settings *settings, int side)
{
    const double b = settings->values[HALF_SEPARATION][0];
    for (int i = 0; i < 3; i++) {
        const setting_origin *origin = &settings->set_by[POSITION + side][i];
        const double actual = settings->values[OFFSET][i] + (i ? 0 : side ? -b : b);
        if (origin->line &&
            fabs(settings->values[POSITION + side][i] - actual) > TRACKER_TOLERANCE * 2 * b) {
            return settings_warn(settings, origin,
                                 "this only steers the mesh; TPID_PAR_B and TPID_CENTER_OFFSET put "
                                 "the hole at %g",
                                 actual);
        }
    }
    return true;
}

static bool dendro_rules(run_settings *settings)
{
    bool ok = read_dendro_hole(settings, 0) && read_dendro_hole(settings, 1);
    if (settings->code == DENDRO_APPROXIMATE) {
        return ok && require_both(settings, BARE_MASS) && warn_of_approximation(settings);
    }
    ok = ok && require(settings, HALF_SEPARATION) && require(settings, GIVE_BARE_MASS);
    for (int side = 0; ok && side < 2; side++) {
        ok = choose_dendro_mass(settings, side) && check_dendro_position(settings, side);
    }
    return ok;
}

bool code_apply_rules(run_settings *settings, const char *text)
{
    switch (settings->code) {
    case ATHENA:
        return athena_rules(settings, text);
    case CHOMBO:
    case TECLYN:
        return check_scalar_field(settings) && chombo_rules(settings) &&
               warn_of_included_file(settings);
    case CHOMBO_APPROXIMATE:
    case TECLYN_APPROXIMATE:
        return check_scalar_field(settings) && approximate_chombo_rules(settings, text) &&
               warn_of_included_file(settings);
    case TRESNA:
        return tresna_rules(settings);
    case DENDRO:
    case DENDRO_APPROXIMATE:
        return dendro_rules(settings);
    default:
        return true;
    }
}

#include "formats/parameter_files/code_rules.h"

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

static bool athena_rules(run_settings *settings)
{
    for (slot momentum = MOMENTUM; momentum <= MOMENTUM_MINUS; momentum++) {
        if (!settings->set_by[momentum][1].line &&
            !settings_warn(settings, NULL,
                           "%s is not set, so it has Athena's default, which is 0.5 and not 0",
                           meaning_name_of(ATHENA, momentum, 1).text)) {
            return false;
        }
    }
    return true;
}

/* swap_xz turns the holes about their midpoint, which stays on the x axis. */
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
    if (values[SWAP_XZ][0] != 0) {
        values[OFFSET][0] = (plus + minus) / 2;
        values[POSITION][0] = (plus - minus) / 2;
        values[POSITION_MINUS][0] = -values[POSITION][0];
    }
    return plus > minus ||
           settings_refuse(settings, POSITION, "this must be more than TP_offset_minus");
}

/* The origin is the grid's centre, as it is for GRChombo's TwoPunctures. */
static bool approximate_chombo_rules(run_settings *settings)
{
    const bool centered = settings_origin(settings, GRID_CENTER) != NULL;
    for (int side = 0; side < 2; side++) {
        if (!settings_origin(settings, ANCHOR + side)) {
            continue;
        }
        if (!centered) {
            return settings_refuse(settings, ANCHOR + side,
                                   "positions count from the grid's centre here; set center too, "
                                   "or give offsetA and offsetB instead");
        }
        for (int i = 0; i < 3; i++) {
            settings->values[POSITION + side][i] +=
                settings->values[ANCHOR + side][i] - settings->values[GRID_CENTER][i];
        }
    }
    return require_both(settings, BARE_MASS) && warn_of_approximation(settings);
}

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

bool code_apply_rules(run_settings *settings)
{
    switch (settings->code) {
    case ATHENA:
        return athena_rules(settings);
    case CHOMBO:
        return chombo_rules(settings);
    case CHOMBO_APPROXIMATE:
        return approximate_chombo_rules(settings);
    case DENDRO:
    case DENDRO_APPROXIMATE:
        return dendro_rules(settings);
    default:
        return true;
    }
}

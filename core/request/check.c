/* Refuses requests that are unphysical, or beyond what double precision can carry. Fields are named
 * as in the JSON form of a request. */
#include "base/error.h"
#include "base/vector.h"
#include "control/problem.h"
#include "physics/background.h"
#include "request/orbit_form.h"

#include <float.h>
#include <stdio.h>

#define MASS_RANGE 1e60 /* of the unit, either way */
#define RATIO_RANGE 1e8 /* between any two masses or lengths */

/* Momentum over mass. Between 200 and 500, a moving Kerr-Newman slice stops being spacelike. */
#define FASTEST_SEED 100.0

typedef struct field_name {
    char text[64];
} field_name;

static field_name name(const punc_request *request, int n, const char *member)
{
    field_name field;
    if (request->kind == PUNC_KERR_NEWMAN) {
        snprintf(field.text, sizeof field.text, "kerr_newman.%s", member);
    } else {
        snprintf(field.text, sizeof field.text, "punctures[%d].%s", n, member);
    }
    return field;
}

#define REFUSE(field, ...) PUNC_FAIL(error, PUNC_INVALID, field, __VA_ARGS__)
#define REFUSE_HOLE(member, ...) REFUSE(name(request, n, member).text, __VA_ARGS__)

static const char *mass_name(const punc_request *request, int n)
{
    static const char *const names[] = {"bare_mass", "target_mass", "target_horizon_mass"};
    return request->kind == PUNC_KERR_NEWMAN ? "mass" : names[request->holes[n].mass_kind];
}

static const char *charge_name(const punc_hole *hole)
{
    return fabs(hole->magnetic_charge) > fabs(hole->charge) ? "magnetic_charge" : "charge";
}

static const char *spin_name(const punc_hole *hole)
{
    return hole->spin_is_dimensionless ? "dimensionless_spin" : "spin";
}

static punc_status check_numbers(const punc_request *request, int n, punc_error *error)
{
    const punc_hole *hole = &request->holes[n];
    if ((unsigned)hole->mass_kind > PUNC_TARGET_HORIZON_MASS) {
        return REFUSE_HOLE("mass_kind", "%d is not a punc_mass_kind", (int)hole->mass_kind);
    }
    const double mass = hole->mass;
    const struct {
        const char *member;
        const double *values;
        int count;
        double most;
    } members[] = {
        {mass_name(request, n), &hole->mass, 1, INFINITY},
        {"charge", &hole->charge, 1, INFINITY},
        {"magnetic_charge", &hole->magnetic_charge, 1, INFINITY},
        {"position", hole->position, 3, 1e4 * RATIO_RANGE * mass},
        {"momentum", hole->momentum, 3, RATIO_RANGE * mass},
        {spin_name(hole), hole->spin, 3,
         hole->spin_is_dimensionless ? INFINITY : RATIO_RANGE * mass * mass},
    };
    if (mass <= 0) {
        return REFUSE_HOLE(members[0].member, "%g is not positive; give a mass above 0", mass);
    }
    if (isfinite(mass) && (mass > MASS_RANGE || mass < 1 / MASS_RANGE)) {
        return REFUSE_HOLE(members[0].member, "%g is outside %g to %g; use another mass unit", mass,
                           1 / MASS_RANGE, MASS_RANGE);
    }
    for (size_t k = 0; k < sizeof members / sizeof *members; k++) {
        for (int i = 0; i < members[k].count; i++) {
            const double value = members[k].values[i];
            if (!isfinite(value)) {
                return REFUSE_HOLE(members[k].member, "is not finite; give a finite number");
            }
            if (fabs(value) > members[k].most) {
                return REFUSE_HOLE(members[k].member,
                                   "%g is too large for a mass of %g; keep it within %g, in the "
                                   "same units as the mass (G = c = 1)",
                                   value, mass, members[k].most);
            }
        }
    }
    return PUNC_OK;
}

/* A hole whose mass is within round-off of the extremal one has no horizon to measure. */
static punc_status check_seed(const punc_request *request, int n, punc_error *error)
{
    const punc_hole *hole = &request->holes[n];
    if (hole->mass_kind != PUNC_TARGET_HORIZON_MASS) {
        return REFUSE_HOLE(mass_name(request, n),
                           "belongs to the model bowen_york; the model kerr_newman takes each "
                           "hole's target_horizon_mass");
    }
    const double square = hole->spin_is_dimensionless ? 1 : hole->mass * hole->mass;
    const double spin = punc_norm(hole->spin) / square;
    const double charge = hypot(hole->charge, hole->magnetic_charge) / hole->mass;
    if (!(hypot(spin, charge) < 1 - 1e-12)) {
        return REFUSE_HOLE(spin > charge ? spin_name(hole) : charge_name(hole),
                           "makes the hole extremal or beyond: sqrt(a^2 + Q^2 + G^2)/M is %.15g, "
                           "with a = J/M, and must be below 1; lower the spin or the charge, or "
                           "raise the mass",
                           hypot(spin, charge));
    }
    if (punc_norm(hole->momentum) > FASTEST_SEED * hole->mass) {
        return REFUSE_HOLE("momentum",
                           "is %g times the mass, and the model kerr_newman allows %g; lower it, "
                           "or use the model bowen_york",
                           punc_norm(hole->momentum) / hole->mass, FASTEST_SEED);
    }
    return PUNC_OK;
}

static punc_status check_hole(const punc_request *request, int n, punc_error *error)
{
    const punc_hole *hole = &request->holes[n];
    const double charge = hypot(hole->charge, hole->magnetic_charge);
    const bool bare = hole->mass_kind == PUNC_BARE_MASS;
    if (request->kind == PUNC_KERR_NEWMAN_PUNCTURES) {
        return check_seed(request, n, error);
    }
    if (charge > hole->mass * (1 + 2 * DBL_EPSILON)) {
        return REFUSE_HOLE(charge_name(hole),
                           "its size %.15g is above the %s %.15g, which would be a naked "
                           "singularity; lower the charge or raise the mass",
                           charge, mass_name(request, n), hole->mass);
    }
    if (!bare && charge >= hole->mass) {
        return REFUSE_HOLE(charge_name(hole),
                           "its size equals the %s; lower it, or give an extremal hole by its "
                           "bare_mass",
                           mass_name(request, n));
    }
    if (hole->spin_is_dimensionless && bare) {
        return REFUSE_HOLE("dimensionless_spin", "needs a mass to refer to; use target_mass or "
                                                 "target_horizon_mass, or give spin instead");
    }
    if (hole->spin_is_dimensionless && punc_norm(hole->spin) >= 1) {
        return REFUSE_HOLE("dimensionless_spin",
                           "its size %g is not below 1. Without charge, conformally flat data "
                           "reach about 0.928 with target_mass and 0.984 with target_horizon_mass; "
                           "the model kerr_newman reaches 0.9999",
                           punc_norm(hole->spin));
    }
    return PUNC_OK;
}

static punc_status check_kerr_newman(const punc_request *request, punc_error *error)
{
    const int n = 0;
    const punc_hole *hole = &request->holes[n];
    if (request->hole_count != 1 || hole->mass_kind != PUNC_BARE_MASS ||
        punc_norm(hole->momentum) > 0 || hole->magnetic_charge != 0 ||
        request->orbit_method != PUNC_NO_ORBIT) {
        return REFUSE("kerr_newman", "is one hole at rest; give only its mass, charge, spin and "
                                     "position");
    }
    if (request->resolution[0]) {
        return REFUSE("resolution", "the Kerr-Newman slice is exact and has no grid; remove it");
    }
    const double a = punc_norm(hole->spin) / hole->mass;
    if (hypot(a, hole->charge) > hole->mass * (1 + 2 * DBL_EPSILON)) {
        return REFUSE_HOLE("spin",
                           "is over-extremal: (J/M)^2 + Q^2 = %.15g is above M^2 = %.15g, which "
                           "would be a naked singularity; lower the spin or the charge",
                           a * a + hole->charge * hole->charge, hole->mass * hole->mass);
    }
    return PUNC_OK;
}

/* With |q| = m, only the static Majumdar-Papapetrou solution is regular. */
static punc_status check_extremal(const punc_request *request, punc_error *error)
{
    const punc_system system = punc_problem_of(request).system;
    for (int n = 0; n < system.count; n++) {
        const punc_body *own = &system.bodies[n];
        for (int k = 0; k < system.count && punc_attraction(own, own) <= 0; k++) {
            const punc_body *other = &system.bodies[k];
            if (punc_attraction(own, other) != 0 || punc_attraction(other, other) != 0 ||
                punc_norm(other->momentum) > 0 || punc_norm(other->spin) > 0) {
                return REFUSE_HOLE(charge_name(&request->holes[n]),
                                   "a charge as large as the bare mass is regular only if every "
                                   "hole has that ratio and sign, and none moves or spins "
                                   "(Majumdar-Papapetrou); lower the charge");
            }
        }
    }
    return PUNC_OK;
}

static punc_status check_pair(const punc_request *request, int n, int k, punc_error *error)
{
    const punc_hole *own = &request->holes[n];
    const punc_hole *other = &request->holes[k];
    const double lighter = fmin(own->mass, other->mass);
    const double distance = punc_distance(own->position, other->position);
    if (fmax(own->mass, other->mass) > RATIO_RANGE * lighter) {
        return REFUSE_HOLE(mass_name(request, n),
                           "its ratio to the mass of punctures[%d] is beyond "
                           "%g; bring the masses closer",
                           k, RATIO_RANGE);
    }
    if (request->orbit_method == PUNC_NO_ORBIT && distance * RATIO_RANGE < lighter) {
        return REFUSE_HOLE("position", "coincides with that of punctures[%d]; move the holes apart",
                           k);
    }
    return PUNC_OK;
}

static punc_status check_orbit(const punc_request *request, punc_error *error)
{
    for (int n = 0; n < request->hole_count; n++) {
        const punc_hole *hole = &request->holes[n];
        if (hole->mass_kind == PUNC_BARE_MASS) {
            return REFUSE_HOLE("bare_mass", "an orbit needs physical masses; use target_mass or "
                                            "target_horizon_mass");
        }
        if (punc_norm(hole->position) > 0 || punc_norm(hole->momentum) > 0) {
            return REFUSE_HOLE(punc_norm(hole->position) > 0 ? "position" : "momentum",
                               "is chosen by the orbit; remove one or the other");
        }
    }
    return punc_check_orbit_form(request, error);
}

static punc_status check_accuracy(const punc_request *request, punc_error *error)
{
    const int *n = request->resolution;
    const double tolerance = request->tolerance;
    if (tolerance != 0 && !(tolerance >= PUNC_MIN_TOLERANCE && tolerance <= PUNC_MAX_TOLERANCE)) {
        return REFUSE("tolerance", "%g is out of range; choose from %g to %g", tolerance,
                      PUNC_MIN_TOLERANCE, PUNC_MAX_TOLERANCE);
    }
    if (!n[0] && !n[1] && !n[2]) {
        return PUNC_OK;
    }
    if (tolerance != 0) {
        return REFUSE("resolution", "replaces the tolerance; give one or the other");
    }
    if (n[0] < 8 || n[1] < 8 || n[2] < 4 || n[2] % 2 || n[0] > PUNC_MAX_RESOLUTION ||
        n[1] > PUNC_MAX_RESOLUTION || n[2] > PUNC_MAX_AZIMUTHAL_RESOLUTION) {
        return REFUSE("resolution",
                      "[%d, %d, %d] is out of range; choose the first two from 8 to %d, and the "
                      "third as an even number from 4 to %d",
                      n[0], n[1], n[2], PUNC_MAX_RESOLUTION, PUNC_MAX_AZIMUTHAL_RESOLUTION);
    }
    return PUNC_OK;
}

punc_status punc_request_check(const punc_request *request, punc_error *error)
{
    if ((unsigned)request->kind > PUNC_KERR_NEWMAN_PUNCTURES) {
        return REFUSE("kind", "%d is not a punc_data_kind", (int)request->kind);
    }
    if ((unsigned)request->solver > PUNC_MANY_HOLE_SOLVER) {
        return REFUSE("solver", "is unknown; use automatic or many_holes");
    }
    if (request->hole_count < 1 || request->hole_count > PUNC_MAX_HOLES) {
        return REFUSE("punctures", "there are %d; give from 1 to %d", request->hole_count,
                      PUNC_MAX_HOLES);
    }
    if (request->orbit_method == PUNC_NESTED_ORBITS && request->hole_count != 3) {
        return REFUSE("orbit.outer",
                      "needs exactly three punctures, and there are %d; the first "
                      "two form the inner binary",
                      request->hole_count);
    }
    if (request->kind != PUNC_KERR_NEWMAN && request->orbit_method != PUNC_NO_ORBIT &&
        request->orbit_method != PUNC_NESTED_ORBITS && request->hole_count != 2) {
        return REFUSE("orbit", "needs exactly two punctures, or three and an outer orbit; give "
                               "positions and momenta for any others");
    }
    punc_status status = check_accuracy(request, error);
    for (int n = 0; n < request->hole_count && !status; n++) {
        status = check_numbers(request, n, error);
        status = status ? status : check_hole(request, n, error);
        for (int k = 0; k < n && !status; k++) {
            status = check_pair(request, n, k, error);
        }
    }
    if (status) {
        return status;
    }
    if (request->kind == PUNC_KERR_NEWMAN) {
        return check_kerr_newman(request, error);
    }
    return request->orbit_method == PUNC_NO_ORBIT ? check_extremal(request, error)
                                                  : check_orbit(request, error);
}

int punc_hole_is_placeholder(const punc_hole *hole, const punc_hole *other)
{
    bool empty = hole->charge == 0 && hole->magnetic_charge == 0;
    for (int i = 0; i < 3; i++) {
        empty &= hole->momentum[i] == 0 && hole->spin[i] == 0;
    }
    return empty && (hole->mass == 0 || (hole->mass > 0 && hole->mass < other->mass / RATIO_RANGE));
}

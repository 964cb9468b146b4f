/* The angular momentum fixes the tangential momentum, and the secant method finds the inward one.
 * Its variable is the kinetic energy that the inward motion would add to two free holes, in which
 * the ADM mass is nearly linear at any speed. Each trial is solved exactly as the request will be,
 * so the last one is the result. */
#include "orbit/energy.h"

#include "base/error.h"
#include "orbit/collision.h"
#include "orbit/placing.h"
#include "orbit/reach.h"
#include "orbit/root.h"
#include "request/orbit_form.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_TRIALS = 30, MAX_FAILED_TRIALS = 3 };

#define FIXED_GRID_TOLERANCE 1e-10
#define ROUGH_TOLERANCE 1e-4

typedef struct search {
    const punc_request *request;
    const punc_triple *triple;
    const punc_monitor *monitor;
    punc_orbit_terms orbit;
    double target; /* the ADM mass; for a Lorentz factor, that less the junk */
    bool rough;    /* trials are solved only to ROUGH_TOLERANCE */
    double least;  /* what the turning point gave */
    punc_root kinetic;
    double junk;
    punc_orbit_momenta momenta;
} search;

static search search_for(const punc_request *request)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    return (search){.request = request,
                    .orbit = orbit,
                    .target = orbit.adm_mass + orbit.lorentz_factor * punc_total_mass(request)};
}

static double momentum_at_infinity(const search *s, double junk)
{
    const double kinetic = s->target - junk - punc_total_mass(s->request);
    return punc_added_momentum(s->request->holes, 0, fmax(kinetic, 0));
}

static double tangential_momentum(const search *s, double junk)
{
    return (s->orbit.orbital_angular_momentum +
            s->orbit.impact_parameter * momentum_at_infinity(s, junk)) /
           s->orbit.separation;
}

static punc_orbit_momenta split(double momentum, double tangential)
{
    return (punc_orbit_momenta){tangential,
                                sqrt(fmax((momentum - tangential) * (momentum + tangential), 0))};
}

punc_orbit_momenta punc_free_momenta(const punc_request *request)
{
    const search s = search_for(request);
    return split(momentum_at_infinity(&s, 0), tangential_momentum(&s, 0));
}

static punc_request placed(const search *s)
{
    punc_request trial = *s->request;
    if (s->triple) {
        trial = punc_place_triple(s->triple, s->orbit.separation, s->momenta);
    } else {
        punc_place_pair(&trial, s->orbit.separation, s->momenta);
    }
    if (s->rough) {
        trial.tolerance = ROUGH_TOLERANCE;
        memset(trial.resolution, 0, sizeof trial.resolution);
    }
    return trial;
}

/* Sets the momenta, and the junk if the orbit's terms depend on it. With an ADM mass and an impact
 * parameter, the junk lowers the momentum at infinity, and so turns the momenta. */
static punc_status aim(search *s, double kinetic, punc_error *error)
{
    const double tangential = tangential_momentum(s, 0);
    s->momenta = (punc_orbit_momenta){tangential,
                                      punc_added_momentum(s->request->holes, tangential, kinetic)};
    const double momentum = hypot(tangential, s->momenta.inward);
    const bool turns = s->orbit.adm_mass != 0;
    punc_status status = PUNC_OK;
    for (int pass = 0; punc_orbit_is_collision(&s->orbit) && pass <= turns && !status; pass++) {
        const punc_request trial = placed(s);
        status = punc_junk_energy(&trial, s->monitor, &s->junk, error);
        s->momenta = turns ? split(momentum, tangential_momentum(s, s->junk)) : s->momenta;
    }
    return status;
}

/* Solves for what should equal the target. */
static punc_status try_kinetic(search *s, double kinetic, double *energy, punc_error *error)
{
    punc_status status = aim(s, kinetic, error);
    const punc_request trial = placed(s);
    status = status ? status : punc_adm_mass_of(&trial, s->monitor, energy, error);
    *energy -= s->orbit.lorentz_factor != 0 ? s->junk : 0;
    return status;
}

/* In the unit of the member that was given. */
static double as_given(const search *s, double energy)
{
    return s->orbit.adm_mass != 0 ? energy : energy / punc_total_mass(s->request);
}

static punc_status too_low(const search *s, double least, int digits, punc_error *error)
{
    if (punc_orbit_is_collision(&s->orbit)) {
        return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.separation",
                         "holes on this orbit turn back before they come so close; widen the "
                         "separation, or lower the impact_parameter");
    }
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.adm_mass",
                     "%.12g is out of reach. With this separation and angular momentum the "
                     "least is %.9g, when the holes are at a turning point; ask for that or "
                     "more, or lower the angular momentum",
                     s->target, punc_rounded_up(least, digits));
}

static punc_status too_high(const search *s, double most, punc_error *error)
{
    char cause[sizeof error->message];
    snprintf(cause, sizeof cause, "%s", error ? error->message : "");
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, punc_speed_field(&s->orbit),
                     "%.12g is out of reach. With this separation and angular momentum, values "
                     "from %.7g to %.7g were solved; beyond them, %s",
                     as_given(s, s->target), as_given(s, s->least), as_given(s, most), cause);
}

/* A bound pair needs its turning point solved, to know whether it exists. Where that is costly, a
 * rough solve usually tells. */
static punc_status check_roughly(search s, punc_error *error)
{
    double least = 0;
    s.rough = true;
    if (s.request->tolerance >= ROUGH_TOLERANCE ||
        s.target > punc_free_energy(s.request->holes, tangential_momentum(&s, 0))) {
        return PUNC_OK;
    }
    const bool solved = !try_kinetic(&s, 0, &least, NULL);
    return solved && least * (1 - ROUGH_TOLERANCE) > s.target
               ? too_low(&s, least * (1 + ROUGH_TOLERANCE), 6, error)
               : PUNC_OK;
}

/* Flat holes are quick to solve, which gives the least ADM mass exactly, unless they are fast or
 * the grid is fine. A binary that is one of the two bodies has only an estimated mass, so then the
 * bounds hold for fast bodies alone. */
static punc_status check_reach(const search *s, punc_error *error)
{
    const punc_hole *holes = s->request->holes;
    const bool costly = s->request->kind != PUNC_PUNCTURES || s->request->tolerance < 1e-8;
    const bool fast = tangential_momentum(s, 0) > fmin(holes[0].mass, holes[1].mass);
    const punc_status status = punc_check_speed(s->request, momentum_at_infinity(s, 0), error);
    if (status || punc_orbit_is_collision(&s->orbit)) {
        return status;
    }
    if ((fast || (costly && !s->triple)) && punc_check_energy(s->request, error)) {
        return PUNC_TARGET_UNREACHABLE;
    }
    return costly || s->triple ? check_roughly(*s, error) : PUNC_OK;
}

static bool is_beyond_the_solver(punc_status status)
{
    return status == PUNC_TARGET_UNREACHABLE || status == PUNC_NOT_CONVERGED ||
           status == PUNC_TOLERANCE_NOT_MET;
}

static double allowed_miss(const search *s)
{
    const double tolerance = s->rough ? ROUGH_TOLERANCE : s->request->tolerance;
    return (tolerance > 0 ? tolerance : FIXED_GRID_TOLERANCE) * s->target;
}

static punc_status close_in(search *s, punc_error *error)
{
    const double allowed = allowed_miss(s);
    double most = s->least;
    for (int count = 0, failures = 0; count < MAX_TRIALS; count++) {
        double energy = 0;
        const punc_status status = try_kinetic(s, s->kinetic.x, &energy, error);
        /* Without junk the first trial is too slow, if anything, so no other can do better. */
        const bool hopeless = count == 0 && s->request->kind == PUNC_KERR_NEWMAN_PUNCTURES;
        if (status && (hopeless || !is_beyond_the_solver(status))) {
            return status;
        }
        if (status && ++failures == MAX_FAILED_TRIALS) {
            return too_high(s, most, error);
        }
        /* Aim well inside the tolerance, but a change of grid between trials may forbid that. */
        if (!status && fabs(energy - s->target) <= (count < 8 ? allowed / 4 : allowed)) {
            return PUNC_OK;
        }
        most = !status && energy < s->target ? energy : most;
        punc_root_advance(&s->kinetic, status ? NAN : energy - s->target);
    }
    return PUNC_FAIL(error, PUNC_NOT_CONVERGED, punc_speed_field(&s->orbit),
                     "%d solves came no closer to it than %.1e; ask for a looser tolerance",
                     MAX_TRIALS, as_given(s, fabs(s->kinetic.miss)));
}

static punc_status find_momenta(search *s, punc_error *error)
{
    const punc_status status = try_kinetic(s, 0, &s->least, error);
    if (status || fabs(s->least - s->target) <= allowed_miss(s) / 2) {
        return status;
    }
    if (s->least > s->target) {
        return too_low(s, s->least, 9, error);
    }
    s->kinetic = (punc_root){.slope = 1, .high = INFINITY};
    punc_root_advance(&s->kinetic, s->least - s->target);
    return close_in(s, error);
}

/* Fast Kerr-Newman holes are costly, so a rough search goes first. It saves half of the fine
 * solves, and all of them if the collision is out of reach. */
static punc_status find_momenta_in_stages(search *s, punc_error *error)
{
    s->rough = punc_orbit_is_collision(&s->orbit) && s->request->kind != PUNC_PUNCTURES &&
               s->request->tolerance > 0 && s->request->tolerance < ROUGH_TOLERANCE;
    const punc_status status = find_momenta(s, error);
    if (status || !s->rough) {
        return status;
    }
    s->rough = false;
    s->kinetic = (punc_root){s->kinetic.x, s->kinetic.slope, .high = INFINITY};
    return s->kinetic.x > 0 ? close_in(s, error) : find_momenta(s, error);
}

/* Only an unbound orbit has an impact parameter. */
static punc_status check_unbound(const search *s, punc_error *error)
{
    if (s->orbit.adm_mass == 0 || s->orbit.impact_parameter == 0 ||
        momentum_at_infinity(s, s->junk) > 0) {
        return PUNC_OK;
    }
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.impact_parameter",
                     "belongs to unbound holes, and these are bound: their masses and the junk "
                     "radiation add up to %.7g, above adm_mass. Give orbital_angular_momentum in "
                     "its place, or lorentz_factor in place of adm_mass",
                     punc_total_mass(s->request) + s->junk);
}

punc_status punc_momenta_for_energy(const punc_request *request, const punc_triple *triple,
                                    const punc_monitor *monitor, punc_orbit_momenta *momenta,
                                    punc_error *error)
{
    search s = search_for(request);
    s.triple = triple;
    s.monitor = monitor;
    punc_status status = check_unbound(&s, error);
    status = status ? status : check_reach(&s, error);
    status = status ? status : aim(&s, 0, error);
    status = status ? status : check_unbound(&s, error);
    status = status ? status : find_momenta_in_stages(&s, error);
    *momenta = s.momenta;
    return status ? status : check_unbound(&s, error);
}

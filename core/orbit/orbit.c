#include "orbit/orbit.h"

#include "base/error.h"
#include "orbit/eccentric.h"
#include "orbit/energy.h"
#include "orbit/merger.h"
#include "orbit/placing.h"
#include "orbit/potential.h"
#include "orbit/reach.h"
#include "orbit/root.h"
#include "request/orbit_form.h"

#include <math.h>
#include <string.h>

enum { MAX_PASSES = 3 };

#define SETTLED_STRETCH 5e-4 /* which leaves an inner eccentricity of about 1e-3 at most */

#define IMPOSSIBLE(field, ...) PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, field, __VA_ARGS__)

/* A measure of an orbit's size, for a total mass of 1. */
typedef double measure(const punc_binary *binary);

static double orbits_left(const punc_binary *binary)
{
    return punc_lifetime_of(binary).orbits;
}

static double measure_at(measure *size, punc_binary binary, double separation)
{
    binary.separation = separation;
    return size(&binary);
}

typedef struct wanted_size {
    const punc_binary *binary;
    measure *size;
    double value;
    double power; /* of the separation, in Newton's theory */
} wanted_size;

/* Nearly linear in x = ln(2 d). */
static double size_miss(const void *context, double x)
{
    const wanted_size *wanted = context;
    return log(measure_at(wanted->size, *wanted->binary, exp(x) / 2) / wanted->value) /
           wanted->power;
}

/* The separation that has the frequency or the number of orbits asked for. */
static punc_status find_separation(const punc_request *request, punc_orbit_terms *orbit,
                                   punc_error *error)
{
    if (orbit->separation != 0) {
        return PUNC_OK;
    }
    const punc_binary binary = punc_binary_of(request->holes, 0);
    const double total = punc_total_mass(request);
    const bool by_frequency = orbit->frequency != 0;
    measure *size = by_frequency ? punc_orbital_frequency : orbits_left;
    const double given = by_frequency ? orbit->frequency : orbit->orbits;
    const double unit = by_frequency ? 1 / total : 1;
    const double near = punc_least_separation(&binary), far = PUNC_WIDEST_ORBIT;
    const double inner = unit * measure_at(size, binary, near);
    const double outer = unit * measure_at(size, binary, far);
    if (!(given >= fmin(inner, outer) && given <= fmax(inner, outer))) {
        return IMPOSSIBLE(by_frequency ? "orbit.frequency" : "orbit.orbits",
                          "%g is out of reach; choose from %g to %g. These holes spiral in slowly "
                          "only from a separation of %g, just outside their last stable orbit",
                          given, punc_rounded_up(fmin(inner, outer), 4),
                          punc_rounded_down(fmax(inner, outer), 4),
                          punc_rounded_up(total * near, 4));
    }
    const wanted_size wanted = {&binary, size, given / unit, by_frequency ? -1.5 : 2.5};
    const punc_root x = {.x = log(2 * near), .slope = 1, .high = log(4 * far)};
    orbit->separation = total * exp(punc_find_root(x, size_miss, &wanted)) / 2;
    return PUNC_OK;
}

static punc_status circular_momenta(const punc_request *request, const punc_orbit_terms *orbit,
                                    const punc_monitor *monitor, punc_orbit_momenta *momenta,
                                    punc_error *error)
{
    const punc_binary binary = punc_binary_of(request->holes, orbit->separation);
    const double total = punc_total_mass(request);
    const bool by_series = orbit->method == PUNC_POST_NEWTONIAN;
    if ((by_series || orbit->with_radial_momentum) && !punc_inspirals(&binary)) {
        return IMPOSSIBLE("orbit.separation",
                          "post-Newtonian theory has no slow inspiral at %g total masses; these "
                          "holes need a separation of %g or more, to be outside their last stable "
                          "orbit",
                          binary.separation,
                          punc_rounded_up(total * punc_least_separation(&binary), 4));
    }
    const punc_orbit_momenta series = punc_post_newtonian_momenta(&binary);
    momenta->tangential = total * series.tangential;
    momenta->inward = by_series || orbit->with_radial_momentum ? total * series.inward : 0;
    return by_series ? PUNC_OK
                     : punc_potential_momentum(request, orbit->separation, monitor,
                                               &momenta->tangential, error);
}

/* Scaling the circular momentum keeps all of its terms, and lets the two meet as e goes to 0. */
static punc_status eccentric_momenta(const punc_request *request, const punc_orbit_terms *orbit,
                                     const punc_monitor *monitor, punc_orbit_momenta *momenta,
                                     punc_error *error)
{
    const punc_binary binary = punc_binary_of(request->holes, orbit->separation);
    const double least = punc_total_mass(request) * punc_least_pericentre(&binary);
    const double e = orbit->eccentricity;
    const double most = (orbit->separation - least) / (orbit->separation + least);
    const double ratio = punc_apocentre_ratio(&binary, e);
    if (!(e <= most && ratio > 0)) {
        return IMPOSSIBLE(
            most > 0 ? "orbit.eccentricity" : "orbit.separation",
            "the pericentre would be at %g, inside the last stable post-Newtonian orbit at %g. "
            "This separation allows an eccentricity up to %g, and this eccentricity needs a "
            "separation of %g. For a closer pass, give adm_mass and orbital_angular_momentum",
            orbit->separation * (1 - e) / (1 + e), punc_rounded_up(least, 4),
            most > 0 ? punc_rounded_down(most, 4) : 0,
            punc_rounded_up(least * (1 + e) / (1 - e), 4));
    }
    const punc_status status = circular_momenta(request, orbit, monitor, momenta, error);
    *momenta = (punc_orbit_momenta){ratio * momenta->tangential, 0};
    return status;
}

static punc_orbit_momenta encounter_momenta(const punc_orbit_terms *orbit)
{
    const double sine = orbit->impact_parameter / orbit->separation;
    return (punc_orbit_momenta){.tangential = orbit->momentum * sine,
                                .inward = orbit->momentum * sqrt((1 - sine) * (1 + sine))};
}

/* For a binary's request. `triple` is NULL unless that stands for an outer orbit. */
static punc_status choose_momenta(punc_request request, const punc_orbit_terms *orbit,
                                  const punc_triple *triple, const punc_monitor *monitor,
                                  punc_orbit_momenta *momenta, punc_error *error)
{
    punc_request_set_orbits(&request, orbit, NULL);
    if (orbit->momentum != 0) {
        *momenta = encounter_momenta(orbit);
        return punc_check_speed(&request, orbit->momentum, error);
    }
    if (punc_orbit_has_energy(orbit)) {
        return punc_momenta_for_energy(&request, triple, monitor, momenta, error);
    }
    return orbit->eccentricity != 0 ? eccentric_momenta(&request, orbit, monitor, momenta, error)
                                    : circular_momenta(&request, orbit, monitor, momenta, error);
}

static punc_status place_binary(punc_request *request, const punc_monitor *monitor,
                                punc_error *error)
{
    punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    punc_orbit_momenta momenta = {0};
    punc_status status = find_separation(request, &orbit, error);
    status = status ? status : choose_momenta(*request, &orbit, NULL, monitor, &momenta, error);
    if (!status) {
        punc_place_pair(request, orbit.separation, momenta);
    }
    return status;
}

/* Without a monitor, this solves nothing and may be rough. */
static punc_status choose_outer(const punc_triple *triple, const punc_monitor *monitor,
                                double *separation, punc_orbit_momenta *momenta, punc_error *error)
{
    const punc_request request = punc_outer_request(triple);
    punc_orbit_terms orbit = punc_request_orbit_terms(&request, PUNC_INNER_ORBIT);
    punc_status status = find_separation(&request, &orbit, error);
    *separation = orbit.separation;
    if (!monitor && punc_orbit_has_energy(&orbit)) {
        *momenta = punc_free_momenta(&request);
    } else if (!status) {
        status = choose_momenta(request, &orbit, triple, monitor, momenta, error);
    }
    return punc_blame_outer(status, error);
}

/* As if the binary were alone, at the separation that it has in its own frame. */
static punc_status choose_inner(punc_triple *triple, double distance, double stretch,
                                const punc_monitor *monitor, punc_error *error)
{
    punc_request alone = *triple->request;
    punc_orbit_terms orbit = punc_request_orbit_terms(&alone, PUNC_INNER_ORBIT);
    alone.hole_count = 2;
    if (alone.tolerance == 0) { /* a triple's grid means something else to a binary */
        memset(alone.resolution, 0, sizeof alone.resolution);
        alone.tolerance = 1e-6;
    }
    triple->separation = orbit.separation;
    orbit.separation *= stretch;
    punc_status status = find_separation(&alone, &orbit, error);
    triple->separation = triple->separation != 0 ? triple->separation : orbit.separation / stretch;
    if (!status && !(distance > triple->separation)) {
        return IMPOSSIBLE("orbit.outer",
                          "puts the third hole at %g, within the inner binary's separation of %g; "
                          "widen it. The first two holes form the inner binary",
                          distance, triple->separation);
    }
    status =
        status ? status : choose_momenta(alone, &orbit, NULL, monitor, &triple->momenta, error);
    const punc_relative motion = {{orbit.separation},
                                  {-triple->momenta.inward, triple->momenta.tangential}};
    triple->binary = punc_merged(alone.holes, &motion);
    return status;
}

/* The outer orbit needs the binary's mass, and the inner orbit needs the outer one. So the outer
 * orbit is first chosen roughly, for a binary that is not bound. Both are chosen again if that
 * misjudged the binary's frame, as it does when the third hole is fast and near. */
static punc_status place_triple(punc_request *request, const punc_monitor *monitor,
                                punc_error *error)
{
    const punc_relative apart = {.offset = {PUNC_WIDEST_ORBIT * punc_total_mass(request)}};
    punc_triple triple = {request, .binary = punc_merged(request->holes, &apart)};
    double separation = 0;
    punc_orbit_momenta momenta = {0};
    punc_status status = choose_outer(&triple, NULL, &separation, &momenta, error);
    double assumed = 0;
    for (int pass = 0; pass < MAX_PASSES && !status; pass++) {
        const double stretch = punc_inner_stretch(&triple, separation, momenta);
        if (fabs(stretch - assumed) < SETTLED_STRETCH * stretch) {
            break;
        }
        assumed = stretch;
        status = choose_inner(&triple, separation, stretch, monitor, error);
        status = status ? status : choose_outer(&triple, monitor, &separation, &momenta, error);
    }
    if (!status) {
        *request = punc_place_triple(&triple, separation, momenta);
    }
    return status;
}

punc_status punc_place_in_orbit(punc_request *request, punc_monitor *monitor, punc_error *error)
{
    if (request->orbit_method == PUNC_NO_ORBIT) {
        return PUNC_OK;
    }
    const char *stage = monitor->progress.stage;
    monitor->progress.stage = "orbit";
    const punc_status status = request->orbit_method == PUNC_NESTED_ORBITS
                                   ? place_triple(request, monitor, error)
                                   : place_binary(request, monitor, error);
    monitor->progress.stage = stage;
    return status;
}

punc_status punc_request_place(const punc_request *request, const punc_control *control,
                               punc_request *placed, punc_error *error)
{
    const punc_status status = punc_request_check(request, error);
    if (status) {
        return status;
    }
    punc_monitor monitor;
    punc_monitor_start(&monitor, control);
    *placed = *request;
    punc_request_normalize(placed);
    return punc_place_in_orbit(placed, &monitor, error);
}

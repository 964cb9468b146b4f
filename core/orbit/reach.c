#include "orbit/reach.h"

#include "base/error.h"
#include "base/vector.h"
#include "orbit/collision.h"
#include "orbit/placing.h"
#include "orbit/root.h"
#include "request/orbit_form.h"

/* The fastest hole of the model kerr_newman, as its momentum over its mass: beyond the first its
 * slice fails, and beyond the second the grids do, unless the holes are far apart or the tolerance
 * is loose. The third is a speed that they resolve at 1e-4. */
#define FASTEST_SLICE 100
#define FASTEST_RESOLVED 9.9
#define SURELY_RESOLVED 4

static bool needs_search(const punc_request *request, punc_orbit_level level)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, level);
    return orbit.method == PUNC_EFFECTIVE_POTENTIAL || punc_orbit_has_energy(&orbit);
}

static int stop_at_once(void *context, const punc_progress *progress)
{
    (void)context;
    (void)progress;
    return 1;
}

/* A solve checks a fixed grid before its first report, and any orbit has the same grid. */
punc_status punc_check_final_grid(const punc_request *request, const punc_monitor *monitor,
                                  punc_error *error)
{
    if (request->tolerance > 0 ||
        !(needs_search(request, PUNC_INNER_ORBIT) || needs_search(request, PUNC_OUTER_ORBIT))) {
        return PUNC_OK;
    }
    const double total = punc_total_mass(request);
    punc_request placed = *request;
    placed.holes[2].position[2] = 100 * (total + placed.holes[2].mass); /* a binary drops it */
    punc_place_pair(&placed, 10 * total, (punc_orbit_momenta){.tangential = 1e-9 * total});
    punc_monitor stopping = *monitor;
    stopping.control.on_progress = stop_at_once;
    punc_error cause;
    double mass = 0;
    if (punc_adm_mass_of(&placed, &stopping, &mass, &cause) != PUNC_NO_MEMORY) {
        return PUNC_OK;
    }
    return PUNC_FAIL(error, PUNC_NO_MEMORY, NULL, "%s", cause.message);
}

punc_status punc_check_speed(const punc_request *request, double momentum, punc_error *error)
{
    const punc_orbit_terms orbit = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    const double lighter = fmin(request->holes[0].mass, request->holes[1].mass);
    const double total = punc_total_mass(request), tolerance = request->tolerance;
    const bool demanding =
        tolerance > 0 && tolerance <= 1e-4 && tolerance * orbit.separation <= 0.0101 * total;
    if (request->kind != PUNC_KERR_NEWMAN_PUNCTURES ||
        momentum <= (demanding ? FASTEST_RESOLVED : FASTEST_SLICE) * lighter) {
        return PUNC_OK;
    }
    const double energy = punc_free_energy(request->holes, SURELY_RESOLVED * lighter);
    const double advised = orbit.momentum != 0   ? SURELY_RESOLVED * lighter
                           : orbit.adm_mass != 0 ? energy
                                                 : energy / total;
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, punc_speed_field(&orbit),
                     "gives a hole a Lorentz factor of %.3g, which the model kerr_newman cannot "
                     "resolve. Lower it to %g at a tolerance of 1e-4, or use the model bowen_york, "
                     "which reaches a factor of about 20",
                     hypot(1, momentum / lighter), punc_rounded_down(advised, 3));
}

/* Bounds on the ADM mass at a turning point. Their leading terms are Newton's and Coulomb's, and
 * the rest is a generous allowance for relativity and spin. */
static double surely_below(const punc_request *request, double tangential)
{
    const punc_hole *holes = request->holes;
    const punc_binary binary = punc_binary_of(holes, request->orbit_separation);
    const double first = hypot(holes[0].mass, tangential),
                 second = hypot(holes[1].mass, tangential);
    const double speed = tangential / fmin(first, second);
    const double binding = first * second / request->orbit_separation *
                           (punc_coupling(&binary) + 9 * speed * speed + 4 / binary.separation);
    /* It is the bound energy that gravitates, so M + binding (M / E)^2 = E. */
    return 2 * (first + second) / (1 + sqrt(1 + 4 * binding / (first + second)));
}

static double surely_above(const punc_request *request, double tangential)
{
    const punc_hole *holes = request->holes;
    const punc_binary binary = punc_binary_of(holes, request->orbit_separation);
    const double energy = punc_free_energy(holes, tangential);
    double junk = (energy - punc_total_mass(request)) / 2;
    for (int n = 0; n < 2; n++) {
        const double *spin = binary.dimensionless_spin[n];
        junk += 0.05 * holes[n].mass * punc_dot(spin, spin);
    }
    return energy + (request->kind == PUNC_PUNCTURES ? junk : 0) -
           holes[0].mass * holes[1].mass / request->orbit_separation *
               (punc_coupling(&binary) - 4 / binary.separation);
}

static double energy_excess(const void *request, double tangential)
{
    return surely_above(request, tangential) - punc_request_orbit(request).adm_mass;
}

punc_status punc_check_energy(const punc_request *request, punc_error *error)
{
    const punc_orbit orbit = punc_request_orbit(request);
    const double tangential = orbit.orbital_angular_momentum / orbit.separation;
    const double least = surely_below(request, tangential);
    if (orbit.adm_mass * (1 + request->tolerance) >= least) {
        return PUNC_OK;
    }
    if (energy_excess(request, 0) < 0) {
        const punc_root start = {.x = tangential / 2, .slope = 1, .high = tangential};
        const double most = orbit.separation * punc_find_root(start, energy_excess, request);
        return PUNC_FAIL(
            error, PUNC_TARGET_UNREACHABLE, "orbit.adm_mass",
            "%.12g is out of reach, since at this separation an angular momentum of %g "
            "needs an ADM mass above %g. Lower orbital_angular_momentum to %g or less",
            orbit.adm_mass, orbit.orbital_angular_momentum, punc_rounded_down(least, 5),
            punc_rounded_down(most, 3));
    }
    const bool slow = tangential < fmin(request->holes[0].mass, request->holes[1].mass);
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, "orbit.adm_mass",
                     "%.12g is out of reach, since at this separation an angular momentum of %g "
                     "needs an ADM mass above %g. Raise adm_mass to %g%s",
                     orbit.adm_mass, orbit.orbital_angular_momentum, punc_rounded_down(least, 5),
                     punc_rounded_up(surely_above(request, slow ? tangential : 0), 5),
                     slow ? "" : ", with an angular momentum of 0");
}

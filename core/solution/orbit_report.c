/* The orbit that a solution reports. It is read from the solved holes, so it is true of any binary,
 * however it was asked for and whichever version solved it. */
#include "base/vector.h"
#include "orbit/merger.h"
#include "orbit/post_newtonian.h"
#include "puncture.h"
#include "request/orbit_form.h"

#include <string.h>

/* Holes placed by hand count as quasi-circular if their momenta are this near the post-Newtonian
 * ones, which means an eccentricity up to about 0.03. */
#define NEARLY_CIRCULAR 0.01

punc_request punc_solution_explicit_request(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    punc_request request = summary->request;
    for (int n = 0; n < summary->hole_count && request.orbit_method != PUNC_NO_ORBIT; n++) {
        punc_hole *hole = &request.holes[n];
        memcpy(hole->position, summary->holes[n].position, sizeof hole->position);
        memcpy(hole->momentum, summary->holes[n].momentum, sizeof hole->momentum);
    }
    request.orbit_method = PUNC_NO_ORBIT;
    punc_request_normalize(&request);
    return request;
}

/* The target, or else the best measure that the solution has. */
static double physical_mass(const punc_solution *solution, int n)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const punc_horizon *horizon = punc_solution_horizon(solution, n);
    if (summary->request.holes[n].mass_kind != PUNC_BARE_MASS) {
        return summary->request.holes[n].mass;
    }
    return horizon && horizon->found ? horizon->mass : summary->holes[n].puncture_mass;
}

/* Turns the spins into the frame of punc_binary, given the holes' offset and momentum. */
static void turn_spins(punc_hole holes[2], const double offset[3], const double momentum[3])
{
    double axis[3];
    punc_cross(offset, momentum, axis);
    const punc_frame frame = punc_frame_about(axis, offset);
    for (int n = 0; n < 2; n++) {
        double spin[3];
        punc_to_frame(&frame, holes[n].spin, spin);
        memcpy(holes[n].spin, spin, sizeof spin);
    }
}

static void add_estimates(const punc_hole holes[2], const punc_orbit *asked,
                          punc_solved_orbit *orbit)
{
    const double total = holes[0].mass + holes[1].mass;
    const punc_binary binary = punc_binary_of(holes, orbit->separation);
    if (asked->eccentricity != 0 || !punc_orbit_has_method(asked) || !punc_inspirals(&binary) ||
        binary.separation < punc_least_separation(&binary)) {
        return;
    }
    const punc_orbit_momenta circular = punc_post_newtonian_momenta(&binary);
    const double excess = fabs(orbit->tangential_momentum / total / circular.tangential - 1);
    const double drift = fabs(orbit->radial_momentum / total + circular.inward);
    if (asked->method == PUNC_NO_ORBIT &&
        !(excess < NEARLY_CIRCULAR && drift < 2 * NEARLY_CIRCULAR * circular.tangential)) {
        return;
    }
    /* Another angular momentum settles at a separation that differs about three times as much. */
    const punc_lifetime life = punc_lifetime_of(&binary);
    orbit->quasi_circular = 1;
    orbit->frequency = punc_orbital_frequency(&binary) / total;
    orbit->orbits = life.orbits;
    orbit->orbits_error = life.orbits_error + 8 * excess * life.orbits;
    orbit->time_to_merger = total * life.time;
    orbit->time_to_merger_error = total * (life.time_error + 12 * excess * life.time);
}

int punc_solution_orbit(const punc_solution *solution, punc_solved_orbit *orbit)
{
    const punc_summary *summary = punc_solution_summary(solution);
    *orbit = (punc_solved_orbit){0};
    if (summary->hole_count != 2) {
        return 0;
    }
    punc_request request = punc_solution_explicit_request(solution);
    punc_hole *holes = request.holes;
    holes[0].mass = physical_mass(solution, 0);
    holes[1].mass = physical_mass(solution, 1);
    const double share = holes[0].mass / (holes[0].mass + holes[1].mass);
    double offset[3], momentum[3], direction[3], across[3];
    punc_subtract(holes[0].position, holes[1].position, offset);
    orbit->separation = punc_norm(offset);
    for (int i = 0; i < 3; i++) {
        momentum[i] = holes[0].momentum[i] - share * (holes[0].momentum[i] + holes[1].momentum[i]);
        direction[i] = offset[i] / orbit->separation;
    }
    punc_cross(direction, momentum, across);
    orbit->tangential_momentum = punc_norm(across);
    orbit->radial_momentum = punc_dot(direction, momentum) + 0.0;
    turn_spins(holes, direction, momentum);
    const punc_orbit asked = punc_request_orbit(&summary->request);
    add_estimates(holes, &asked, orbit);
    return 1;
}

/* An orbit is read from the solved holes, so it is true of any binary or triple, however it was
 * asked for and whichever version solved it. */
#include "solution/orbit_report.h"

#include "base/vector.h"
#include "orbit/collision.h"
#include "orbit/expected.h"
#include "orbit/merger.h"
#include "orbit/triple.h"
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

/* Each hole has its target mass, or else the best measure that the solution has. It is the
 * horizon's mass that gravitates once the junk has left, so `lasting` prefers that to a puncture's
 * target. */
static punc_request physical_request(const punc_solution *solution, bool lasting)
{
    const punc_summary *summary = punc_solution_summary(solution);
    punc_request request = punc_solution_explicit_request(solution);
    for (int n = 0; n < request.hole_count; n++) {
        const punc_horizon *horizon = punc_solution_horizon(solution, n);
        const bool found = horizon && horizon->found;
        punc_hole *hole = &request.holes[n];
        if (hole->mass_kind == PUNC_BARE_MASS ||
            (lasting && found && hole->mass_kind == PUNC_TARGET_MASS)) {
            hole->mass_kind = found ? PUNC_TARGET_HORIZON_MASS : PUNC_TARGET_MASS;
            hole->mass = found ? horizon->mass : summary->holes[n].puncture_mass;
            hole->spin_is_dimensionless = 0;
            memcpy(hole->spin, summary->holes[n].spin, sizeof hole->spin);
        }
    }
    return request;
}

/* Two bodies as they orbit each other. */
typedef struct pair {
    punc_hole bodies[2]; /* with their spins in the orbit's frame */
    punc_frame frame;    /* as punc_binary has it */
    double separation;
    punc_orbit_momenta momenta;
} pair;

static punc_relative relative_motion(const punc_hole bodies[2])
{
    const double share = bodies[0].mass / (bodies[0].mass + bodies[1].mass);
    punc_relative motion;
    punc_subtract(bodies[0].position, bodies[1].position, motion.offset);
    for (int i = 0; i < 3; i++) {
        motion.momentum[i] =
            bodies[0].momentum[i] - share * (bodies[0].momentum[i] + bodies[1].momentum[i]);
    }
    return motion;
}

static pair pair_of(const punc_request *request, punc_orbit_level level)
{
    const punc_hole *holes = request->holes;
    punc_hole bodies[2] = {holes[0], holes[1]}, binary;
    punc_relative motion =
        request->hole_count == 3 ? punc_inner_motion(holes, &binary) : relative_motion(holes);
    if (request->hole_count == 3 && level == PUNC_OUTER_ORBIT) {
        bodies[0] = holes[2];
        bodies[1] = binary;
        motion = relative_motion(bodies);
    }
    pair made = {{bodies[0], bodies[1]}, .separation = punc_norm(motion.offset)};
    double direction[3], axis[3];
    for (int i = 0; i < 3; i++) {
        direction[i] = motion.offset[i] / made.separation;
    }
    punc_cross(direction, motion.momentum, axis);
    made.momenta = (punc_orbit_momenta){punc_norm(axis), -punc_dot(direction, motion.momentum)};
    made.frame = punc_frame_about(axis, direction);
    for (int n = 0; n < 2; n++) {
        punc_to_frame(&made.frame, bodies[n].spin, made.bodies[n].spin);
    }
    return made;
}

static double total_mass(const pair *p)
{
    return p->bodies[0].mass + p->bodies[1].mass;
}

static void add_estimates(const pair *p, const punc_orbit_terms *asked, punc_solved_orbit *orbit)
{
    const double total = total_mass(p);
    const punc_binary binary = punc_binary_of(p->bodies, p->separation);
    if ((asked->method != PUNC_NO_ORBIT && !punc_orbit_is_circular(asked)) ||
        !punc_inspirals(&binary) || binary.separation < punc_least_separation(&binary)) {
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

/* The size of what the placing of a triple leaves out. The inner orbit feels the third hole's tide
 * and its electric field, and the next order of its potential. The outer orbit feels the binary's
 * quadrupole, and the error of its mass. */
static double disturbance(const punc_request *request, punc_orbit_level level)
{
    const pair inner = pair_of(request, PUNC_INNER_ORBIT),
               outer = pair_of(request, PUNC_OUTER_ORBIT);
    const punc_binary binary = punc_binary_of(inner.bodies, inner.separation);
    const punc_hole *third = &request->holes[2];
    const double ratio = inner.separation / outer.separation, r = binary.separation;
    if (level == PUNC_OUTER_ORBIT) {
        return binary.mass[0] * binary.mass[1] * (1.5 * ratio * ratio + 1 / (r * r));
    }
    const double dipole =
        hypot(binary.charge[0][0] - binary.charge[1][0], binary.charge[0][1] - binary.charge[1][1]);
    const double field = dipole * hypot(third->charge, third->magnetic_charge) * r / 2;
    const double potential = total_mass(&outer) / outer.separation;
    return (4 * third->mass * ratio + field) * ratio * ratio / total_mass(&inner) +
           potential * (2 / r + potential);
}

static double expected_eccentricity(const punc_solution *solution, punc_orbit_level level)
{
    const punc_request request = physical_request(solution, true);
    const pair p = pair_of(&request, level);
    const punc_binary binary = punc_binary_of(p.bodies, p.separation);
    const punc_orbit_momenta momenta = {p.momenta.tangential / total_mass(&p),
                                        p.momenta.inward / total_mass(&p)};
    return hypot(punc_expected_eccentricity(&binary, momenta),
                 request.hole_count == 3 ? disturbance(&request, level) : 0);
}

/* An orbit in the plane z = 0 has its node on x. */
static void add_angles(const pair *outer, punc_orbit_report *report)
{
    const double *pole = outer->frame.axes[2], rise = hypot(pole[0], pole[1]);
    if (outer->momenta.tangential > 1e-12 * fabs(outer->momenta.inward)) {
        report->inclination = atan2(rise, pole[2]);
        report->ascending_node = rise > 1e-12 ? atan2(pole[0], -pole[1]) : 0;
        const double node[3] = {cos(report->ascending_node), sin(report->ascending_node), 0};
        report->phase =
            atan2(-punc_dot(node, outer->frame.axes[1]), punc_dot(node, outer->frame.axes[0])) +
            0.0;
    }
}

static bool has_orbit(const punc_solution *solution, punc_orbit_level level)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const punc_solved_hole *holes = summary->holes;
    if (summary->hole_count != 3 || (unsigned)level > PUNC_OUTER_ORBIT) {
        return summary->hole_count == 2 && level == PUNC_INNER_ORBIT;
    }
    const double apart = punc_distance(holes[0].position, holes[1].position);
    return summary->request.orbit_method == PUNC_NESTED_ORBITS ||
           (apart > holes[0].puncture_mass + holes[1].puncture_mass &&
            fmin(punc_distance(holes[2].position, holes[0].position),
                 punc_distance(holes[2].position, holes[1].position)) > 2 * apart);
}

int punc_read_orbit(const punc_solution *solution, punc_orbit_level level,
                    punc_orbit_report *report)
{
    *report = (punc_orbit_report){{0}, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    if (!has_orbit(solution, level)) {
        return 0;
    }
    const punc_request request = physical_request(solution, false);
    const pair p = pair_of(&request, level);
    const punc_orbit_terms asked =
        punc_request_orbit_terms(&punc_solution_summary(solution)->request, level);
    report->orbit = (punc_solved_orbit){
        .separation = level == PUNC_OUTER_ORBIT
                          ? p.separation
                          : punc_distance(request.holes[0].position, request.holes[1].position),
        .tangential_momentum = p.momenta.tangential,
        .radial_momentum = 0.0 - p.momenta.inward};
    add_estimates(&p, &asked, &report->orbit);
    if (!punc_orbit_is_collision(&asked)) {
        report->expected_eccentricity = expected_eccentricity(solution, level);
    }
    if (level == PUNC_OUTER_ORBIT) {
        add_angles(&p, report);
    }
    return 1;
}

bool punc_read_binary(const punc_solution *solution, punc_binary *binary)
{
    if (!has_orbit(solution, PUNC_INNER_ORBIT)) {
        return false;
    }
    const punc_request request = physical_request(solution, true);
    const pair p = pair_of(&request, PUNC_INNER_ORBIT);
    *binary = punc_binary_of(p.bodies, p.separation);
    return p.momenta.tangential > 1e-12 * fabs(p.momenta.inward);
}

/* Mardling and Aarseth, MNRAS 321, 398 (2001), with the inclination between the two orbits. */
double punc_triple_stability(const punc_solution *solution)
{
    const punc_request *asked = &punc_solution_summary(solution)->request;
    const punc_orbit_terms in = punc_request_orbit_terms(asked, PUNC_INNER_ORBIT);
    const punc_orbit_terms out = punc_request_orbit_terms(asked, PUNC_OUTER_ORBIT);
    if (out.method == PUNC_NO_ORBIT) {
        return NAN;
    }
    const punc_request request = physical_request(solution, false);
    const pair inner = pair_of(&request, PUNC_INNER_ORBIT),
               outer = pair_of(&request, PUNC_OUTER_ORBIT);
    const punc_binary bodies = punc_binary_of(outer.bodies, outer.separation);
    double e = out.eccentricity, pericentre = outer.separation * (1 - e) / (1 + e);
    if (!punc_orbit_has_method(&out)) { /* Kepler's orbit through these momenta */
        const double reduced = bodies.mass[0] * bodies.mass[1] * total_mass(&outer);
        const double circular = reduced * reduced * punc_coupling(&bodies) / bodies.separation;
        const double square = pow(outer.momenta.tangential, 2) / circular;
        e = hypot(square - 1, outer.momenta.tangential * outer.momenta.inward / circular);
        pericentre = e < 1 ? square * outer.separation / (1 + e) : NAN;
    }
    const double cosine = punc_dot(inner.frame.axes[2], outer.frame.axes[2]);
    const double least = 2.8 * pow((1 + e) / (bodies.mass[1] * sqrt(1 - e)), 0.4) *
                         (1 - 0.3 * acos(fmax(fmin(cosine, 1), -1)) / M_PI);
    return pericentre * (1 + in.eccentricity) / (least * inner.separation);
}

static void add_infinity(const punc_solution *solution, punc_orbit_level level,
                         punc_orbit_report *report)
{
    const punc_request request = physical_request(solution, false);
    const pair p = pair_of(&request, level);
    const punc_adm *adm = &punc_solution_summary(solution)->adm;
    const double energy = sqrt(adm->mass * adm->mass - punc_dot(adm->momentum, adm->momentum));
    punc_monitor monitor;
    double junk = 0;
    punc_monitor_start(&monitor, NULL);
    if (energy > total_mass(&p) && !punc_request_check(&request, NULL) &&
        !punc_junk_energy(&request, &monitor, &junk, NULL) && energy - junk > total_mass(&p)) {
        report->junk_energy = junk;
        report->lorentz_factor = (energy - junk) / total_mass(&p);
        report->impact_parameter = p.separation * p.momenta.tangential /
                                   punc_added_momentum(p.bodies, 0, energy - junk - total_mass(&p));
    }
}

int punc_solution_orbit_report(const punc_solution *solution, punc_orbit_level level,
                               punc_orbit_report *report)
{
    const int found = punc_read_orbit(solution, level, report);
    const bool outermost = punc_solution_summary(solution)->hole_count == 2 + (int)level;
    if (found && outermost && isnan(report->expected_eccentricity)) {
        add_infinity(solution, level, report);
    }
    return found;
}

int punc_solution_orbit(const punc_solution *solution, punc_solved_orbit *orbit)
{
    punc_orbit_report report = {0};
    const int found = punc_solution_summary(solution)->hole_count == 2 &&
                      punc_read_orbit(solution, PUNC_INNER_ORBIT, &report);
    *orbit = report.orbit;
    return found;
}

/* A quasi-circular binary has its own estimate of the time to merger. Any other is followed as a
 * test particle of the reduced mass about a Schwarzschild hole, in isotropic coordinates:
 *
 *   H = (1 - 1/2r) / (1 + 1/2r) sqrt(1 + (p^2 + l^2 / r^2) / (1 + 1/2r)^4).
 *
 * The unit of r and t is the total mass times 1 - (q1 q2 + g1 g2) / m1 m2, which makes the
 * Newtonian force right with charge. A bound pair with enough angular momentum for a circular
 * orbit is timed by that orbit instead, which brings in the spins and the radiation. */
#include "plan/course.h"

#include "base/vector.h"
#include "orbit/merger.h"
#include "orbit/post_newtonian.h"
#include "solution/orbit_report.h"

#include <stdbool.h>

#define LONE_DURATION 20 /* masses, in which the gauge settles */
#define ROUGH 0.3        /* the share that is added to these times */
#define STEP 0.005       /* of the time in which r changes by itself */

#define WIDEST 1e12 /* separation, in total masses */

enum { MAX_STEPS = 100000, HALVINGS = 30 };

typedef struct particle {
    double r, p, l;
} particle;

typedef struct flight {
    punc_course course;
    bool bound;
    double time, nearest, farthest;
} flight;

static double energy(double r, double p, double l)
{
    const double psi = 1 + 0.5 / r;
    return (2 - psi) / psi * sqrt(1 + (p * p + l * l / (r * r)) / pow(psi, 4));
}

/* Moves `from` for a time with the rates at `at`. */
static particle advanced(particle from, particle at, double time)
{
    const double dr = 1e-4 * at.r, dp = 1e-4;
    from.r += time * (energy(at.r, at.p + dp, at.l) - energy(at.r, at.p - dp, at.l)) / (2 * dp);
    from.p -= time * (energy(at.r + dr, at.p, at.l) - energy(at.r - dr, at.p, at.l)) / (2 * dr);
    return from;
}

/* Ends at `contact`, on the way out past the start if unbound, or after both turning points. */
static flight fly(particle now, double contact)
{
    const double start = now.r, total = energy(now.r, now.p, now.l);
    const double period = total < 1 ? 2 * M_PI * pow(2 * (1 - total), -1.5) : INFINITY;
    flight path = {PUNC_ECCENTRIC_INSPIRAL, total < 1, 0, start, start};
    for (int step = 0; step < MAX_STEPS && path.time < 2 * period; step++) {
        if (now.r < contact || (total >= 1 && now.p > 0 && now.r >= start)) {
            path.course = now.r < contact ? PUNC_PLUNGE : PUNC_SCATTERING;
            break;
        }
        const double time = STEP * now.r / fmin(fabs(now.p) + now.l / now.r + 1 / sqrt(now.r), 1);
        now = advanced(now, advanced(now, now, time / 2), time);
        path.time += time;
        path.nearest = fmin(path.nearest, now.r);
        path.farthest = fmax(path.farthest, now.r);
    }
    return path;
}

static double speed_of(const punc_solution *solution, int n)
{
    const double momentum = punc_norm(punc_solution_summary(solution)->holes[n].momentum);
    return momentum / hypot(punc_solution_horizon(solution, n)->mass, momentum);
}

/* The time to merger from the circular orbit that has this angular momentum, all in units of the
 * total mass. It is 0 if there is no such orbit. */
static double time_from_circle(const punc_solution *solution, double angular_momentum)
{
    punc_binary binary;
    if (!punc_read_binary(solution, &binary)) {
        return 0;
    }
    const double least = punc_least_separation(&binary);
    double low = least, high = WIDEST;
    for (int step = 0; step < HALVINGS; step++) {
        binary.separation = sqrt(low * high);
        const double own = binary.separation * punc_post_newtonian_momenta(&binary).tangential;
        *(own < angular_momentum ? &low : &high) = binary.separation;
    }
    return low > least && punc_inspirals(&binary) ? punc_lifetime_of(&binary).time : 0;
}

/* How much longer an eccentric orbit lasts than that circle: Peters, Phys. Rev. 136, B1224 (1964),
 * as fitted by Mandel, Res. Notes AAS 5, 223 (2021). */
static double eccentric_factor(const flight *path)
{
    const double e = (path->farthest - path->nearest) / (path->farthest + path->nearest);
    return (1 + 0.27 * pow(e, 10) + 0.33 * pow(e, 20) + 0.2 * pow(e, 1000)) / sqrt(1 - e * e);
}

/* The farthest that the holes get from each other is returned as the reach. */
static punc_outlook follow_binary(const punc_solution *solution, const punc_solved_orbit *orbit)
{
    const punc_horizon *a = punc_solution_horizon(solution, 0);
    const punc_horizon *b = punc_solution_horizon(solution, 1);
    const double total = a->mass + b->mass, reduced = a->mass * b->mass / total;
    const double repulsion = a->charge * b->charge + a->magnetic_charge * b->magnetic_charge;
    const double unit = fmax(total - repulsion / reduced, 1e-6 * total);
    const double r = orbit->separation / unit;
    const particle start = {r, orbit->radial_momentum / reduced,
                            r * orbit->tangential_momentum / reduced};
    const flight path = fly(start, fmax(total / unit, 1));
    punc_outlook outlook = {path.course, path.time * unit, 0, path.farthest * unit, 0};
    const double momentum = orbit->separation * orbit->tangential_momentum / (total * total);
    const double circle = path.bound ? total * time_from_circle(solution, momentum) : 0;
    if (circle > 0) {
        outlook.course = PUNC_ECCENTRIC_INSPIRAL;
        outlook.duration = fmax(circle * eccentric_factor(&path), outlook.duration / 2);
    } else if (path.course == PUNC_SCATTERING) {
        outlook.speed = fmax(speed_of(solution, 0), speed_of(solution, 1));
    }
    outlook.duration_error = ROUGH * outlook.duration;
    return outlook;
}

/* Twice the time in which the holes would fall together from rest. */
static punc_outlook guess_for_many(const punc_solution *solution, double size)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const double time = M_PI * sqrt(pow(2 * size, 3) / (2 * summary->adm.mass));
    punc_outlook outlook = {PUNC_MANY_HOLES, time, 0, size, 0};
    for (int n = 0; n < summary->hole_count; n++) {
        outlook.speed = fmax(outlook.speed, speed_of(solution, n));
    }
    return outlook;
}

/* Finds the centre of mass, and returns the distance from it to the farthest hole. */
static double size_about_center(const punc_solution *solution, double center[3])
{
    const punc_summary *summary = punc_solution_summary(solution);
    double total = 0, size = 0;
    center[0] = center[1] = center[2] = 0;
    for (int n = 0; n < summary->hole_count; n++) {
        const double mass = punc_solution_horizon(solution, n)->mass;
        total += mass;
        for (int i = 0; i < 3; i++) {
            center[i] += mass / total * (summary->holes[n].position[i] - center[i]);
        }
    }
    for (int n = 0; n < summary->hole_count; n++) {
        size = fmax(size, punc_distance(summary->holes[n].position, center));
    }
    return size;
}

punc_outlook punc_outlook_of(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    double center[3];
    const double size = size_about_center(solution, center);
    punc_outlook outlook = {.course = PUNC_LONE_HOLE,
                            .duration = LONE_DURATION * summary->adm.mass};
    punc_solved_orbit orbit;
    if (punc_solution_orbit(solution, &orbit)) {
        outlook = orbit.quasi_circular
                      ? (punc_outlook){PUNC_INSPIRAL, orbit.time_to_merger,
                                       orbit.time_to_merger_error, orbit.separation, 0}
                      : follow_binary(solution, &orbit);
        outlook.reach *= size / orbit.separation;
    } else if (summary->hole_count > 2) {
        outlook = guess_for_many(solution, size);
    }
    const double drift = punc_norm(summary->adm.momentum) / summary->adm.mass;
    outlook.reach += punc_norm(center) + drift * outlook.duration;
    outlook.speed = fmax(outlook.speed, drift);
    return outlook;
}

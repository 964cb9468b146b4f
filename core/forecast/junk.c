/* Every reply that shows a solution's warnings needs its junk, so this is a fit to solved holes,
 * and takes no solve. With R twice the irreducible mass and E^2 = M^2 + P^2, its variables are
 *
 *     (2 J / R^2)^2,    Q^2 / R^2,    (P / E)^2,    and the square of the alignment.
 *
 * Each lies between 0 and 1, and the fitted holes reach the limits of flat data. */
#include "forecast/junk.h"

#include "orbit/root.h"

#include <math.h>

enum { VARIABLES = 4 };

#define FIT_ERROR 0.06 /* relative */

/* The junk over E. */
static const struct {
    double coefficient;
    int powers[VARIABLES];
} terms[] = {
    {0.1056, {2, 0, 0, 0}},   {-0.099043, {3, 0, 0, 0}}, {0.052054, {4, 0, 0, 0}},
    {0.46694, {1, 1, 0, 0}},  {-0.66319, {1, 2, 0, 0}},  {0.35711, {1, 3, 0, 0}},
    {-0.39817, {2, 1, 0, 0}}, {1.3014, {3, 2, 0, 0}},    {0.048133, {0, 0, 2, 0}},
    {0.060041, {0, 0, 4, 0}}, {0.28041, {0, 1, 1, 0}},   {-0.20844, {0, 1, 3, 0}},
    {-0.17069, {0, 2, 1, 0}}, {0.11273, {0, 3, 3, 0}},   {0.043464, {1, 0, 1, 0}},
    {0.047191, {1, 0, 1, 1}}, {-0.062664, {1, 0, 3, 0}}, {-0.51283, {1, 1, 1, 0}},
    {0.70486, {1, 2, 2, 0}},  {-0.10826, {2, 0, 1, 0}},  {-0.089465, {2, 0, 2, 1}},
    {0.16546, {3, 0, 3, 0}},
};

double punc_lone_mass(const punc_lone_hole *hole)
{
    const double radius = 2 * hole->irreducible_mass;
    return hypot((radius + hole->charge * (hole->charge / radius)) / 2, hole->spin / radius);
}

/* Which of a hole's properties count. The others are taken to be 0. */
enum { SPIN = 1, CHARGE = 2, MOTION = 4, ALL = SPIN | CHARGE | MOTION };

static double junk_fraction(const punc_lone_hole *hole, unsigned causes)
{
    const double radius = 2 * hole->irreducible_mass;
    const double speed = hole->momentum / hypot(punc_lone_mass(hole), hole->momentum);
    const double roots[VARIABLES] = {causes & SPIN ? 2 * hole->spin / radius / radius : 0,
                                     causes & CHARGE ? hole->charge / radius : 0,
                                     causes & MOTION ? speed : 0, hole->alignment};
    double sum = 0;
    for (size_t k = 0; k < sizeof terms / sizeof *terms; k++) {
        double term = terms[k].coefficient;
        for (int i = 0; i < VARIABLES; i++) {
            term *= pow(roots[i], 2 * terms[k].powers[i]);
        }
        sum += term;
    }
    return sum < 0 ? 0 : sum;
}

punc_estimate punc_lone_junk(const punc_lone_hole *hole)
{
    const double junk = hypot(punc_lone_mass(hole), hole->momentum) * junk_fraction(hole, ALL);
    return (punc_estimate){junk, FIT_ERROR * junk};
}

typedef struct mass_search {
    punc_lone_hole hole;
    double puncture_mass;
} mass_search;

/* The two ends of a hole at rest have the same ADM mass, and momentum hardly alters the inner. */
static double puncture_mass_excess(const void *context, double fraction)
{
    const mass_search *search = context;
    punc_lone_hole trial = search->hole;
    trial.irreducible_mass = fraction * search->puncture_mass;
    const double adm_mass = punc_lone_mass(&trial) * (1 + junk_fraction(&trial, SPIN | CHARGE));
    return adm_mass / search->puncture_mass - 1;
}

punc_lone_hole punc_with_puncture_mass(punc_lone_hole hole, double puncture_mass)
{
    const double q = hole.charge / puncture_mass, chi = hole.spin / puncture_mass / puncture_mass;
    const double extremal = sqrt(hypot(2 * chi, q * q)) / 2;
    const punc_root start = {.x = 1, .slope = 1, .low = extremal, .high = 2};
    const mass_search search = {hole, puncture_mass};
    hole.irreducible_mass = puncture_mass * punc_find_root(start, puncture_mass_excess, &search);
    return hole;
}

/* Each cause of junk has its own share that falls in, which is set by evolutions. The junk of a
 * spin lies near the horizon, and that of motion lies far out and mostly escapes. */
punc_estimate punc_swallowed_junk(const punc_lone_hole *hole)
{
    const double spin = junk_fraction(hole, SPIN), motion = junk_fraction(hole, MOTION);
    const double spinning_charge = junk_fraction(hole, SPIN | CHARGE) - spin;
    const double moving_charge = junk_fraction(hole, CHARGE | MOTION) - motion;
    const double moving_spin =
        junk_fraction(hole, ALL) - spin - motion - spinning_charge - moving_charge;
    const double at_rest =
        (0.88 * spin + 0.76 * spinning_charge) * (1 + 2.2 * (spin + spinning_charge));
    const double gain = at_rest + 0.035 * motion + 0.15 * moving_charge + 0.6 * moving_spin;
    const double error =
        FIT_ERROR * (spin + spinning_charge + motion + moving_charge) + 0.4 * fabs(moving_spin);
    const double mass = punc_lone_mass(hole);
    return (punc_estimate){mass * gain, mass * error};
}

/* The constraints have one solution for given holes, so the data has a symmetry if the holes do.
 * Positions and momenta are vectors and spins are axial. Electric charge is a scalar, and magnetic
 * charge changes sign in a mirror. Reversing all charges leaves the metric as it is, which gives
 * each symmetry a second form. */
#include "plan/symmetry.h"

#include <math.h>
#include <stdbool.h>

#define ROUND_OFF 1e-12

static bool agree(double a, double b, double scale)
{
    return fabs(a - b) <= ROUND_OFF * (scale + fabs(a));
}

/* Masses are compared as they were asked for, since solved ones agree only to the tolerance. */
static bool is_image(const punc_summary *summary, int from, int to, const int flips[3], int sign)
{
    const punc_solved_hole *a = &summary->holes[from], *b = &summary->holes[to];
    const punc_hole *asked = summary->request.holes;
    const double mass = asked[from].mass;
    const int handedness = flips[0] * flips[1] * flips[2];
    bool same = asked[from].mass_kind == asked[to].mass_kind && agree(mass, asked[to].mass, 0) &&
                agree(sign * a->charge, b->charge, mass) &&
                agree(sign * handedness * a->magnetic_charge, b->magnetic_charge, mass);
    for (int i = 0; i < 3; i++) {
        same = same && agree(flips[i] * a->position[i], b->position[i], mass) &&
               agree(flips[i] * a->momentum[i], b->momentum[i], mass) &&
               agree(handedness * flips[i] * a->spin[i], b->spin[i], mass * mass);
    }
    return same;
}

static punc_parity parity_with(const punc_summary *summary, const int flips[3], int sign)
{
    punc_parity parity = {.sign = sign};
    for (int from = 0; from < summary->hole_count; from++) {
        int to = 0;
        while (to < summary->hole_count && !is_image(summary, from, to, flips, sign)) {
            to++;
        }
        if (to == summary->hole_count) {
            return (punc_parity){0};
        }
        parity.swaps_holes |= to != from;
    }
    return parity;
}

punc_parity punc_parity_of(const punc_summary *summary, punc_symmetry symmetry)
{
    static const int flips[PUNC_SYMMETRY_COUNT][3] = {
        {-1, 1, 1}, {1, -1, 1}, {1, 1, -1}, {-1, -1, 1}};
    const punc_parity plain = parity_with(summary, flips[symmetry], 1);
    return plain.sign ? plain : parity_with(summary, flips[symmetry], -1);
}

/* The momenta's distance from our quasi-circular ones gives an eccentricity. The doubt in those is
 * added to it in quadrature. */
#include "orbit/expected.h"

#include "base/vector.h"
#include "orbit/eccentric.h"
#include "orbit/root.h"

typedef struct turning_point {
    const punc_binary *binary;
    double ratio; /* of its momentum to the circular one */
} turning_point;

/* In Newton's theory the ratio's square is x = 1 - e, with e negative at a pericentre. */
static double ratio_miss(const void *context, double x)
{
    const turning_point *at = context;
    return pow(punc_apocentre_ratio(at->binary, 1 - x), 2) - at->ratio * at->ratio;
}

/* How much more eccentric a small error in the momentum makes an orbit than in Newton's theory. */
static double sensitivity(const punc_binary *binary, double tangential)
{
    punc_binary wider = *binary;
    wider.separation *= 1.01;
    return log(1.01) /
           (2 * log(1.01 * punc_post_newtonian_momenta(&wider).tangential / tangential));
}

/* Of the circular momentum, relative to it. Without charge this is the size of the last term of the
 * series. With charge it is fitted to the change that charge makes in the distance between the
 * series and the curved data's effective potential. */
static double momentum_doubt(const punc_binary *binary)
{
    const double r = binary->separation, *a = binary->charge[0], *b = binary->charge[1];
    double spin[3];
    punc_effective_spin(binary, spin);
    const double charges = 1.3 * (punc_charge_product(a, a) + punc_charge_product(b, b)) -
                           1.8 * punc_charge_product(a, b);
    return hypot((1 + 2 * punc_norm(spin)) / r, binary->mass[0] * binary->mass[1] * charges) /
           (r * r);
}

double punc_expected_eccentricity(const punc_binary *binary, punc_orbit_momenta momenta)
{
    const double r = binary->separation;
    const punc_orbit_momenta circular = punc_post_newtonian_momenta(binary);
    const turning_point at = {binary, momenta.tangential / circular.tangential};
    if (!punc_inspirals(binary) || !(at.ratio > 0 && at.ratio < M_SQRT2)) {
        return NAN;
    }
    const double gain = sensitivity(binary, circular.tangential), square = at.ratio * at.ratio;
    const double least = fmin(punc_least_pericentre(binary), r);
    const punc_root start = {.x = 1, .slope = 1, .low = 2 * least / (r + least), .high = 2};
    const double along =
        fabs(square - 1) < 0.01 ? gain * (1 - square) : 1 - punc_find_root(start, ratio_miss, &at);
    const double across =
        sqrt(gain) * at.ratio * (momenta.inward - circular.inward) / circular.tangential;

    /* The quadrupole fluxes lack their first order in the charges, and spins in the plane make the
     * separation wobble. */
    double spin[3];
    punc_effective_spin(binary, spin);
    const double radiation =
        4 * punc_self_coupling(binary) / r * circular.inward / circular.tangential;
    const double wobble = (spin[0] * spin[0] + spin[1] * spin[1]) / (2 * r * r);
    const double doubt = hypot(2 * gain * momentum_doubt(binary), hypot(radiation, wobble));
    const double eccentricity = hypot(hypot(along, across), doubt);
    return eccentricity < 1 ? eccentricity : NAN;
}

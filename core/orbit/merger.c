/* The inspiral is integrated from dt = -dE / luminosity, in the v of radiation.c, until the energy
 * E stops falling. The plunge then adds a number of orbits that grows as nu^(-1/5), as it does
 * for a light body. Six numbers are fitted to
 * every other quasi-circular run of the RIT catalogue: a 4PN term of the energy, and the plunge. */
#include "orbit/merger.h"

#include "base/vector.h"
#include "orbit/charge.h"
#include "orbit/expansion.h"
#include "orbit/post_newtonian.h"
#include "orbit/radiation.h"

#define LAST_SPEED 0.55 /* the v at which an inspiral ends, if nothing ends it sooner */

enum { INTERVALS = 128 };

/* -dE/dv over its Newtonian value, g nu v. The terms are those of uncharged holes. */
typedef struct energy_slope {
    const punc_binary *binary;
    double terms[PUNC_PN_TERMS];
    double fitted; /* the term in (v / 0.4)^8 */
} energy_slope;

/* The component of S_1 + S_2 along the orbit's axis. */
static double aligned_spin(const punc_binary *binary)
{
    return binary->mass[0] * binary->mass[0] * binary->dimensionless_spin[0][2] +
           binary->mass[1] * binary->mass[1] * binary->dimensionless_spin[1][2];
}

/* From the energy of circular orbits to 3.5PN, with spins in the plane averaged over an orbit. */
static energy_slope slope_of(const punc_binary *binary)
{
    const double nu = binary->mass[0] * binary->mass[1];
    double spin[3];
    punc_effective_spin(binary, spin);
    const double total = aligned_spin(binary);
    const double difference = spin[2] - 2 * total; /* delta sigma_l, as in the flux */
    energy_slope slope = {binary, .fitted = -0.343 + 0.617 * nu + 0.271 * total - 0.029 * spin[2]};
    double *terms = slope.terms;
    terms[0] = 1;
    terms[2] = -(9 + nu) / 12;
    terms[3] = 14.0 / 3 * total + 2 * difference;
    terms[4] = (-81 + (57 - nu) * nu) / 24 + (punc_dot(spin, spin) - 3 * spin[2] * spin[2]) / 2;
    terms[5] = (11 - 61.0 / 9 * nu) * total + (3 - 10.0 / 3 * nu) * difference;
    terms[6] = -675.0 / 64 +
               (34445.0 / 576 - 205 * M_PI * M_PI / 96 - (155.0 / 96 + 35.0 / 5184 * nu) * nu) * nu;
    terms[7] = (135.0 / 4 + (29.0 / 12 * nu - 367.0 / 4) * nu) * total +
               (27.0 / 4 + (1.25 * nu - 39) * nu) * difference;
    for (int k = 0; k < PUNC_PN_TERMS; k++) {
        terms[k] *= (k + 2) / 2.0;
    }
    return slope;
}

/* L v / nu without charge, from dE = Omega dL. */
static double angular_momentum(const energy_slope *slope, double v)
{
    double terms[PUNC_PN_TERMS] = {1};
    for (int k = 2; k < PUNC_PN_TERMS; k++) {
        terms[k] = slope->terms[k] / (1 - k);
    }
    return punc_sum_series(terms, v) - slope->fitted * pow(v / 0.4, 8) / 7;
}

/* The factor of charge.h divides by a light uncharged body's exact L, which has a pole that the
 * series lacks. Large charges orbit close to that pole, so for them the series takes its place. */
static double charge_factor(const punc_binary *binary, double v)
{
    if (!punc_is_charged(binary)) {
        return 1;
    }
    const punc_light_charge neutral = {.spin = punc_stand_in(binary).spin};
    const punc_binary light = {0, {1, 0}, {{0, 0, neutral.spin}}, {{0}}};
    const energy_slope series = slope_of(&light);
    const double pole =
        v * punc_light_angular_momentum(&neutral, v * v * v) / angular_momentum(&series, v);
    return punc_speed_factor(binary, v) * pow(pole, 1 - pow(1 - punc_self_coupling(binary), 4));
}

static double slope_at(const energy_slope *slope, double v)
{
    const double step = 1e-4;
    const double above = charge_factor(slope->binary, v * (1 + step));
    const double below = charge_factor(slope->binary, v * (1 - step));
    const double neutral = punc_sum_series(slope->terms, v) + slope->fitted * pow(v / 0.4, 8);
    return (neutral * (above + below) / 2 -
            angular_momentum(slope, v) * (above - below) / (2 * step)) /
           sqrt(punc_coupling(slope->binary));
}

/* The v of the last stable orbit. */
static double final_speed(const energy_slope *slope)
{
    double v = 0;
    for (int halvings = 6; halvings < 40; halvings++) {
        const double step = ldexp(1, -halvings);
        while (v + step <= LAST_SPEED && slope_at(slope, v + step) > 0) {
            v += step;
        }
    }
    return v;
}

/* The relative size of the terms in the charges that the luminosity lacks: the first order of the
 * quadrupoles and the second of the dipole. Their coefficients are guessed from the known ones. */
static double missing_charge_terms(const punc_binary *binary, double v, punc_fluxes fluxes)
{
    const double share = fluxes.electromagnetic / (fluxes.gravitational + fluxes.electromagnetic);
    const double y = v * v;
    return fmin(1, 4 * punc_self_coupling(binary) * y + 10 * share * y * y);
}

/* What counts is the share of the angular momentum that is lost in an orbit, which charge alters.
 */
static double plunge_orbits(const punc_binary *binary, double v)
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double g = punc_coupling(binary);
    const punc_binary neutral = punc_without_charge(binary);
    const double pace = punc_luminosity(binary, sqrt(g) * v * v * v) /
                        (g * sqrt(g) * punc_luminosity(&neutral, v * v * v));
    return (1.639 + 0.593 * aligned_spin(binary)) * pow(nu * pace, -0.2);
}

punc_lifetime punc_lifetime_of(const punc_binary *binary)
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double g = punc_coupling(binary);
    const energy_slope slope = slope_of(binary);
    const double start = cbrt(punc_orbital_frequency(binary) / sqrt(g));
    const double last_stable = final_speed(&slope);
    const double end = fmax(last_stable, start);
    const double step = log(end / start) / INTERVALS;

    const double last_frequency = sqrt(g) * end * end * end;
    /* A binary that starts inside the last stable orbit has part of its plunge behind it. */
    const double plunge = plunge_orbits(binary, last_stable) * pow(last_stable / end, 3);
    punc_lifetime life = {.orbits = plunge, .time = 2 * M_PI * plunge / last_frequency};
    const double doubt = missing_charge_terms(binary, end, punc_fluxes_at(binary, last_frequency));
    life.orbits_error = doubt * life.orbits;
    life.time_error = doubt * life.time;

    for (int k = 0; k <= INTERVALS && step > 0; k++) { /* Simpson's rule in ln v */
        const double weight = step / 3 * (k % INTERVALS == 0 ? 1 : 2 + 2 * (k % 2));
        const double v = start * exp(k * step);
        const double frequency = sqrt(g) * v * v * v;
        const punc_fluxes fluxes = punc_fluxes_at(binary, frequency);
        const double time = weight * g * nu * v * v * slope_at(&slope, v) /
                            (fluxes.gravitational + fluxes.electromagnetic);
        const double orbits = time * frequency / (2 * M_PI);
        const double missing = missing_charge_terms(binary, v, fluxes);
        life.time += time;
        life.orbits += orbits;
        life.time_error += missing * time;
        life.orbits_error += missing * orbits;
    }

    /* A light companion lingers near the last orbit, where the series are at their worst. */
    const double lingering = 0.02 / nu;
    life.orbits_error += 0.03 * life.orbits + lingering;
    life.time_error += 0.05 * life.time + 2 * M_PI * lingering / last_frequency;
    return life;
}

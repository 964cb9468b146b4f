/* Series in 1 / sqrt(r), for the separation r in ADM-TT coordinates, which punctures approximate.
 *
 * The tangential momentum (3.5PN), the orbital frequency and the radial inertia are those of
 * A. Ramos-Buades, S. Husa and G. Pratten, arXiv:1810.00036, Eqs. (A2), (A1) and (2.18), with the
 * sign of the 2.5PN spin term of J. Healy et al., arXiv:1702.00872. They are for uncharged holes,
 * and charge.h gives a factor on each. The inward momentum follows from energy balance. It is a
 * small correction, so its series leave out the products of spins beyond their leading order.
 */
#include "orbit/post_newtonian.h"

#include "base/vector.h"
#include "orbit/charge.h"
#include "orbit/expansion.h"
#include "orbit/radiation.h"

/* c[0] a^n + c[1] a^(n - 1) b + ... + c[n] b^n */
static double in_masses(const punc_pair *p, int n, const double *c)
{
    double sum = 0;
    for (int k = 0; k <= n; k++) {
        sum += c[k] * pow(p->a, n - k) * pow(p->b, k);
    }
    return sum;
}

/* The 2PN term in the squares of the spins, which the momentum and the frequency share. */
static double spin_quadrupole(const punc_binary *binary)
{
    double total[3];
    punc_effective_spin(binary, total);
    return 0.75 * (punc_dot(total, total) - 3 * total[0] * total[0]);
}

/* One hole's share of a 3PN term that is quadratic in the spins, given its coefficients for each
 * component. */
static double spins_squared(const punc_pair *p, const double own[3][3], const double mixed[3][3])
{
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        sum +=
            p->a * p->s[i] *
            (p->a * p->s[i] * in_masses(p, 2, own[i]) + p->b * p->t[i] * in_masses(p, 2, mixed[i]));
    }
    return sum;
}

static double momentum_spins_squared(const punc_pair *p)
{
    static const double own[3][3] = {{-640, 0, 472}, {-64, -640, -512}, {512, 224, -108}};
    static const double mixed[3][3] = {{192, 280, 0}, {-864, -928, 0}, {480, 532, 0}};
    return spins_squared(p, own, mixed) / 128;
}

static double frequency_spins_squared(const punc_pair *p)
{
    static const double own[3][3] = {{152, 360, 310}, {-172, -340, -220}, {-28, -124, -135}};
    static const double mixed[3][3] = {{480, 374, 0}, {-432, -380, 0}, {-192, -127, 0}};
    return spins_squared(p, own, mixed) / 32;
}

/* One hole's share of the momentum's 3.5PN term that is cubic. The frequency's is 3/5 of it. */
static double momentum_spins_cubed(const punc_pair *p)
{
    const double a = p->a;
    const double b = p->b;
    const double *s = p->s;
    const double *t = p->t;
    const double own = a * (4 * a + b) * s[2] * (5 * s[0] * s[0] - punc_dot(s, s));
    const double mixed =
        s[2] * ((2 * a + b) * s[0] * t[0] + b * s[1] * t[1]) +
        t[2] * ((2 * a + 3 * b) * s[0] * s[0] - (a + 2 * b) * s[1] * s[1] - s[2] * s[2]);
    return a * a * (5.0 / 8 * own + 15.0 / 4 * b * mixed);
}

/* The series for p_t sqrt(r) / nu. */
static void momentum_series(const punc_binary *binary, double nu, double terms[PUNC_PN_TERMS])
{
    terms[0] = 1;
    terms[2] = 2;
    terms[4] = (42 - 43 * nu) / 16 + spin_quadrupole(binary);
    terms[6] = (480 + (163 * M_PI * M_PI - 4556) * nu + 104 * nu * nu) / 128;
    for (int hole = 0; hole < 2; hole++) {
        const punc_pair p = punc_seen_from(binary, hole);
        const double aligned = p.a * p.s[2];
        terms[3] -= aligned * 3 * (4 * p.a + 3 * p.b) / 4;
        terms[5] -= aligned * in_masses(&p, 3, (const double[]){72, 116, 60, 13}) / 16;
        terms[6] += momentum_spins_squared(&p);
        terms[7] += momentum_spins_cubed(&p) -
                    aligned * in_masses(&p, 5, (const double[]){348, 670, 252, -27, 145, 103}) / 32;
    }
}

/* With products of spins at their leading order only. */
static double simpler_frequency(const punc_binary *binary, double nu, double v)
{
    double terms[PUNC_PN_TERMS] = {1, 0, (nu - 3) / 2};
    terms[4] = (24 + 7 * nu + 6 * nu * nu) / 16 + spin_quadrupole(binary);
    terms[6] = (-480 + (501 * M_PI * M_PI - 8096) * nu - 612 * nu * nu + 120 * nu * nu * nu) / 384;
    for (int hole = 0; hole < 2; hole++) {
        const punc_pair p = punc_seen_from(binary, hole);
        const double aligned = p.a * p.s[2];
        terms[3] -= aligned * (4 * p.a + 3 * p.b) / 4;
        terms[5] += aligned * in_masses(&p, 3, (const double[]){16, 30, 34, 13}) * 3 / 16;
        terms[7] -= aligned * in_masses(&p, 5, (const double[]){168, 387, 377, 363, 385, 135}) / 32;
    }
    return v * v * v * punc_sum_series(terms, v);
}

static double neutral_frequency(const punc_binary *binary)
{
    const double v = 1 / sqrt(binary->separation);
    double products = 0;
    for (int hole = 0; hole < 2; hole++) {
        const punc_pair p = punc_seen_from(binary, hole);
        products += frequency_spins_squared(&p) + 0.6 * v * momentum_spins_cubed(&p);
    }
    return simpler_frequency(binary, binary->mass[0] * binary->mass[1], v) + pow(v, 9) * products;
}

double punc_orbital_frequency(const punc_binary *binary)
{
    return neutral_frequency(binary) * punc_circular_factors(binary).frequency;
}

/* p_r over dr/dt. */
static double radial_inertia(const punc_binary *binary, double nu, double v)
{
    double terms[PUNC_PN_TERMS] = {1, 0, -(7 + nu) / 2, 0, (47 + 41 * nu - nu * nu) / 8};
    terms[6] = -(363 + (430 + 3 * M_PI * M_PI) * nu + 159 * nu * nu + 3 * nu * nu * nu) / 48;
    for (int hole = 0; hole < 2; hole++) {
        const punc_pair p = punc_seen_from(binary, hole);
        const double aligned = p.a * p.s[2];
        terms[5] += aligned * in_masses(&p, 2, (const double[]){12, 11, 4}) / 4;
        terms[7] -=
            aligned * in_masses(&p, 5, (const double[]){144, 842, 1486, 1097, 357, 53}) / 16;
    }
    return nu / punc_sum_series(terms, v);
}

/* The factor that charge puts on L, at `stretch` times the separation. For a light hole, the
 * uncharged series themselves miss the exact L at their frequency, by up to 0.14% at r = 12. That
 * error is taken out too. Uncharged orbits must keep their momenta, so the remedy fades in smoothly
 * over charges of about a tenth of the mass. */
static double charge_factor(punc_binary binary, double stretch)
{
    if (!punc_is_charged(&binary)) {
        return 1;
    }
    const double r = binary.separation *= stretch;
    double spin[3], terms[PUNC_PN_TERMS] = {0};
    punc_effective_spin(&binary, spin);
    const punc_binary light = {r, {1, 0}, {{0, 0, spin[2]}}, {{0}}};
    momentum_series(&light, 0, terms);
    const double error = sqrt(r) * punc_sum_series(terms, 1 / sqrt(r)) /
                         punc_light_angular_momentum(&(punc_light_charge){.spin = spin[2]},
                                                     neutral_frequency(&light));
    const double charges = punc_charge_product(binary.charge[0], binary.charge[0]) +
                           punc_charge_product(binary.charge[1], binary.charge[1]);
    const double weight = pow(binary.mass[0] - binary.mass[1], 2) * charges / (charges + 0.01);
    return punc_circular_factors(&binary).angular_momentum / pow(error, weight);
}

punc_orbit_momenta punc_post_newtonian_momenta(const punc_binary *binary)
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double v = 1 / sqrt(binary->separation);
    const punc_turning_point charge = punc_circular_factors(binary);
    const double factor = charge_factor(*binary, 1), newtonian = factor * nu * v;
    double terms[PUNC_PN_TERMS] = {0};
    momentum_series(binary, nu, terms);
    const double tangential = newtonian * punc_sum_series(terms, v);

    /* Along circular orbits dE = Omega dL, with L = r p_t. */
    const double step = 1e-4;
    const double growth =
        (charge_factor(*binary, 1 + step) - charge_factor(*binary, 1 - step)) / (2 * step * factor);
    for (int k = 0; k < PUNC_PN_TERMS; k++) {
        terms[k] *= (1 - k) / 2.0 + growth;
    }
    const double frequency = simpler_frequency(binary, nu, v) * charge.frequency;
    const double energy_slope = frequency * newtonian * punc_sum_series(terms, v);
    const double inward = radial_inertia(binary, nu, v) * charge.inertia *
                          punc_luminosity(binary, frequency) / energy_slope;
    return (punc_orbit_momenta){.tangential = tangential,
                                .inward = energy_slope > 0 && inward > 0 ? inward : NAN};
}

bool punc_inspirals(const punc_binary *binary)
{
    const double plunge = 0.1; /* beyond this ratio of the momenta, a binary is not orbiting */
    const punc_orbit_momenta momenta = punc_post_newtonian_momenta(binary);
    return momenta.inward < plunge * momenta.tangential;
}

/* Close to a fast-spinning hole, the series for the frequency fails before the inspiral does. It
 * should fall as r^(-3/2), and is trusted while it falls faster than r^(-1/2). */
static bool is_sound(const punc_binary *binary)
{
    punc_binary wider = *binary;
    wider.separation *= 1.001;
    return punc_inspirals(binary) &&
           sqrt(1.001) * punc_orbital_frequency(&wider) < punc_orbital_frequency(binary);
}

/* From outside, since far inside the last orbit the series can look sound again. */
double punc_least_separation(const punc_binary *binary)
{
    punc_binary trial = *binary;
    double least = 32;
    for (int halvings = 4; halvings < 30; halvings++) {
        const double step = ldexp(1, -halvings);
        trial.separation = least - step;
        while (trial.separation >= 1 && is_sound(&trial)) {
            least = trial.separation;
            trial.separation -= step;
        }
    }
    return least;
}

/* Series in 1 / sqrt(r), for the separation r in ADM-TT coordinates, which punctures approximate.
 *
 * The tangential momentum (3.5PN), the orbital frequency and the radial inertia are those of
 * A. Ramos-Buades, S. Husa and G. Pratten, arXiv:1810.00036, Eqs. (A2), (A1) and (2.18), with the
 * sign of the 2.5PN spin term of J. Healy et al., arXiv:1702.00872. The energy flux is that of
 * arXiv:1502.01747, Appendix A. The inward momentum follows from energy balance. It is a small
 * correction, so its series leave out the products of spins beyond their leading order.
 *
 * Below, nu = m1 m2. Sums over the holes use a for a hole's mass and s for its dimensionless spin,
 * and b and t for the other's.
 */
#include "orbit/post_newtonian.h"

#include "base/vector.h"

#define TERMS 8 /* of orders 0 to 3.5PN */
#define EULER_GAMMA 0.57721566490153286

typedef struct pair {
    double a, b;
    const double *s, *t;
} pair;

static pair seen_from(const punc_binary *binary, int hole)
{
    return (pair){binary->mass[hole], binary->mass[1 - hole], binary->dimensionless_spin[hole],
                  binary->dimensionless_spin[1 - hole]};
}

static double sum_series(const double terms[TERMS], double v)
{
    double sum = 0;
    for (int k = TERMS - 1; k >= 0; k--) {
        sum = sum * v + terms[k];
    }
    return sum;
}

/* c[0] a^n + c[1] a^(n - 1) b + ... + c[n] b^n */
static double in_masses(const pair *p, int n, const double *c)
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
    for (int i = 0; i < 3; i++) {
        total[i] = binary->mass[0] * binary->dimensionless_spin[0][i] +
                   binary->mass[1] * binary->dimensionless_spin[1][i];
    }
    return 0.75 * (punc_dot(total, total) - 3 * total[0] * total[0]);
}

/* One hole's share of the 3PN term of the momentum that is quadratic in the spins. */
static double momentum_spins_squared(const pair *p)
{
    static const double own[3][3] = {{-640, 0, 472}, {-64, -640, -512}, {512, 224, -108}};
    static const double mixed[3][3] = {{192, 280, 0}, {-864, -928, 0}, {480, 532, 0}};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        sum +=
            p->a * p->s[i] *
            (p->a * p->s[i] * in_masses(p, 2, own[i]) + p->b * p->t[i] * in_masses(p, 2, mixed[i]));
    }
    return sum / 128;
}

/* And of the 3.5PN term that is cubic. */
static double momentum_spins_cubed(const pair *p)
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
static void momentum_series(const punc_binary *binary, double nu, double terms[TERMS])
{
    terms[0] = 1;
    terms[2] = 2;
    terms[4] = (42 - 43 * nu) / 16 + spin_quadrupole(binary);
    terms[6] = (480 + (163 * M_PI * M_PI - 4556) * nu + 104 * nu * nu) / 128;
    for (int hole = 0; hole < 2; hole++) {
        const pair p = seen_from(binary, hole);
        const double aligned = p.a * p.s[2];
        terms[3] -= aligned * 3 * (4 * p.a + 3 * p.b) / 4;
        terms[5] -= aligned * in_masses(&p, 3, (const double[]){72, 116, 60, 13}) / 16;
        terms[6] += momentum_spins_squared(&p);
        terms[7] += momentum_spins_cubed(&p) -
                    aligned * in_masses(&p, 5, (const double[]){348, 670, 252, -27, 145, 103}) / 32;
    }
}

static double orbital_frequency(const punc_binary *binary, double nu, double v)
{
    double terms[TERMS] = {1, 0, (nu - 3) / 2};
    terms[4] = (24 + 7 * nu + 6 * nu * nu) / 16 + spin_quadrupole(binary);
    terms[6] = (-480 + (501 * M_PI * M_PI - 8096) * nu - 612 * nu * nu + 120 * nu * nu * nu) / 384;
    for (int hole = 0; hole < 2; hole++) {
        const pair p = seen_from(binary, hole);
        const double aligned = p.a * p.s[2];
        terms[3] -= aligned * (4 * p.a + 3 * p.b) / 4;
        terms[5] += aligned * in_masses(&p, 3, (const double[]){16, 30, 34, 13}) * 3 / 16;
        terms[7] -= aligned * in_masses(&p, 5, (const double[]){168, 387, 377, 363, 385, 135}) / 32;
    }
    return v * v * v * sum_series(terms, v);
}

/* The luminosity in gravitational waves, as a series in the cube root of the frequency. */
static double energy_flux(const punc_binary *binary, double nu, double frequency)
{
    const double v = cbrt(frequency);
    const double pi2 = M_PI * M_PI;
    double terms[TERMS] = {1, 0, -1247.0 / 336 - 35.0 / 12 * nu, 4 * M_PI};
    terms[4] = -44711.0 / 9072 + (9271.0 / 504 + 65.0 / 18 * nu) * nu;
    terms[5] = -(8191.0 / 672 + 583.0 / 24 * nu) * M_PI;
    terms[6] = 6643739519.0 / 69854400 + 16 * pi2 / 3 - 1712.0 / 105 * (EULER_GAMMA + log(4 * v)) +
               (41 * pi2 / 48 - 134543.0 / 7776 - (94403.0 / 3024 + 775.0 / 324 * nu) * nu) * nu;
    terms[7] = (-16285.0 / 504 + (214745.0 / 1728 + 193385.0 / 3024 * nu) * nu) * M_PI;
    for (int hole = 0; hole < 2; hole++) {
        const pair p = seen_from(binary, hole);
        const double total = p.a * p.a * p.s[2];              /* the source's s_l */
        const double difference = (p.b - p.a) * p.a * p.s[2]; /* and its delta sigma_l */
        terms[3] -= 4 * total + 1.25 * difference;
        terms[4] += (p.a * p.a * (287 * p.s[2] * p.s[2] - 89 * punc_dot(p.s, p.s)) +
                     nu * (289 * p.s[2] * p.t[2] - 103 * punc_dot(p.s, p.t))) /
                    96;
        terms[5] += (272.0 / 9 * nu - 4.5) * total + (43.0 / 4 * nu - 13.0 / 16) * difference;
        terms[6] -= M_PI * (16 * total + 31.0 / 6 * difference);
        terms[7] += (476645.0 / 6804 + (6172.0 / 189 - 2810.0 / 27 * nu) * nu) * total +
                    (9535.0 / 336 + (1849.0 / 126 - 1501.0 / 36 * nu) * nu) * difference;
    }
    return 32.0 / 5 * nu * nu * pow(v, 10) * sum_series(terms, v);
}

/* p_r over dr/dt. */
static double radial_inertia(const punc_binary *binary, double nu, double v)
{
    double terms[TERMS] = {1, 0, -(7 + nu) / 2, 0, (47 + 41 * nu - nu * nu) / 8};
    terms[6] = -(363 + (430 + 3 * M_PI * M_PI) * nu + 159 * nu * nu + 3 * nu * nu * nu) / 48;
    for (int hole = 0; hole < 2; hole++) {
        const pair p = seen_from(binary, hole);
        const double aligned = p.a * p.s[2];
        terms[5] += aligned * in_masses(&p, 2, (const double[]){12, 11, 4}) / 4;
        terms[7] -=
            aligned * in_masses(&p, 5, (const double[]){144, 842, 1486, 1097, 357, 53}) / 16;
    }
    return nu / sum_series(terms, v);
}

punc_orbit_momenta punc_post_newtonian_momenta(const punc_binary *binary)
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double v = 1 / sqrt(binary->separation);
    double terms[TERMS] = {0};
    momentum_series(binary, nu, terms);
    const double tangential = nu * v * sum_series(terms, v);

    /* Along circular orbits dE = Omega dL, with L = r p_t. */
    for (int k = 0; k < TERMS; k++) {
        terms[k] *= (1 - k) / 2.0;
    }
    const double frequency = orbital_frequency(binary, nu, v);
    const double energy_slope = frequency * nu * v * sum_series(terms, v);
    const double inward =
        radial_inertia(binary, nu, v) * energy_flux(binary, nu, frequency) / energy_slope;

    /* Charge enters as it does in Newton's theory: it rescales the force. */
    const double scale = sqrt(binary->coupling);
    return (punc_orbit_momenta){.tangential = scale * tangential,
                                .inward = energy_slope > 0 && inward > 0 ? scale * inward : NAN};
}

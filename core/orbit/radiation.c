/* Series in v = (Omega / sqrt(g))^(1/3), whose square is 1 / r in Newton's theory. */
#include "orbit/radiation.h"

#include "base/vector.h"
#include "orbit/expansion.h"

#define EULER_GAMMA 0.57721566490153286

/* In vacuum, to 3.5PN: arXiv:1502.01747, Appendix A. */
static double gravitational_flux(const punc_binary *binary, double nu, double v)
{
    const double pi2 = M_PI * M_PI;
    double terms[PUNC_PN_TERMS] = {1, 0, -1247.0 / 336 - 35.0 / 12 * nu, 4 * M_PI};
    terms[4] = -44711.0 / 9072 + (9271.0 / 504 + 65.0 / 18 * nu) * nu;
    terms[5] = -(8191.0 / 672 + 583.0 / 24 * nu) * M_PI;
    terms[6] = 6643739519.0 / 69854400 + 16 * pi2 / 3 - 1712.0 / 105 * (EULER_GAMMA + log(4 * v)) +
               (41 * pi2 / 48 - 134543.0 / 7776 - (94403.0 / 3024 + 775.0 / 324 * nu) * nu) * nu;
    terms[7] = (-16285.0 / 504 + (214745.0 / 1728 + 193385.0 / 3024 * nu) * nu) * M_PI;
    for (int hole = 0; hole < 2; hole++) {
        const punc_pair p = punc_seen_from(binary, hole);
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
    return 32.0 / 5 * nu * nu * pow(v, 10) * punc_sum_series(terms, v);
}

/* The dipole is taken to first order, as docs/method/orbits.md derives it, with the tail of its
 * waves. The quadrupole, which is of that order itself, is Newtonian. */
static double electromagnetic_flux(const punc_binary *binary, double nu, double v)
{
    const double g = punc_coupling(binary);
    const double *m = binary->mass;
    const double y = v * v;
    const double s = punc_self_coupling(binary);
    const double radius = 1 + (nu * g - 3.5 - g / 2 + (1 - s) / g) * y / 3; /* r y */
    double dipole[2], quadrupole[2];
    for (int kind = 0; kind < 2; kind++) {
        const double first = binary->charge[0][kind], second = binary->charge[1][kind];
        const double retarded = g * y / 5 * (m[1] * m[1] * first - m[0] * m[0] * second);
        dipole[kind] = (first - second) * (radius - y) - retarded;
        quadrupole[kind] = m[1] * first + m[0] * second;
    }
    const double tail = 1 + 2 * M_PI * sqrt(g) * v * y;
    return nu * nu * g * g * y * y * y * y *
           (2.0 / 3 * tail * punc_charge_product(dipole, dipole) +
            8.0 / 5 * g * y * punc_charge_product(quadrupole, quadrupole));
}

punc_fluxes punc_fluxes_at(const punc_binary *binary, double frequency)
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double g = punc_coupling(binary);
    const double v = cbrt(frequency / sqrt(g));
    return (punc_fluxes){.gravitational = g * g * g * gravitational_flux(binary, nu, v),
                         .electromagnetic = electromagnetic_flux(binary, nu, v)};
}

double punc_luminosity(const punc_binary *binary, double frequency)
{
    const punc_fluxes fluxes = punc_fluxes_at(binary, frequency);
    return fluxes.gravitational + fluxes.electromagnetic;
}

/* A light charge about one Kerr-Newman hole stands in for the binary, with the same g and s and the
 * same effective spin. Its exact orbit gives most of each factor. The rest is the difference
 * between the two Hamiltonians, as a series for the factor's logarithm. That difference is small,
 * and holds none of the poles that make the whole series converge badly. */
#include "orbit/charge.h"

#include "base/vector.h"
#include "orbit/hamiltonian.h"

/* The terms of a logarithm at 1PN, 1.5PN and 2PN. */
typedef struct orders {
    double first, spin, second;
} orders;

/* Orbits turn at the inverse radii u and w. */
typedef orders series(const punc_hamiltonian *h, double u, double w);

/* Of l over its Newtonian value. H is the same at both turning points, so its difference quotient
 * in u vanishes. That is solved for l^2, order by order. */
static orders angular_momentum(const punc_hamiltonian *h, double u, double w)
{
    double quotient[7] = {0}, power = 1; /* of each power of u */
    for (int n = 1; n < 7; n++) {
        quotient[n] = quotient[n - 1] * u + power;
        power *= w;
    }
    const double l2 = 2 * h->g / (u + w);
    const double *a = h->first, *b = h->second, *q = quotient;
    const double first = -((a[0] * q[4] * l2 + a[1] * q[3]) * l2 + a[2] * q[2]) / h->g;
    const double second = -(((b[0] * q[6] * l2 + b[1] * q[5]) * l2 + b[2] * q[4]) * l2 +
                            b[3] * q[3] + (2 * a[0] * q[4] * l2 + a[1] * q[3]) * l2 * first) /
                          h->g;
    return (orders){first / 2, -h->spin_orbit * sqrt(l2) * q[3] / (2 * h->g),
                    (second - first * first / 2) / 2};
}

/* Of dH/dl on a circle. */
static orders frequency(const punc_hamiltonian *h, double u, double w)
{
    const orders l = angular_momentum(h, u, w);
    const double *a = h->first, *b = h->second, g = h->g;
    const double first = (4 * a[0] * g + 2 * a[1]) * u;
    const double second = ((6 * b[0] * g + 4 * b[1]) * g + 2 * b[2]) * u * u;
    return (orders){l.first + first, l.spin + h->spin_orbit * u * sqrt(u / g),
                    l.second + second + 8 * a[0] * g * u * l.first - first * first / 2};
}

/* Of p_r over dH/dp_r, beside a circle. */
static orders inertia(const punc_hamiltonian *h, double u, double w)
{
    const double *a = h->first, *b = h->second, *c = h->radial, g = h->g;
    const double first = (4 * a[0] * g + 2 * (a[1] + c[0])) * u;
    const double second = ((6 * b[0] * g + 4 * b[1] + 2 * c[1]) * g + 2 * (b[2] + c[2])) * u * u +
                          8 * a[0] * g * u * angular_momentum(h, u, w).first;
    return (orders){-first, 0, first * first / 2 - second};
}

/* Of l on the circle whose frequency Newton would give to the inverse radius u. */
static orders at_fixed_frequency(const punc_hamiltonian *h, double u, double w)
{
    const orders l = angular_momentum(h, u, w), o = frequency(h, u, w);
    const double first = l.first + o.first / 3;
    return (orders){first, l.spin + o.spin / 3, l.second + o.second / 3 - 2 * o.first * first / 3};
}

punc_light_charge punc_stand_in(const punc_binary *binary)
{
    double spin[3];
    punc_effective_spin(binary, spin);
    return (punc_light_charge){1 - punc_coupling(binary), punc_self_coupling(binary), spin[2]};
}

/* The binary's series less that of its stand-in. */
static double excess(series *of, const punc_binary *binary, double u, double w)
{
    const punc_light_charge body = punc_stand_in(binary);
    const double charge = sqrt(body.square);
    const punc_binary light = {.mass = {1, 0},
                               .dimensionless_spin = {{0, 0, body.spin}},
                               .charge = {{charge}, {charge > 0 ? body.product / charge : 0}}};
    const punc_hamiltonian own = punc_hamiltonian_of(binary), other = punc_hamiltonian_of(&light);
    const orders a = of(&own, u, w), b = of(&other, u, w);
    return (a.first - b.first) + (a.spin - b.spin) + (a.second - b.second);
}

static double remainder_of(series *of, const punc_binary *binary, double u, double w)
{
    const punc_binary neutral = punc_without_charge(binary);
    return exp(excess(of, binary, u, w) - excess(of, &neutral, u, w));
}

static punc_turning_point light_factors(const punc_binary *binary, double other)
{
    const punc_light_charge charged = punc_stand_in(binary), neutral = {.spin = charged.spin};
    const punc_turning_point with = punc_light_orbit(&charged, binary->separation, other);
    const punc_turning_point without = punc_light_orbit(&neutral, binary->separation, other);
    return (punc_turning_point){with.angular_momentum / without.angular_momentum,
                                with.frequency / without.frequency, with.inertia / without.inertia};
}

punc_turning_point punc_circular_factors(const punc_binary *binary)
{
    if (!punc_is_charged(binary)) {
        return (punc_turning_point){1, 1, 1};
    }
    const double u = 1 / binary->separation;
    const punc_turning_point light = light_factors(binary, binary->separation);
    return (punc_turning_point){light.angular_momentum *
                                    remainder_of(angular_momentum, binary, u, u),
                                light.frequency * remainder_of(frequency, binary, u, u),
                                light.inertia * remainder_of(inertia, binary, u, u)};
}

double punc_turning_factor(const punc_binary *binary, double other)
{
    if (!punc_is_charged(binary)) {
        return 1;
    }
    return light_factors(binary, other).angular_momentum *
           remainder_of(angular_momentum, binary, 1 / binary->separation, 1 / other);
}

double punc_speed_factor(const punc_binary *binary, double v)
{
    if (!punc_is_charged(binary)) {
        return 1;
    }
    const punc_light_charge charged = punc_stand_in(binary), neutral = {.spin = charged.spin};
    return punc_light_angular_momentum(&charged, sqrt(punc_coupling(binary)) * v * v * v) /
           punc_light_angular_momentum(&neutral, v * v * v) *
           remainder_of(at_fixed_frequency, binary, v * v, v * v);
}

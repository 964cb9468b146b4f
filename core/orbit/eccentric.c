/* At both turning points p_r = 0 and the Hamiltonian has one value, which fixes the angular
 * momentum. The Hamiltonian is that of ADM-TT coordinates: 3PN without spin, two orders of the
 * spin-orbit coupling, and the spins' quadrupole averaged over an orbit. It is for uncharged holes,
 * and charge.h gives the factor on its result.
 *
 * That series converges badly at a close pericentre, where the momentum is high. So it is recast as
 * the square of the effective-one-body energy, which for a light hole is linear in p^2. */
#include "orbit/eccentric.h"

#include "base/vector.h"
#include "orbit/charge.h"
#include "orbit/post_newtonian.h"
#include "orbit/root.h"

enum { ORDERS = 7, DEGREE = 8 };

/* The sum of c[k][n] / r^n, where k counts half post-Newtonian orders. */
typedef struct series {
    double c[ORDERS][DEGREE + 1];
} series;

/* H / nu at p_r = 0, for the angular momentum nu l. */
static series hamiltonian(const punc_binary *binary, double l)
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double pi2 = M_PI * M_PI;
    const double l2 = l * l, l4 = l2 * l2, l6 = l4 * l2;
    double spin[3];
    punc_effective_spin(binary, spin);
    const double crossed =
        nu * (binary->dimensionless_spin[0][2] + binary->dimensionless_spin[1][2]);
    const double own = spin[2] - crossed; /* S_1 + S_2, along the axis */
    series h = {.c[0] = {0, -1, l2 / 2}};

    h.c[2][2] = 0.5;
    h.c[2][3] = -(3 + nu) * l2 / 2;
    h.c[2][4] = (3 * nu - 1) * l4 / 8;

    h.c[3][3] = l * (2 * own + 1.5 * crossed);

    h.c[4][3] = (punc_dot(spin, spin) - 3 * spin[2] * spin[2] - 1 - 3 * nu) / 4;
    h.c[4][4] = (5 + 8 * nu) * l2 / 2;
    h.c[4][5] = (5 - (20 + 3 * nu) * nu) * l4 / 8;
    h.c[4][6] = (1 + 5 * (nu - 1) * nu) * l6 / 16;

    h.c[5][4] = -l * ((6 + 2 * nu) * own + (5 + 2 * nu) * crossed);
    h.c[5][5] = l * l2 * (19.0 / 8 * nu * own + (2 * nu - 5.0 / 8) * crossed);

    h.c[6][4] = 1.0 / 8 + (109.0 / 12 - 21 * pi2 / 32) * nu;
    h.c[6][5] = (-25.0 / 8 + (pi2 / 64 - 335.0 / 48 - 23.0 / 8 * nu) * nu) * l2;
    h.c[6][6] = (-27 + (136 + 109 * nu) * nu) * l4 / 16;
    h.c[6][7] = (-7 + (42 - (53 + 5 * nu) * nu) * nu) * l6 / 16;
    h.c[6][8] = (-5 + 35 * (1 - nu) * (1 - nu) * nu) * l4 * l4 / 128;
    return h;
}

/* A product of two energies is of one order higher than their orders' sum. */
static series product(const series *a, const series *b)
{
    series result = {{{0}}};
    for (int j = 0; j < ORDERS; j++) {
        for (int k = 0; j + k + 2 < ORDERS; k++) {
            for (int m = 1; m <= DEGREE; m++) {
                for (int n = 1; m + n <= DEGREE; n++) {
                    result.c[j + k + 2][m + n] += a->c[j][m] * b->c[k][n];
                }
            }
        }
    }
    return result;
}

/* ((1 + h + nu h^2 / 2)^2 - 1) / 2, for the Hamiltonian h, as the sum of c[n] / r^n. */
static void potential_at(const punc_binary *binary, double l, double c[DEGREE + 1])
{
    /* The terms of Schwarzschild's potential beyond 3PN, without l^2 and with it. */
    static const double beyond[2][DEGREE + 1] = {{[5] = -5.0 / 16, 3.0 / 16, -7.0 / 64, 1.0 / 16},
                                                 {[6] = 259.0 / 32, -35.0 / 4, 273.0 / 32}};
    const double nu = binary->mass[0] * binary->mass[1];
    const double weights[] = {1, (1 + nu) / 2, nu / 2, nu * nu / 8};
    const series h = hamiltonian(binary, l);
    series power = h;
    for (int n = 0; n <= DEGREE; n++) {
        c[n] = beyond[0][n] + beyond[1][n] * l * l;
    }
    for (size_t exponent = 0; exponent < sizeof weights / sizeof *weights; exponent++) {
        for (int k = 0; k < ORDERS; k++) {
            for (int n = 0; n <= DEGREE; n++) {
                c[n] += weights[exponent] * power.c[k][n];
            }
        }
        power = product(&power, &h);
    }
}

typedef struct turning_points {
    const punc_binary *binary;
    double far, near; /* values of 1 / r, which may be equal */
} turning_points;

/* The potential's difference quotient between them. Newton's is linear in l^2. */
static double imbalance(const void *context, double l2)
{
    const turning_points *at = context;
    double c[DEGREE + 1];
    potential_at(at->binary, sqrt(l2), c);
    double sum = 0, quotient = 0, power = 1;
    for (int n = 1; n <= DEGREE; n++) {
        quotient = quotient * at->far + power; /* (far^n - near^n) / (far - near) */
        power *= at->near;
        sum += c[n] * quotient;
    }
    return sum;
}

static double angular_momentum(const punc_binary *binary, double far, double near)
{
    const double mean = (far + near) / 2;
    const punc_root start = {.x = 1 / mean + 4, .slope = mean, .high = INFINITY};
    punc_binary there = *binary;
    there.separation = 1 / far;
    return sqrt(punc_find_root(start, imbalance, &(turning_points){binary, far, near})) *
           punc_turning_factor(&there, 1 / near);
}

double punc_apocentre_ratio(const punc_binary *binary, double eccentricity)
{
    const double far = 1 / binary->separation;
    const double near = far * (1 + eccentricity) / (1 - eccentricity);
    return angular_momentum(binary, far, near) / angular_momentum(binary, far, far);
}

/* A circular orbit is stable while a smaller one has less angular momentum. */
double punc_least_pericentre(const punc_binary *binary)
{
    const double least = punc_least_separation(binary);
    double stable = 16, r = stable, previous = angular_momentum(binary, 1 / r, 1 / r);
    while (stable > least) {
        const double next = 0.98 * r, l = angular_momentum(binary, 1 / next, 1 / next);
        if (!(l < previous)) {
            return stable;
        }
        stable = r;
        r = next;
        previous = l;
    }
    return least;
}

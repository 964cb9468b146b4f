/* At both turning points p_r = 0 and the Hamiltonian has one value, which fixes the angular
 * momentum. The Hamiltonian is that of ADM-TT coordinates: 3PN without spin, two orders of the
 * spin-orbit coupling, and the spins' quadrupole averaged over an orbit. Charge enters as in the
 * series of expansion.h. */
#include "orbit/eccentric.h"

#include "base/vector.h"

enum { DEGREE = 8, MAX_STEPS = 50 };

/* H / (nu g) at p_r = 0 is the sum of c[n] / r^n, for the angular momentum nu sqrt(g) l. */
static void potential_at(const punc_binary *binary, double l, double c[DEGREE + 1])
{
    const double nu = binary->mass[0] * binary->mass[1];
    const double g = punc_coupling(binary);
    const double pi2 = M_PI * M_PI;
    const double l2 = l * l, l4 = l2 * l2, l6 = l4 * l2;
    double spin[3];
    punc_effective_spin(binary, spin);
    const double crossed =
        nu * (binary->dimensionless_spin[0][2] + binary->dimensionless_spin[1][2]);
    const double own = spin[2] - crossed; /* S_1 + S_2, along the axis */

    c[1] = -1;
    c[2] = l2 / 2 + (2 * g - 1 + punc_self_coupling(binary)) / (2 * g);
    c[3] = -(3 + nu * g) * l2 / 2 - (1 + 3 * nu) / 4;
    c[4] = (3 * nu - 1) * g * l4 / 8 + (5 + 8 * nu) * l2 / 2 + 1.0 / 8 +
           (109.0 / 12 - 21 * pi2 / 32) * nu;
    c[5] = (5 - (20 + 3 * nu) * nu) * l4 / 8 +
           (-25.0 / 8 + (pi2 / 64 - 335.0 / 48 - 23.0 / 8 * nu) * nu) * l2;
    c[6] = (1 + 5 * (nu - 1) * nu) * l6 / 16 + (-27 + (136 + 109 * nu) * nu) * l4 / 16;
    c[7] = (-7 + (42 - (53 + 5 * nu) * nu) * nu) * l6 / 16;
    c[8] = (-5 + 35 * (1 - nu) * (1 - nu) * nu) * l4 * l4 / 128;

    c[3] += l * (2 * own + 1.5 * crossed) + (punc_dot(spin, spin) - 3 * spin[2] * spin[2]) / 4;
    c[4] -= l * ((6 + 2 * nu) * own + (5 + 2 * nu) * crossed);
    c[5] += l * l2 * (19.0 / 8 * nu * own + (2 * nu - 5.0 / 8) * crossed);
}

/* (H(far) - H(near)) / (far - near), for two values of 1 / r. It holds even if they are equal. */
static double imbalance(const punc_binary *binary, double l, double far, double near)
{
    double c[DEGREE + 1];
    potential_at(binary, l, c);
    double sum = 0, quotient = 0, power = 1;
    for (int n = 1; n <= DEGREE; n++) {
        quotient = quotient * far + power; /* (far^n - near^n) / (far - near) */
        power *= near;
        sum += c[n] * quotient;
    }
    return sum;
}

/* The secant method in l^2, in which Newton's problem is linear. */
static double angular_momentum(const punc_binary *binary, double far, double near)
{
    double rate = (far + near) / 2;
    double square = 1 / rate + 4;
    double change = 0, previous = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
        const double miss = imbalance(binary, sqrt(square), far, near);
        rate = step ? (miss - previous) / change : rate;
        change = -miss / rate;
        previous = miss;
        square += change;
        if (fabs(change) < 1e-13 * square) {
            return sqrt(square);
        }
    }
    return NAN;
}

double punc_apocentre_ratio(const punc_binary *binary, double eccentricity)
{
    const double far = 1 / binary->separation;
    const double near = far * (1 + eccentricity) / (1 - eccentricity);
    return angular_momentum(binary, far, near) / angular_momentum(binary, far, far);
}

/* Charge in the post-Newtonian series, against exact motion and numerical radiation. */
#include "orbit/eccentric.h"
#include "orbit/merger.h"
#include "orbit/post_newtonian.h"
#include "orbit/radiation.h"
#include "support/near.h"

#include <complex.h>

#define LIGHT 1e-12 /* the mass of a test body */

static punc_binary test_body(double r, double own_charge, double central_charge)
{
    return (punc_binary){
        .separation = r, .mass = {LIGHT, 1 - LIGHT}, .charge = {{own_charge}, {central_charge}}};
}

/* The exact energy of the test body about a Reissner-Nordstrom hole, at a turning point. The radius
 * r is isotropic, and l is the angular momentum. */
static double complex energy(const punc_binary *binary, double complex r, double complex l)
{
    const double q = binary->charge[1][0];
    const double complex areal = r + 1 + (1 - q * q) / (4 * r);
    const double complex lapse = (r - (1 - q * q) / (4 * r)) / areal;
    return lapse * csqrt(1 + l * l / (areal * areal)) + binary->charge[0][0] * q / areal;
}

/* Of the orbit that turns at the binary's separation and at `other`. */
static double angular_momentum(const punc_binary *binary, double other)
{
    const double r = binary->separation;
    double low = 0, high = r;
    for (int halving = 0; halving < 80; halving++) {
        const double l = (low + high) / 2;
        const double pull = other == r ? cimag(energy(binary, r + 1e-20 * I, l))
                                       : creal(energy(binary, r, l) - energy(binary, other, l));
        *(pull > 0 ? &low : &high) = l;
    }
    return low;
}

static const double charges[][2] = {{0.3, 0.3}, {0.6, -0.6}, {0.9, 0.2}, {0, 0.8}, {0.6, 0.6}};

/* What is left is the fourth order of the uncharged series. */
static void a_test_charge_circles_reissner_nordstrom(void **state)
{
    (void)state;
    for (size_t k = 0; k < sizeof charges / sizeof *charges; k++) {
        for (int doublings = 0; doublings < 6; doublings++) {
            const double r = ldexp(12, doublings);
            const punc_binary binary = test_body(r, charges[k][0], charges[k][1]);
            const double l = angular_momentum(&binary, r);
            const double frequency = cimag(energy(&binary, r, l + 1e-20 * I)) / 1e-20;
            const double momentum = punc_post_newtonian_momenta(&binary).tangential / LIGHT;
            assert_near(r * momentum / l, 1, 2 / pow(r, 4));
            assert_near(punc_orbital_frequency(&binary) / frequency, 1, 2 / pow(r, 4));
        }
    }
}

/* On a circle of Boyer-Lindquist radius r about a Kerr-Newman hole, at a given frequency. */
static double complex lagrangian(const punc_binary *binary, double complex r, double complex omega)
{
    const double a = binary->dimensionless_spin[1][2], q = binary->charge[1][0];
    const double complex w = 1 - a * omega, f = (2 * r - q * q) / (r * r);
    return -csqrt(1 - (r * r + a * a) * omega * omega - f * w * w) -
           binary->charge[0][0] * q * w / r;
}

/* Our L over the exact one at our frequency, less 1. That comparison needs no coordinates. */
static double excess_at_our_frequency(const punc_binary *binary)
{
    const double omega = punc_orbital_frequency(binary);
    double low = binary->separation / 2, high = 1.5 * binary->separation;
    for (int halving = 0; halving < 60; halving++) {
        const double r = (low + high) / 2;
        *(cimag(lagrangian(binary, r + 1e-20 * I, omega)) < 0 ? &low : &high) = r;
    }
    const double exact = cimag(lagrangian(binary, low, omega + 1e-20 * I)) / 1e-20;
    return binary->separation * punc_post_newtonian_momenta(binary).tangential / LIGHT / exact - 1;
}

static void a_test_charge_circles_kerr_newman(void **state)
{
    (void)state;
    double worst = 0;
    for (int central = 1; central <= 19; central++) {
        for (int own = -19; own <= 19; own += 2) {
            for (int spin = -19; spin <= 19; spin++) {
                punc_binary binary = test_body(12, 0.05 * own, 0.05 * central);
                binary.dimensionless_spin[1][2] = 0.05 * spin;
                if (spin * spin + central * central < 400) {
                    const double excess = excess_at_our_frequency(&binary);
                    assert_near(excess, 0, 1e-3);
                    worst = fmax(worst, fabs(excess));
                }
            }
        }
    }
    print_message("L is off by at most %.3f%%\n", 100 * worst);
}

static void an_eccentric_test_charge_has_the_exact_momentum(void **state)
{
    (void)state;
    for (size_t k = 0; k < sizeof charges / sizeof *charges; k++) {
        const punc_binary binary = test_body(400, charges[k][0], charges[k][1]);
        const double exact = angular_momentum(&binary, 100) / angular_momentum(&binary, 400);
        assert_near(punc_apocentre_ratio(&binary, 0.6) / exact, 1, 1e-7);
    }
    const punc_binary close = test_body(24, 0, 0);
    const double exact = angular_momentum(&close, 6) / angular_momentum(&close, 24);
    assert_near(punc_apocentre_ratio(&close, 0.6) / exact, 1, 3e-3);
}

/* With x = (g Omega)^(2/3), the leading fluxes drive a Newtonian orbit. */
static void wide_orbits_lose_dipole_and_quadrupole_radiation(void **state)
{
    (void)state;
    static const double ratios[][2] = {{0.5, -0.3}, {0.6, 0.6}, {0.6, 0.5995}};
    for (size_t k = 0; k < sizeof ratios / sizeof *ratios; k++) {
        const double r = 1e7, nu = 0.3 * 0.7, a = ratios[k][0], b = ratios[k][1];
        const punc_binary binary = {.separation = r, .mass = {0.3, 0.7}, .charge = {{a}, {b}}};
        const double g = 1 - a * b, x = g / r;
        const double flux = nu * nu * pow(x, 4) / (g * g) *
                            (6.4 * x + pow(a - b, 2) / 1.5 + 1.6 * x * pow(0.7 * a + 0.3 * b, 2));
        assert_near(punc_post_newtonian_momenta(&binary).inward * g / (2 * r * r * flux), 1, 1e-5);
    }
}

/* A dipole wave on Schwarzschild: its amplitude, its slope in the tortoise coordinate, and r. */
static void wave_rates(double frequency, const double complex y[3], double complex rates[3])
{
    const double r = creal(y[2]), f = 1 - 2 / r;
    rates[0] = y[1] / f;
    rates[1] = (2 * f / (r * r) - frequency * frequency) * y[0] / f;
    rates[2] = 1;
}

static void carry_wave(double frequency, double complex y[3], double to)
{
    while (creal(y[2]) < to * (1 - 1e-14)) {
        const double r = creal(y[2]), h = fmin(0.02 * fmin(r - 2, 1 / frequency), to - r);
        double complex rates[3] = {0}, sum[3] = {0};
        for (int stage = 0; stage < 4; stage++) {
            const double reach = stage == 3 ? h : h / 2;
            const double complex at[3] = {y[0] + reach * rates[0], y[1] + reach * rates[1],
                                          y[2] + reach * rates[2]};
            wave_rates(frequency, at, rates);
            for (int i = 0; i < 3; i++) {
                sum[i] += rates[i] * (stage % 3 ? 2 : 1);
            }
        }
        for (int i = 0; i < 3; i++) {
            y[i] += h * sum[i] / 6;
        }
    }
}

/* The dipole flux at infinity of a unit charge on a circular geodesic. By reciprocity, its moment
 * is the potential that an incoming wave has at the charge. */
static double numerical_dipole_flux(double areal)
{
    const double frequency = pow(areal, -1.5), far = 200 / frequency;
    double complex y[3] = {1, -I * frequency, 2 + 1e-8};
    carry_wave(frequency, y, areal);
    const double potential = cabs(y[1]);
    carry_wave(frequency, y, far);
    const double k = sqrt(frequency * frequency - 2 / (far * far));
    const double in_and_out = (k * pow(cabs(y[0]), 2) + pow(cabs(y[1]), 2) / k) / (2 * frequency);
    return 3.0 / 8 * potential * potential / ((in_and_out + 1) / 2);
}

/* The Newtonian dipole alone is 27% too bright at the first radius, and 4% at the last. */
static void the_dipole_agrees_with_waves_on_schwarzschild(void **state)
{
    (void)state;
    for (int doublings = 0; doublings < 4; doublings++) {
        const double areal = ldexp(13, doublings);
        const punc_binary binary = test_body(0, 0.5, 0);
        const double flux = punc_fluxes_at(&binary, pow(areal, -1.5)).electromagnetic;
        const double dipole = flux / pow(0.5 * LIGHT, 2) - 1.6 * pow(areal, -5);
        assert_near(dipole / numerical_dipole_flux(areal), 1, 2 / (areal * areal));
    }
}

/* The estimate integrates dt = -dE / luminosity, so this tests the energy of circular orbits. */
static void a_test_charge_sinks_with_the_exact_energy(void **state)
{
    (void)state;
    static const double cases[][3] = {
        {0.3, 0.3, 20}, {0.6, -0.6, 20}, {0, 0.8, 12}, {0.95, 0.95, 12}, {0.95, 0.95, 7}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const double *c = cases[k];
        double energies[2], times[2];
        for (int side = 0; side < 2; side++) {
            const punc_binary at = test_body(c[2] * (0.995 + 0.01 * side), c[0], c[1]);
            energies[side] =
                creal(energy(&at, at.separation, angular_momentum(&at, at.separation)));
            times[side] = punc_lifetime_of(&at).time;
        }
        const punc_binary binary = test_body(c[2], c[0], c[1]);
        const double power = punc_luminosity(&binary, punc_orbital_frequency(&binary)) / LIGHT;
        assert_near(power * (times[1] - times[0]) / (energies[1] - energies[0]), 1, 3e-3);
    }
}

/* The forces nearly cancel, so round-off shows in every root. */
static void nearly_extremal_holes_have_a_lifetime(void **state)
{
    (void)state;
    for (int digits = 2; digits <= 7; digits++) {
        for (int k = 1; k < 10; k++) {
            const double gap = pow(10, -digits);
            const punc_binary binary = {
                10 * k, {0.1 * k, 1 - 0.1 * k}, {{0}}, {{1 - gap}, {1 - k * gap}}};
            const punc_lifetime life = punc_lifetime_of(&binary);
            const double turn = 2 * M_PI / punc_orbital_frequency(&binary);
            assert_near(life.time / (life.orbits * turn), 0.7, 0.2);
            punc_binary closest = binary;
            closest.separation = punc_least_separation(&binary);
            assert_true(punc_lifetime_of(&closest).orbits < life.orbits);
        }
    }
}

static void the_least_charge_changes_nothing(void **state)
{
    (void)state;
    const punc_binary neutral = {9, {0.2, 0.8}, {{0.1, 0, 0.5}, {0, 0.3, -0.8}}, {{0}}};
    punc_binary charged = neutral;
    charged.charge[1][0] = 1e-9;
    const punc_orbit_momenta expected = punc_post_newtonian_momenta(&neutral);
    assert_near(punc_post_newtonian_momenta(&charged).tangential / expected.tangential, 1, 1e-12);
    assert_near(punc_post_newtonian_momenta(&charged).inward / expected.inward, 1, 1e-9);
    assert_near(punc_apocentre_ratio(&charged, 0.1), punc_apocentre_ratio(&neutral, 0.1), 1e-12);
    assert_near(punc_lifetime_of(&charged).time / punc_lifetime_of(&neutral).time, 1, 1e-8);
}

static void magnetic_charge_acts_like_electric(void **state)
{
    (void)state;
    const punc_binary electric = {12, {0.3, 0.7}, {{0}}, {{0.5, 0}, {-0.25, 0}}};
    const punc_binary turned = {12, {0.3, 0.7}, {{0}}, {{0.3, 0.4}, {-0.15, -0.2}}};
    const punc_orbit_momenta expected = punc_post_newtonian_momenta(&electric);
    assert_near(punc_post_newtonian_momenta(&turned).tangential / expected.tangential, 1, 1e-14);
    assert_near(punc_post_newtonian_momenta(&turned).inward / expected.inward, 1, 1e-10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_test_charge_circles_reissner_nordstrom),
        cmocka_unit_test(a_test_charge_circles_kerr_newman),
        cmocka_unit_test(an_eccentric_test_charge_has_the_exact_momentum),
        cmocka_unit_test(wide_orbits_lose_dipole_and_quadrupole_radiation),
        cmocka_unit_test(the_dipole_agrees_with_waves_on_schwarzschild),
        cmocka_unit_test(a_test_charge_sinks_with_the_exact_energy),
        cmocka_unit_test(nearly_extremal_holes_have_a_lifetime),
        cmocka_unit_test(the_least_charge_changes_nothing),
        cmocka_unit_test(magnetic_charge_acts_like_electric),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

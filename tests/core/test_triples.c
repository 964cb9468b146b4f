/* Evolves circular triples with the three-body Hamiltonian of first post-Newtonian order, in ADM
 * coordinates (G. Schaefer, Phys. Lett. A 123, 336), and measures both eccentricities. */
#include "puncture.h"
#include "support/near.h"

#include <complex.h>
#include <string.h>

enum { MOMENTA = 9, SIZE = 18 };

typedef struct triple {
    double mass[3];
    double separation;
    punc_orbit_terms outer;
    double turns; /* of the outer orbit, to evolve */
    double most;  /* eccentricity */
} triple;

static double complex dot(const double complex a[3], const double complex b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* At a separation of 14, first-order equations alone make the orbit of a lone binary eccentric, by
 * about 0.1. So the inner pair also has its own second and third orders, as far as a nearly
 * circular orbit feels them. Its total mass is 1. */
static double complex inner_terms(const triple *t, const double complex y[SIZE],
                                  double complex psi2)
{
    const double nu = t->mass[0] * t->mass[1], pi2 = M_PI * M_PI;
    double complex x[3], p[3];
    for (int i = 0; i < 3; i++) {
        x[i] = (y[i] - y[3 + i]) * psi2;
        p[i] = (y[MOMENTA + i] / t->mass[0] - y[MOMENTA + 3 + i] / t->mass[1]) / psi2;
    }
    const double complex u = 1 / csqrt(dot(x, x)), w = dot(p, p);
    const double complex second = (1 - 5 * nu + 5 * nu * nu) * w * w * w / 16 +
                                  (5 - 20 * nu - 3 * nu * nu) * w * w * u / 8 +
                                  (5 + 8 * nu) * w * u * u / 2 - (1 + 3 * nu) * u * u * u / 4;
    const double complex third =
        (-5 + 35 * nu * (1 - nu) * (1 - nu)) * w * w * w * w / 128 +
        (-7 + nu * (42 - nu * (53 + 5 * nu))) * w * w * w * u / 16 +
        (-27 + nu * (136 + 109 * nu)) * w * w * u * u / 16 +
        (-25.0 / 8 + nu * (pi2 / 64 - 335.0 / 48 - 23 * nu / 8)) * w * u * u * u +
        (1.0 / 8 + nu * (109.0 / 12 - 21 * pi2 / 32)) * u * u * u * u;
    return nu * (second + third);
}

static double complex hamiltonian(const triple *t, const double complex y[SIZE])
{
    const double *m = t->mass;
    double complex sum = 0, psi2 = 1;
    for (size_t a = 0; a < 3; a++) {
        const double complex *p = y + MOMENTA + 3 * a, v2 = dot(p, p) / (m[a] * m[a]);
        double complex potential = 0;
        for (size_t b = 0; b < 3; b++) {
            const double complex *q = y + MOMENTA + 3 * b, *from = y + 3 * a, *to = y + 3 * b;
            const double complex x[3] = {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
            const double complex u = a == b ? 0 : 1 / csqrt(dot(x, x));
            potential += m[b] * u;
            psi2 += b == 2 ? m[a] * m[2] * u : 0;
            sum += (7 * dot(p, q) + dot(x, p) * dot(x, q) * u * u) * u / 4;
        }
        sum += m[a] * (v2 / 2 - v2 * v2 / 8 + potential * (potential - 1 - 3 * v2) / 2);
    }
    return sum + (t->separation < 50 ? inner_terms(t, y, psi2) : 0);
}

/* The gradient is taken by complex steps. */
static void rates_of(const triple *t, const double y[SIZE], double rates[SIZE])
{
    for (int k = 0; k < SIZE; k++) {
        double complex moved[SIZE];
        for (int i = 0; i < SIZE; i++) {
            moved[i] = y[i] + (i == k ? 1e-30 * I : 0);
        }
        rates[(k + MOMENTA) % SIZE] = cimag(hamiltonian(t, moved)) * (k < MOMENTA ? -1e30 : 1e30);
    }
}

static void advance(const triple *t, double y[SIZE], double step)
{
    double rates[SIZE] = {0}, sum[SIZE] = {0}, at[SIZE];
    for (int stage = 0; stage < 4; stage++) {
        for (int i = 0; i < SIZE; i++) {
            at[i] = y[i] + (stage == 3 ? step : step / 2) * rates[i];
        }
        rates_of(t, at, rates);
        for (int i = 0; i < SIZE; i++) {
            sum[i] += rates[i] * (stage % 3 ? 2 : 1);
        }
    }
    for (int i = 0; i < SIZE; i++) {
        y[i] += step * sum[i] / 6;
    }
}

static void start(const triple *t, double y[SIZE])
{
    punc_request request = {.hole_count = 3}, placed;
    for (int n = 0; n < 3; n++) {
        request.holes[n] = (punc_hole){PUNC_TARGET_MASS, .mass = t->mass[n]};
    }
    punc_request_set_orbits(&request, &(punc_orbit_terms){.separation = t->separation}, &t->outer);
    assert_int_equal(punc_request_place(&request, NULL, &placed, NULL), PUNC_OK);
    for (size_t n = 0; n < 3; n++) {
        memcpy(y + 3 * n, placed.holes[n].position, 3 * sizeof *y);
        memcpy(y + MOMENTA + 3 * n, placed.holes[n].momentum, 3 * sizeof *y);
    }
}

/* The inner distance, and that of the third hole from the binary's center. */
static void measure(const triple *t, const double y[SIZE], double distances[2])
{
    distances[0] = distances[1] = 0;
    for (int i = 0; i < 3; i++) {
        distances[0] = hypot(distances[0], y[i] - y[3 + i]);
        distances[1] = hypot(distances[1], y[6 + i] - t->mass[0] * y[i] - t->mass[1] * y[3 + i]);
    }
}

/* These equations misjudge the weight of a binary as close as the first by 1%. The last binary is
 * wide enough for them to test how it is boosted and scaled in the third hole's potential. */
static void both_orbits_stay_circular(void **state)
{
    (void)state;
    static const triple triples[] = {
        {{0.5, 0.5, 0.5}, 14, {.separation = 400, .inclination = 0.5}, 0.55, 0.02},
        {{0.7, 0.3, 1},
         100,
         {.separation = 1200, .inclination = 2.8, .ascending_node = 1},
         1,
         0.005},
        {{0.9, 0.1, 1e4}, 600, {.separation = 2e7, .phase = 1.57}, 6e-5, 3e-4}};
    for (size_t k = 0; k < sizeof triples / sizeof *triples; k++) {
        const triple *t = &triples[k];
        const double step = 2 * M_PI * pow(t->separation, 1.5) / 48;
        const double period = 2 * M_PI * sqrt(pow(t->outer.separation, 3) / (1 + t->mass[2]));
        double y[SIZE], least[2], most[2], now[2], e[2];
        start(t, y);
        measure(t, y, least);
        measure(t, y, most);
        assert_near(least[0] / t->separation, 1, 1e-12);
        assert_near(least[1] / t->outer.separation, 1, 1e-12);
        for (int count = 0; count * step < t->turns * period; count++) {
            advance(t, y, step);
            measure(t, y, now);
            for (int n = 0; n < 2; n++) {
                least[n] = fmin(least[n], now[n]);
                most[n] = fmax(most[n], now[n]);
            }
        }
        for (int n = 0; n < 2; n++) {
            e[n] = (most[n] - least[n]) / (most[n] + least[n]);
            assert_near(e[n], 0, t->most);
        }
        print_message("eccentricities: inner %.4f, outer %.4f\n", e[0], e[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(both_orbits_stay_circular)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

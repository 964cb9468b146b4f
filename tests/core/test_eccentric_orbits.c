/* Evolves the momenta of eccentric orbits with Hamilton's equations, and measures the result. The
 * Hamiltonian is that of ADM-TT coordinates: 2PN, with charge at 1PN and spins that precess. */
#include "puncture.h"
#include "support/near.h"

#include <complex.h>

enum { POSITION = 0, MOMENTUM = 3, SPINS = 6, SIZE = 12 };

typedef struct binary {
    double mass[2]; /* their sum is 1 */
    double charge_ratio[2];
    double chi[2][3];
} binary;

static double complex dot(const double complex a[3], const double complex b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static double complex spin_terms(const binary *b, const double complex y[SIZE], double complex r)
{
    const double complex *x = y + POSITION, *p = y + MOMENTUM;
    const double ratio = b->mass[1] / b->mass[0];
    double complex orbit = 0, sum[3];
    for (int i = 0; i < 3; i++) {
        const double complex first = y[SPINS + i], second = y[SPINS + 3 + i];
        const double complex l = x[(i + 1) % 3] * p[(i + 2) % 3] - x[(i + 2) % 3] * p[(i + 1) % 3];
        orbit += l * ((2 + 1.5 * ratio) * first + (2 + 1.5 / ratio) * second);
        sum[i] = first / b->mass[0] + second / b->mass[1];
    }
    const double complex along = dot(sum, x) / r;
    return (orbit + b->mass[0] * b->mass[1] / 2 * (3 * along * along - dot(sum, sum))) /
           (r * r * r);
}

static double complex hamiltonian(const binary *b, const double complex y[SIZE])
{
    const double *m = b->mass, *lambda = b->charge_ratio;
    const double nu = m[0] * m[1], g = 1 - lambda[0] * lambda[1];
    const double s = m[0] * lambda[0] * lambda[0] + m[1] * lambda[1] * lambda[1];
    const double complex r = csqrt(dot(y, y)), p2 = dot(y + MOMENTUM, y + MOMENTUM) / (nu * nu);
    const double complex pr = dot(y, y + MOMENTUM) / (nu * r), n2 = pr * pr;
    const double complex first = (3 * nu - 1) * p2 * p2 / 8 -
                                 ((3 + nu * g) * p2 + nu * g * n2) / (2 * r) +
                                 (2 * g - 1 + s) / (2 * r * r);
    const double complex second =
        (1 - 5 * nu + 5 * nu * nu) * p2 * p2 * p2 / 16 +
        ((5 - 20 * nu - 3 * nu * nu) * p2 * p2 - nu * nu * n2 * (2 * p2 + 3 * n2)) / (8 * r) +
        ((5 + 8 * nu) * p2 + 3 * nu * n2) / (2 * r * r) - (1 + 3 * nu) / (4 * r * r * r);
    return nu * (p2 / 2 - g / r + first + second) + spin_terms(b, y, r);
}

/* The gradient is taken by complex steps. */
static void rates_of(const binary *b, const double y[SIZE], double rates[SIZE])
{
    double gradient[SIZE];
    for (int k = 0; k < SIZE; k++) {
        double complex moved[SIZE];
        for (int i = 0; i < SIZE; i++) {
            moved[i] = y[i] + (i == k ? 1e-30 * I : 0);
        }
        gradient[k] = cimag(hamiltonian(b, moved)) / 1e-30;
    }
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        rates[POSITION + i] = gradient[MOMENTUM + i];
        rates[MOMENTUM + i] = -gradient[POSITION + i];
        for (int at = SPINS; at < SIZE; at += 3) {
            rates[at + i] = gradient[at + j] * y[at + k] - gradient[at + k] * y[at + j];
        }
    }
}

static void advance(const binary *b, double y[SIZE], double step)
{
    double rates[SIZE] = {0}, sum[SIZE] = {0}, at[SIZE];
    for (int stage = 0; stage < 4; stage++) {
        for (int i = 0; i < SIZE; i++) {
            at[i] = y[i] + (stage == 3 ? step : step / 2) * rates[i];
        }
        rates_of(b, at, rates);
        for (int i = 0; i < SIZE; i++) {
            sum[i] += rates[i] * (stage % 3 ? 2 : 1);
        }
    }
    for (int i = 0; i < SIZE; i++) {
        y[i] += step * sum[i] / 6;
    }
}

/* Asks in another mass unit, and converts the answer to a total mass of 1. */
static void start(const binary *b, double separation, double eccentricity, double y[SIZE])
{
    const double unit = 3;
    punc_request request = {.hole_count = 2}, placed;
    for (int n = 0; n < 2; n++) {
        const double mass = unit * b->mass[n];
        request.holes[n] = (punc_hole){
            .mass_kind = PUNC_TARGET_MASS, .mass = mass, .charge = mass * b->charge_ratio[n]};
        for (int i = 0; i < 3; i++) {
            request.holes[n].spin[i] = b->chi[n][i] * mass * mass;
            y[SPINS + 3 * n + i] = b->chi[n][i] * b->mass[n] * b->mass[n];
        }
    }
    punc_request_set_orbit(
        &request, &(punc_orbit){.separation = unit * separation, .eccentricity = eccentricity});
    assert_int_equal(punc_request_place(&request, NULL, &placed, NULL), PUNC_OK);
    for (int i = 0; i < 3; i++) {
        y[POSITION + i] = (placed.holes[0].position[i] - placed.holes[1].position[i]) / unit;
        y[MOMENTUM + i] = placed.holes[0].momentum[i] / unit;
    }
}

static void the_eccentricity_asked_for_comes_back(void **state)
{
    (void)state;
    static const binary binaries[] = {
        {{0.5, 0.5}, {0}, {{0}}},
        {{0.8, 0.2}, {0}, {{0, 0, 0.9}, {0, 0, -0.5}}},
        {{0.3, 0.7}, {0}, {{0.5, -0.3, 0.2}, {-0.4, 0.6, -0.4}}},
        {{0.35, 0.65}, {0.6, -0.4}, {{0}}},
        {{0.6, 0.4}, {0.5, 0.7}, {{0.3, 0.2, 0.4}, {0, -0.3, 0.1}}},
    };
    static const double eccentricities[] = {0.01, 0.05, 0.3, 0.7};
    const double separation = 200;
    double worst = 0;
    for (size_t k = 0; k < sizeof binaries / sizeof *binaries; k++) {
        for (size_t j = 0; j < sizeof eccentricities / sizeof *eccentricities; j++) {
            double y[SIZE], r = separation, nearest = r, furthest = r;
            start(&binaries[k], separation, eccentricities[j], y);
            for (int step = 0; step < 450; step++) { /* a little over one orbit */
                advance(&binaries[k], y, 0.02 * r * sqrt(r));
                r = hypot(hypot(y[0], y[1]), y[2]);
                nearest = fmin(nearest, r);
                furthest = fmax(furthest, r);
            }
            const double ratio = (furthest - nearest) / (furthest + nearest) / eccentricities[j];
            assert_near(ratio, 1, 0.05);
            assert_near(furthest / separation, 1, 1e-3);
            worst = fmax(worst, fabs(ratio - 1));
        }
    }
    print_message("the eccentricity is off by at most %.2f%% of itself\n", 100 * worst);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_eccentricity_asked_for_comes_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

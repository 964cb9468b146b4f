/* The rearranged source against the equation as Bozzola and Paschalidis print it, written out again
 * here, and its linearisation against finite differences. */
#include "flat/hamiltonian.h"
#include "support/cases.h"
#include "support/near.h"

#include "base/tensor.h"

static const punc_system DYONS = {3,
                                  {{0.5, 0.2, 0.1, {1, 0, 0}, {0, 0.2, 0.1}, {0.05, 0, 0.1}},
                                   {0.4, -0.3, 0.2, {-1, 0.5, 0}, {0.1, -0.2, 0}, {0, 0.1, 0}},
                                   {0.3, 0.1, -0.2, {0, -1, 1}, {0, 0, 0}, {0, 0, 0}}}};

typedef struct trial {
    punc_vectors points;
    punc_batch u;
    punc_vectors gradient;
    punc_batch value;
    punc_batch by_value;
    punc_vectors by_gradient;
    punc_batch sensitivity;
    punc_batch curvature[6];
} trial;

static void randomize(trial *t)
{
    uint64_t seed = 3;
    for (int p = 0; p < PUNC_BATCH; p++) {
        t->u[p] = random_between(&seed, -0.2, 0.5);
        for (int i = 0; i < 3; i++) {
            t->points.x[i][p] = random_between(&seed, -2, 2);
            t->gradient.x[i][p] = random_between(&seed, -0.3, 0.3);
        }
    }
}

static bool evaluate(trial *t)
{
    punc_background background;
    punc_background_at(&background, &DYONS, (const double[3]){0}, &t->points, (punc_smoothing){0});
    punc_conformal_curvature(&background, t->curvature);
    punc_batch square;
    punc_curvature_square(&background, square);
    punc_batch *slopes = t->by_gradient.x;
    return punc_hamiltonian_source(
        &background, square,
        &(punc_correction){t->u, {t->gradient.x[0], t->gradient.x[1], t->gradient.x[2]}},
        &(punc_source){t->value, t->by_value, {slopes[0], slopes[1], slopes[2]}, t->sensitivity});
}

/* kappa S = |grad kappa|^2 - |grad phi|^2 - |grad psi|^2 + A^2 / 8 psi^6 + (E^2 + B^2) / 4 psi^2 */
static double printed_source(const trial *t, int p)
{
    double f[3] = {1 + t->u[p], 0, 0}; /* kappa, phi_e, phi_g */
    double slope[3][3] = {{t->gradient.x[0][p], t->gradient.x[1][p], t->gradient.x[2][p]}};
    for (int n = 0; n < DYONS.count; n++) {
        const punc_body *body = &DYONS.bodies[n];
        const double point[3] = {t->points.x[0][p], t->points.x[1][p], t->points.x[2][p]};
        const double strengths[3] = {body->mass, body->charge, body->magnetic_charge};
        const double r = punc_distance(point, body->position);
        for (int k = 0; k < 3; k++) {
            f[k] += strengths[k] / (2 * r);
            for (int i = 0; i < 3; i++) {
                slope[k][i] -= strengths[k] * (point[i] - body->position[i]) / (2 * r * r * r);
            }
        }
    }
    const double psi = sqrt(f[0] * f[0] - f[1] * f[1] - f[2] * f[2]);
    const double charges = punc_dot(slope[1], slope[1]) + punc_dot(slope[2], slope[2]);
    double psi_slope[3];
    double a[6];
    for (int i = 0; i < 3; i++) {
        psi_slope[i] = (f[0] * slope[0][i] - f[1] * slope[1][i] - f[2] * slope[2][i]) / psi;
    }
    for (int k = 0; k < 6; k++) {
        a[k] = t->curvature[k][p];
    }
    return (punc_dot(slope[0], slope[0]) - charges - punc_dot(psi_slope, psi_slope) +
            punc_tensor_contract(a, a) / (8 * pow(psi, 6)) + charges / (psi * psi)) /
           f[0];
}

static void the_source_is_the_papers(void **state)
{
    (void)state;
    trial t;
    randomize(&t);
    assert_true(evaluate(&t));
    for (int p = 0; p < PUNC_BATCH; p++) {
        assert_near(t.value[p], printed_source(&t, p), 1e-13);
    }
}

static void the_linearisation_is_its_derivative(void **state)
{
    (void)state;
    const double step = 1e-6;
    trial t;
    randomize(&t);
    assert_true(evaluate(&t));
    for (int direction = 0; direction < 4; direction++) {
        trial moved[2] = {t, t};
        for (int side = 0; side < 2; side++) {
            double *varied = direction < 3 ? moved[side].gradient.x[direction] : moved[side].u;
            for (int p = 0; p < PUNC_BATCH; p++) {
                varied[p] += side ? step : -step;
            }
            assert_true(evaluate(&moved[side]));
        }
        for (int p = 0; p < PUNC_BATCH; p++) {
            assert_near(direction < 3 ? t.by_gradient.x[direction][p] : t.by_value[p],
                        (moved[1].value[p] - moved[0].value[p]) / (2 * step), 1e-9);
        }
    }
}

static void an_imaginary_conformal_factor_is_noticed(void **state)
{
    (void)state;
    trial t;
    randomize(&t);
    t.u[17] = -5;
    assert_false(evaluate(&t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_source_is_the_papers),
                                       cmocka_unit_test(the_linearisation_is_its_derivative),
                                       cmocka_unit_test(an_imaginary_conformal_factor_is_noticed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

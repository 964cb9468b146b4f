/* Post-Newtonian momenta against outside values and exact limits. */
#include "orbit/post_newtonian.h"
#include "orbit/radiation.h"
#include "support/near.h"

typedef struct reference {
    punc_binary binary;
    punc_orbit_momenta momenta;
} reference;

/* The regression values of NRPyPN (Z. B. Etienne), which takes p_r from the full Hamiltonian. */
static const reference references[] = {
    {{12, {0.5, 0.5}, {{0}, {0}}, {{0}}}, {0.0850940927, 5.39860e-4}},
    {{10.8, {0.4, 0.6}, {{0, 0, -0.6}, {0, 0, 0.6}}, {{0}}}, {0.0868556559, 6.77020e-4}},
    {{11, {0.2, 0.8}, {{0, 0, -0.8}, {0, 0, 0.8}}, {{0}}}, {0.0558077537, 2.51143e-4}},
    {{10.8, {1.0 / 3, 2.0 / 3}, {{0}, {-0.3535, 0.3535, 0.5}}, {{0}}}, {0.0793500404, 5.42626e-4}},
};

static void agrees_with_published_momenta(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof references / sizeof *references; i++) {
        const punc_orbit_momenta momenta = punc_post_newtonian_momenta(&references[i].binary);
        assert_near(momenta.tangential / references[i].momenta.tangential, 1, 2e-9);
        assert_near(momenta.inward / references[i].momenta.inward, 1, 5e-3);
    }
}

static void wide_orbits_follow_kepler_and_peters(void **state)
{
    (void)state;
    const double r = 1e8;
    const double nu = 0.3 * 0.7;
    const punc_binary binary = {r, {0.3, 0.7}, {{0.1, 0.2, 0.3}, {0.5, 0, -0.4}}, {{0}}};
    const punc_orbit_momenta momenta = punc_post_newtonian_momenta(&binary);
    assert_near(momenta.tangential * sqrt(r) / nu, 1, 1e-7);
    assert_near(momenta.inward * r * r * r / (nu * nu), 64.0 / 5, 1e-5);
}

/* In isotropic coordinates, r_Schwarzschild = r (1 + 1 / 2r)^2 and L = r_S / sqrt(r_S - 3). */
static void a_light_hole_follows_a_schwarzschild_geodesic(void **state)
{
    (void)state;
    const double r = 100;
    const double areal = r * pow(1 + 0.5 / r, 2);
    const punc_binary binary = {r, {1 - 1e-12, 1e-12}, {{0}, {0}}, {{0}}};
    const double momentum = punc_post_newtonian_momenta(&binary).tangential / 1e-12;
    assert_near(r * momentum * sqrt(areal - 3) / areal, 1, 1e-7);
}

/* At r = 8 a light hole sinks at the exact rate to 3%, given the luminosity. Differentiating the
 * truncated Hamiltonian, as NRPyPN does, gives 13% too little. */
static void a_light_hole_sinks_along_schwarzschild_orbits(void **state)
{
    (void)state;
    const double r = 8, nu = 1e-12, psi = 1 + 0.5 / r, lapse = (1 - 0.5 / r) / psi;
    const double areal = r * psi * psi;
    const double energy = (areal - 2) / sqrt(areal * (areal - 3));
    const double slope = (areal - 6) / (2 * pow(areal * (areal - 3), 1.5)) * (1 - 0.25 / (r * r));
    const punc_binary binary = {r, {1 - nu, nu}, {{0}, {0}}, {{0}}};
    const double speed = punc_luminosity(&binary, pow(areal, -1.5)) / (nu * slope);
    const double exact = nu * energy * pow(psi, 4) / (lapse * lapse) * speed;
    assert_near(punc_post_newtonian_momenta(&binary).inward / exact, 1, 0.03);
}

/* Ramos-Buades et al., Eq. (A1), as NRPyPN evaluates it. */
static void the_frequency_agrees_with_the_published_series(void **state)
{
    (void)state;
    const punc_binary binary = {8, {0.3, 0.7}, {{0.4, -0.2, 0.3}, {-0.1, 0.4, -0.6}}, {{0}}};
    assert_near(punc_orbital_frequency(&binary), 0.03783619075123, 1e-13);
}

static void a_plunge_has_no_inward_momentum(void **state)
{
    (void)state;
    const punc_binary binary = {5, {0.5, 0.5}, {{0, 0, -0.9}, {0, 0, -0.9}}, {{0}}};
    assert_true(isnan(punc_post_newtonian_momenta(&binary).inward));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_published_momenta),
        cmocka_unit_test(wide_orbits_follow_kepler_and_peters),
        cmocka_unit_test(a_light_hole_follows_a_schwarzschild_geodesic),
        cmocka_unit_test(a_light_hole_sinks_along_schwarzschild_orbits),
        cmocka_unit_test(the_frequency_agrees_with_the_published_series),
        cmocka_unit_test(a_plunge_has_no_inward_momentum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

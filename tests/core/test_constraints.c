/* The constraint checks pass exact solutions and catch spoiled ones. */
#include "constraints/constraints.h"
#include "exact/kerr_newman.h"
#include "support/disguise.h"
#include "support/near.h"
#include "support/resting_holes.h"

static punc_constraints measure(const punc_slice *slice)
{
    punc_constraints constraints;
    assert_int_equal(punc_measure_constraints(slice, &constraints, NULL), PUNC_OK);
    assert_true(constraints.point_count >= 48);
    return constraints;
}

static void assert_satisfied(const punc_constraints *constraints)
{
    assert_near(constraints->hamiltonian.max, 0, 1e-10);
    assert_near(constraints->momentum.max, 0, 1e-10);
    assert_near(constraints->gauss_electric.max, 0, 1e-10);
    assert_near(constraints->gauss_magnetic.max, 0, 1e-10);
}

static void a_kerr_newman_dyon_passes(void **state)
{
    (void)state;
    punc_body hole = tilted_hole(0.7, 0.5);
    hole.position[0] = 3;
    const disguise rotated = {.original = punc_kerr_newman_slice(&hole), .duality_angle = 0.4};
    const punc_slice slice = disguised_slice(&rotated);
    const punc_constraints constraints = measure(&slice);
    assert_satisfied(&constraints);
    const punc_adm *adm = &constraints.surface_integrals;
    assert_near(adm->mass, 1, 1e-11);
    assert_near(adm->charge, 0.5 * cos(0.4), 1e-11);
    assert_near(adm->magnetic_charge, 0.5 * sin(0.4), 1e-11);
    for (int i = 0; i < 3; i++) {
        assert_near(adm->momentum[i], 0, 1e-11);
        assert_near(adm->angular_momentum[i], hole.spin[i], 1e-11);
    }
}

static void resting_pairs_pass_at_any_separation(void **state)
{
    (void)state;
    const punc_slice slices[] = {resting_pair(0.5, 1, 0.5), resting_pair(1000, 1e-3, 0.5)};
    for (int i = 0; i < 2; i++) {
        const punc_constraints constraints = measure(&slices[i]);
        const double mass = 1 + slices[i].system.bodies[1].mass;
        assert_satisfied(&constraints);
        assert_near(constraints.surface_integrals.mass, mass, 1e-11);
        assert_near(constraints.surface_integrals.charge, mass / 2, 1e-11);
    }
}

static void a_slightly_wrong_curvature_is_caught(void **state)
{
    (void)state;
    const punc_body hole = tilted_hole(0.7, 0.5);
    const disguise fault = {.original = punc_kerr_newman_slice(&hole), .curvature_excess = 1e-3};
    const punc_slice slice = disguised_slice(&fault);
    const punc_constraints constraints = measure(&slice);
    assert_true(constraints.hamiltonian.max > 1e-6);
    assert_true(constraints.momentum.max > 1e-6);
    assert_true(constraints.momentum.rms > 1e-7);
    assert_true(constraints.momentum.rms < constraints.momentum.max);
    assert_near(constraints.gauss_electric.max, 0, 1e-10);
}

static void fields_with_sources_are_caught(void **state)
{
    (void)state;
    const punc_body hole = tilted_hole(0.7, 0.5);
    const disguise fault = {.original = punc_kerr_newman_slice(&hole), .field_tilt = 1e-6};
    const punc_slice slice = disguised_slice(&fault);
    const punc_constraints constraints = measure(&slice);
    assert_true(constraints.gauss_electric.max > 1e-6);
    assert_true(constraints.gauss_magnetic.max > 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_kerr_newman_dyon_passes),
        cmocka_unit_test(resting_pairs_pass_at_any_separation),
        cmocka_unit_test(a_slightly_wrong_curvature_is_caught),
        cmocka_unit_test(fields_with_sources_are_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

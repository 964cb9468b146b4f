/* The exact slice against finite differences of itself, and against its limits. */
#include "base/tensor.h"
#include "exact/kerr_newman.h"
#include "support/disguise.h"
#include "support/near.h"

#define VALUES (sizeof(punc_kerr_newman_point) / sizeof(double))

typedef union fields {
    punc_kerr_newman_point point;
    double values[VALUES];
} fields;

static fields fields_at(const punc_body *hole, const double offset[3])
{
    fields result;
    punc_kerr_newman_fields(hole, offset, &result.point);
    return result;
}

/* The derivative of every field along x^k, to fourth order. */
static punc_kerr_newman_point slope_at(const punc_body *hole, const double offset[3], int k)
{
    static const double weights[] = {1, -8, 0, 8, -1};
    const double step = 3e-4 * punc_norm(offset);
    fields slope = {0};
    for (int j = 0; j < 5; j++) {
        double moved[3] = {offset[0], offset[1], offset[2]};
        moved[k] += (j - 2) * step;
        const fields there = fields_at(hole, moved);
        for (size_t i = 0; i < VALUES; i++) {
            slope.values[i] += weights[j] * there.values[i] / (12 * step);
        }
    }
    return slope.point;
}

static void check_derivatives(const punc_body *hole, const double offset[3])
{
    const punc_kerr_newman_point at = fields_at(hole, offset).point;
    const punc_kerr_newman_point slopes[3] = {slope_at(hole, offset, 0), slope_at(hole, offset, 1),
                                              slope_at(hole, offset, 2)};
    const double tolerance = 1e-10 * at.slice.metric[0] / punc_norm(offset);
    for (int s = 0; s < 6; s++) {
        const int i = punc_row(s);
        const int j = punc_column(s);
        double lie = 0; /* of the metric along the shift */
        for (int k = 0; k < 3; k++) {
            assert_near(at.slice.metric_gradient[k][s], slopes[k].slice.metric[s], tolerance);
            lie += at.shift[k] * slopes[k].slice.metric[s] +
                   at.slice.metric[punc_pair(k, j)] * slopes[i].shift[k] +
                   at.slice.metric[punc_pair(k, i)] * slopes[j].shift[k];
        }
        assert_near(2 * at.lapse * at.slice.curvature[s], lie, tolerance);
    }
    double inverse[6];
    const double volume = sqrt(punc_tensor_invert(at.slice.metric, inverse));
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        assert_near(volume * at.slice.magnetic[i], slopes[j].potential[k] - slopes[k].potential[j],
                    tolerance);
    }
}

/* The points are generic, inside the throat, on the axis and on the equator. */
static void is_stationary_and_b_is_the_curl_of_a(void **state)
{
    (void)state;
    const punc_body holes[] = {tilted_hole(0.5, 0.5), tilted_hole(0.9, -0.3),
                               tilted_hole(0.6, 0.8)};
    const double offsets[][3] = {{1, 0.4, -0.7}, {0.05, 0.02, 0.03}, {0.2, -0.3, 0.6}, {3, 2, 0}};
    for (int i = 0; i < 12; i++) {
        check_derivatives(&holes[i / 4], offsets[i % 4]);
    }
}

static void is_smooth_through_the_throat(void **state)
{
    (void)state;
    const punc_body hole = {.mass = 1.25, .charge = 0.6, .spin = {0, 0.5625, 0}};
    assert_near(punc_kerr_newman_slice(&hole).horizon_radius[0], 0.5, 1e-15);
    const double throat[3] = {0.3, 0.4, 0};
    assert_near(fields_at(&hole, throat).point.lapse, 0, 1e-15);
    const fields on = fields_at(&hole, throat);
    const fields beside = fields_at(&hole, (const double[3]){0.3, 0.4 + 1e-10, 0});
    for (size_t i = 0; i < VALUES; i++) {
        assert_near(on.values[i], beside.values[i], 1e-7);
    }
}

static void keeps_its_digits_far_away(void **state)
{
    (void)state;
    const double r = 1e12;
    const punc_body hole = {.mass = 1, .charge = 0.5, .spin = {0, 0, 0.6}};
    const punc_kerr_newman_point at = fields_at(&hole, (const double[3]){r, 0, 0}).point;
    assert_near(at.slice.metric_gradient[0][0] * r * r, -2, 1e-10);
    assert_near(at.slice.curvature[1] * r * r * r, 3 * 0.6, 1e-10);
    assert_near(at.slice.electric[0] * r * r, 0.5, 1e-10);
    assert_near(at.slice.magnetic[2] * r * r * r, -0.5 * 0.6, 1e-10);
    assert_near(at.shift[1] * r * r, -2 * 0.6, 1e-10);
}

static void without_spin_is_reissner_nordstrom(void **state)
{
    (void)state;
    const punc_body hole = tilted_hole(0, 0.6);
    const punc_kerr_newman_point at = fields_at(&hole, (const double[3]){0, 2, 0}).point;
    const double psi2 = 1.25 * 1.25 - 0.15 * 0.15;
    assert_near(at.slice.metric[5], psi2 * psi2, 1e-14);
    assert_near(at.lapse, (1 - 0.2 * 0.2) / psi2, 1e-14);
    assert_near(at.slice.electric[1], 0.15 / pow(psi2, 3), 1e-14);
    assert_near(punc_tensor_contract(at.slice.curvature, at.slice.curvature), 0, 0);
}

static void an_extremal_throat_is_a_cylinder(void **state)
{
    (void)state;
    const punc_body hole = tilted_hole(0.6, 0.8);
    assert_near(punc_kerr_newman_slice(&hole).horizon_radius[0], 0, 0);
    const double r = 1e-12;
    const double offset[3] = {2 * r / 7, -3 * r / 7, 6 * r / 7};
    const punc_kerr_newman_point at = fields_at(&hole, offset).point;
    assert_near(punc_tensor_product(at.slice.metric, offset, offset), 1 + 0.6 * 0.6, 1e-10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_stationary_and_b_is_the_curl_of_a),
        cmocka_unit_test(is_smooth_through_the_throat),
        cmocka_unit_test(keeps_its_digits_far_away),
        cmocka_unit_test(without_spin_is_reissner_nordstrom),
        cmocka_unit_test(an_extremal_throat_is_a_cylinder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

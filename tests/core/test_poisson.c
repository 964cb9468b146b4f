/* Both Poisson solvers, their series and their tables, on an exact solution: the potential
 * 1 / sqrt(1 + r^2) of a Plummer sphere that sits off the charts' axis. */
#include "spectral/grid.h"
#include "spectral/table.h"
#include "support/cases.h"
#include "support/near.h"

#include <stdlib.h>

/* Within 1e-8 of the axis, the gradient has only half the digits of a double. */
#define NEAR_AXIS 1e-7

static const double CENTER[3] = {0.2, 0.15, -0.1};

static const punc_system HOLES = {3,
                                  {{.mass = 1, .position = {0.8, 0, 0}},
                                   {.mass = 1, .position = {-0.8, 0, 0}},
                                   {.mass = 1, .position = {0, 1, 1}}}};

static double potential_at(const double origin[3], const punc_vectors *offsets, int p,
                           double gradient[3])
{
    double x[3];
    for (int i = 0; i < 3; i++) {
        x[i] = origin[i] + offsets->x[i][p] - CENTER[i];
    }
    const double value = 1 / sqrt(1 + punc_dot(x, x));
    for (int i = 0; i < 3; i++) {
        gradient[i] = -x[i] * value * value * value;
    }
    return value;
}

/* The exact values, or with `source` set, minus their Laplacian. */
static void fill_exact(const punc_grid *grid, bool source, double *values, double *slopes)
{
    for (size_t first = 0; first < punc_grid_nodes(grid); first += PUNC_BATCH) {
        punc_vectors offsets[PUNC_MAX_HOLES];
        punc_grid_offsets(grid, first, offsets);
        for (int p = 0; p < PUNC_BATCH; p++) {
            double gradient[3];
            const double u = potential_at(HOLES.bodies[0].position, &offsets[0], p, gradient);
            values[first + p] = source ? 3 * pow(u, 5) : u;
            slopes[first + p] = gradient[1];
        }
    }
}

/* Random points, points on the axis through the first two holes and just off it, and far ones. */
static punc_vectors probes(void)
{
    punc_vectors points = {0};
    uint64_t seed = 2;
    for (int p = 0; p < PUNC_BATCH; p++) {
        double x[3];
        random_vector(&seed, p < 4 ? 1e12 : random_between(&seed, 0, 4), x);
        points.x[0][p] = x[0];
        points.x[1][p] = x[1] * (p < 32 ? 1 : p < 56 ? pow(10, (32 - p) * 0.7) : 0);
        points.x[2][p] = p < 32 ? x[2] : 0;
    }
    return points;
}

static void check_series(const punc_series *series, double tolerance)
{
    static const double origin[3] = {0};
    const punc_vectors points = probes();
    punc_batch *workspace = punc_series_workspace(series);
    punc_batch summed;
    punc_batch tabulated = {0};
    punc_vectors slope;
    punc_series_evaluate(series, origin, &points, workspace, summed, &slope);
    for (int chart = 0; chart < series->atlas.count; chart++) {
        punc_table *table = punc_table_of(series, chart, 1e-10);
        punc_table_add(table, origin, &points, tabulated);
        punc_table_free(table);
    }
    for (int p = 0; p < PUNC_BATCH; p++) {
        double gradient[3];
        const double exact = potential_at(origin, &points, p, gradient);
        /* At the far points the eigenfunctions cancel to 1e-4 of their size, and digits go too. */
        assert_near(summed[p] / exact, 1, p < 4 ? fmax(10 * tolerance, 1e-10) : 10 * tolerance);
        assert_near(tabulated[p], summed[p], 1e-10 * series->atlas.count);
        for (int i = 0; i < 3; i++) {
            assert_near(slope.x[i][p], gradient[i], 300 * tolerance + (p < 32 ? 0 : NEAR_AXIS));
        }
    }
    free(workspace);
}

static void check_solver(int holes, const int resolution[3], double tolerance)
{
    punc_system system = HOLES;
    system.count = holes;
    punc_atlas atlas = punc_atlas_for(&system, PUNC_AUTOMATIC_SOLVER);
    atlas.mirrored = false; /* the holes are, but this source is not */
    punc_grid *grid = NULL;
    assert_int_equal(punc_grid_create(&atlas, resolution, &grid, NULL), PUNC_OK);
    const size_t nodes = punc_grid_nodes(grid);
    double *u = calloc(7 * nodes, sizeof *u);
    assert_non_null(u);
    double *const gradient[3] = {u + nodes, u + 2 * nodes, u + 3 * nodes};
    double *exact = u + 4 * nodes;
    double *exact_slope = u + 5 * nodes;
    double *unknown = u + 6 * nodes;

    fill_exact(grid, true, exact, exact_slope);
    assert_near(punc_grid_integrate(grid, exact) / (4 * M_PI), 1, tolerance);
    punc_grid_solve(grid, exact, unknown);
    assert_int_equal(punc_grid_expand(grid, unknown, u, gradient, NULL, NULL), PUNC_OK);
    fill_exact(grid, false, exact, exact_slope);
    for (size_t node = 0; node < nodes; node++) {
        assert_near(u[node], exact[node], tolerance);
        exact_slope[node] = pow(gradient[1][node] - exact_slope[node], 2);
    }
    assert_near(sqrt(punc_grid_integrate(grid, exact_slope)), 0, 100 * tolerance);

    punc_series series = {0};
    assert_true(punc_grid_store(grid, unknown, &series));
    check_series(&series, tolerance);
    punc_series_release(&series);
    punc_grid_free(grid);
    free(u);
}

static void one_sphere(void **state)
{
    (void)state;
    check_solver(1, (const int[3]){104, 32, 64}, 1e-12);
}

static void spheroid(void **state)
{
    (void)state;
    check_solver(2, (const int[3]){48, 40, 24}, 1e-11);
}

static void three_spheres(void **state)
{
    (void)state;
    check_solver(3, (const int[3]){64, 32, 64}, 2e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_sphere), cmocka_unit_test(spheroid),
                                       cmocka_unit_test(three_spheres)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The removal of eccentricity through the public function, on Kepler's exact ellipses. */
#include "puncture.h"
#include "support/near.h"

#include <math.h>
#include <string.h>

enum { ROWS = 400 };

#define AXIS 400.0 /* semi-major, for a total mass of 1 */
#define SHARE 0.3  /* of the mass, for the first hole */

static double rows[ROWS][7];

/* Fills `rows` with three orbits from the eccentric anomaly `start`, and solves their beginning. */
static punc_solution *ellipse(double e, double start)
{
    const double rate = pow(AXIS, -1.5), minor = AXIS * sqrt(1 - e * e);
    for (int i = 0; i < ROWS; i++) {
        const double u = start + 6 * M_PI * i / ROWS;
        const double x = AXIS * (cos(u) - e), y = minor * sin(u);
        rows[i][0] = (u - e * sin(u) - start + e * sin(start)) / rate;
        for (int n = 0; n < 2; n++) {
            rows[i][1 + 3 * n] = (1 - n - SHARE) * x;
            rows[i][2 + 3 * n] = (1 - n - SHARE) * y;
        }
    }
    const double scale = SHARE * (1 - SHARE) * rate / (1 - e * cos(start));
    punc_request request = {.hole_count = 2, .tolerance = PUNC_MAX_TOLERANCE};
    for (int n = 0; n < 2; n++) {
        const double side = n ? -scale : scale;
        request.holes[n] =
            (punc_hole){.mass_kind = PUNC_TARGET_MASS,
                        .mass = n ? 1 - SHARE : SHARE,
                        .position = {rows[0][1 + 3 * n], rows[0][2 + 3 * n]},
                        .momentum = {-side * AXIS * sin(start), side * minor * cos(start)}};
    }
    punc_solution *solution = NULL;
    assert_int_equal(
        punc_solve(&request, &(punc_control){.skip_horizons = 1}, &solution, NULL, NULL), PUNC_OK);
    return solution;
}

static void an_ellipse_becomes_a_circle_from_any_start(void **state)
{
    (void)state;
    for (int k = 0; k < 5; k++) {
        const double e = 0.05 * (k + 1);
        punc_solution *solution = ellipse(e, 1.3 * k);
        punc_eccentricity measured;
        assert_int_equal(punc_solution_eccentricity(solution, &(punc_track){ROWS, *rows, NAN, NAN},
                                                    &measured, NULL),
                         PUNC_OK);
        const double r = hypot(rows[0][1] - rows[0][4], rows[0][2] - rows[0][5]);
        const double circular = SHARE * (1 - SHARE) / sqrt(r),
                     angle = atan2(rows[0][2], rows[0][1]);
        const double *momentum = measured.request.holes[0].momentum;
        assert_true(measured.corrected);
        assert_true(fabs(measured.eccentricity / e - 1) < 0.01);
        assert_true(hypot(momentum[0] / circular + sin(angle),
                          momentum[1] / circular - cos(angle)) < 0.02 * e);
        punc_solution_free(solution);
    }
}

static void unsound_rows_are_refused(void **state)
{
    (void)state;
    punc_solution *solution = ellipse(0.1, 0);
    punc_eccentricity measured;
    punc_error error;
    const punc_track track = {ROWS, *rows, NAN, NAN}, empty = {0, NULL, NAN, NAN};
    assert_int_equal(punc_solution_eccentricity(solution, &empty, &measured, NULL), PUNC_INVALID);
    assert_int_equal(punc_solution_eccentricity(solution, &(punc_track){ROWS, *rows, NAN, 50},
                                                &measured, &error),
                     PUNC_INVALID);
    assert_non_null(strstr(error.message, "up to t = 50, and the fit starts only at 100"));
    rows[200][3] = NAN;
    assert_int_equal(punc_solution_eccentricity(solution, &track, &measured, &error), PUNC_INVALID);
    assert_non_null(strstr(error.message, "not finite"));
    rows[100][0] = rows[99][0];
    assert_int_equal(punc_solution_eccentricity(solution, &track, &measured, &error), PUNC_INVALID);
    assert_non_null(strstr(error.message, "row 100"));
    punc_solution_free(solution);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ellipse_becomes_a_circle_from_any_start),
        cmocka_unit_test(unsound_rows_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

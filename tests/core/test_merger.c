/* The orbits and the time to merger, against evolutions and exact limits. */
#include "orbit/merger.h"
#include "support/near.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_RUNS = 1000, COLUMNS = 12 };

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* After its name, a run has the separation, two masses, two spins, L, the ADM mass and the orbits.
 */
static punc_binary read_run(char *line, double *orbits)
{
    double values[COLUMNS];
    char *next = strchr(line, ',');
    for (int k = 0; k < COLUMNS; k++) {
        assert_non_null(next);
        values[k] = strtod(next + 1, &next);
    }
    punc_hole holes[2];
    for (size_t n = 0; n < 2; n++) {
        holes[n] = (punc_hole){.mass = values[1 + n], .spin_is_dimensionless = 1};
        memcpy(holes[n].spin, values + 3 + 3 * n, sizeof holes[n].spin);
    }
    *orbits = values[COLUMNS - 1];
    return punc_binary_of(holes, values[0]);
}

/* The fit saw the first run, the third, and so on. The catalogue is not part of the project. */
static void counts_the_orbits_of_the_rit_catalogue(void **state)
{
    (void)state;
    FILE *table = fopen("../shared/orbits/rit.csv", "r");
    if (!table) {
        skip();
        return;
    }
    double errors[2][MAX_RUNS];
    int counts[2] = {0}, covered[2] = {0};
    char line[512];
    assert_non_null(fgets(line, sizeof line, table));
    for (int run = 0; run < MAX_RUNS && fgets(line, sizeof line, table); run++) {
        double orbits = 0;
        const punc_binary binary = read_run(line, &orbits);
        const punc_lifetime life = punc_lifetime_of(&binary);
        errors[run % 2][counts[run % 2]++] = fabs(life.orbits / orbits - 1);
        covered[run % 2] += fabs(life.orbits - orbits) <= life.orbits_error;
    }
    fclose(table);
    for (int half = 0; half < 2; half++) {
        const int count = counts[half];
        assert_true(count > 300);
        qsort(errors[half], count, sizeof(double), ascending);
        const double median = errors[half][count / 2], most = errors[half][count * 95 / 100];
        print_message("%d runs %s: median %.2f%%, 95%% within %.2f%%, %d within the stated error\n",
                      count, half ? "not fitted" : "fitted", 100 * median, 100 * most,
                      covered[half]);
        assert_true(median < 0.02 && most < 0.05 && covered[half] > 0.95 * count);
    }
}

/* The holes of the Einstein Toolkit's example of GW150914 merge near t = 900. */
static void times_an_evolution(void **state)
{
    (void)state;
    const punc_binary binary = {10, {36.0 / 65, 29.0 / 65}, {{0, 0, 0.31}, {0, 0, -0.46}}, {{0}}};
    const punc_lifetime life = punc_lifetime_of(&binary);
    assert_near(life.time, 900, life.time_error);
    assert_true(life.time_error < 60);
}

static void wide_orbits_last_as_peters_found(void **state)
{
    (void)state;
    const double r = 1e6, nu = 0.3 * 0.7;
    const punc_lifetime life = punc_lifetime_of(&(punc_binary){r, {0.3, 0.7}, {{0}}, {{0}}});
    assert_near(life.time * 256 * nu / (5 * pow(r, 4)), 1, 1e-3);
    assert_near(life.orbits * 64 * M_PI * nu / pow(r, 2.5), 1, 1e-3);
}

/* Then dr/dt = -(4/3) nu g (lambda_1 - lambda_2)^2 / r^2. */
static void a_dipole_shortens_wide_orbits(void **state)
{
    (void)state;
    const double r = 1e6, nu = 0.3 * 0.7, g = 1.15;
    const punc_binary binary = {r, {0.3, 0.7}, {{0}}, {{0.5}, {-0.3}}};
    assert_near(punc_lifetime_of(&binary).time * 4 * nu * g * 0.64 / pow(r, 3), 1, 1e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_the_orbits_of_the_rit_catalogue),
        cmocka_unit_test(times_an_evolution),
        cmocka_unit_test(wide_orbits_last_as_peters_found),
        cmocka_unit_test(a_dipole_shortens_wide_orbits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "cli/solution_table.h"

#include "formats/documents/solution_id.h"
#include "formats/documents/submission.h"
#include "formats/text/utf8.h"

#include <math.h>
#include <stdio.h>

enum { NAME_WIDTH = 30, COLUMN_WIDTH = 19, COLUMNS = 3 }; /* COLUMNS side by side at most */

#define ROUND_OFF 1e-13

typedef enum row_kind {
    MEASURE,
    OPTIONAL, /* left out if it is 0 in every column */
    VECTOR,   /* three optional rows */
    ERROR_ESTIMATE
} row_kind;

/* A measure that can vanish has an error that does not vanish with it, but goes by a mass. */
typedef enum error_unit { OWN_SIZE, PURE_NUMBER, MASS, MASS_SQUARED } error_unit;

typedef struct table_row {
    const char *name;
    size_t offset;
    row_kind kind;
    error_unit unit;
} table_row;

typedef struct column {
    const void *record;
    double error; /* relative, of the rows that have a unit */
    double mass;  /* which gives that unit */
} column;

typedef struct table {
    int digits;   /* those that the error estimate supports */
    double scale; /* of masses; a measure far below it is round-off */
    int count;
    column entries[COLUMNS];
    char titles[COLUMNS][COLUMN_WIDTH];
} table;

static const table_row adm_rows[] = {
    {"mass", offsetof(punc_adm, mass), MEASURE, OWN_SIZE},
    {"charge", offsetof(punc_adm, charge), MEASURE, OWN_SIZE},
    {"magnetic charge", offsetof(punc_adm, magnetic_charge), OPTIONAL, OWN_SIZE},
    {"momentum", offsetof(punc_adm, momentum), VECTOR, MASS},
    {"angular momentum", offsetof(punc_adm, angular_momentum), VECTOR, MASS_SQUARED},
    {0},
};

static const table_row hole_rows[] = {
    {"bare mass", offsetof(punc_solved_hole, bare_mass), MEASURE, OWN_SIZE},
    {"puncture mass", offsetof(punc_solved_hole, puncture_mass), MEASURE, OWN_SIZE},
    {"charge", offsetof(punc_solved_hole, charge), OPTIONAL, OWN_SIZE},
    {"magnetic charge", offsetof(punc_solved_hole, magnetic_charge), OPTIONAL, OWN_SIZE},
    {"position", offsetof(punc_solved_hole, position), VECTOR, OWN_SIZE},
    {"momentum", offsetof(punc_solved_hole, momentum), VECTOR, OWN_SIZE},
    {"spin", offsetof(punc_solved_hole, spin), VECTOR, OWN_SIZE},
    {0},
};

static const table_row seed_rows[] = {
    {"mass", offsetof(punc_seed, mass), MEASURE, OWN_SIZE},
    {"momentum", offsetof(punc_seed, momentum), VECTOR, MASS},
    {"scale", offsetof(punc_seed, scale), MEASURE, OWN_SIZE},
    {0},
};

static const table_row orbit_rows[] = {
    {"separation", offsetof(punc_solved_orbit, separation), MEASURE, OWN_SIZE},
    {"tangential momentum", offsetof(punc_solved_orbit, tangential_momentum), OPTIONAL, OWN_SIZE},
    {"radial momentum", offsetof(punc_solved_orbit, radial_momentum), OPTIONAL, OWN_SIZE},
    {0},
};

static const table_row horizon_rows[] = {
    {"mass", offsetof(punc_horizon, mass), MEASURE, OWN_SIZE},
    {"irreducible mass", offsetof(punc_horizon, irreducible_mass), MEASURE, OWN_SIZE},
    {"area", offsetof(punc_horizon, area), MEASURE, OWN_SIZE},
    {"charge", offsetof(punc_horizon, charge), OPTIONAL, MASS},
    {"magnetic charge", offsetof(punc_horizon, magnetic_charge), OPTIONAL, MASS},
    {"spin", offsetof(punc_horizon, spin), MEASURE, MASS_SQUARED},
    {"  electromagnetic part", offsetof(punc_horizon, spin_electromagnetic), OPTIONAL,
     MASS_SQUARED},
    {"dimensionless spin", offsetof(punc_horizon, dimensionless_spin), MEASURE, PURE_NUMBER},
    {"mean coordinate radius", offsetof(punc_horizon, mean_coordinate_radius), MEASURE, OWN_SIZE},
    {"estimated error", offsetof(punc_horizon, estimated_error), ERROR_ESTIMATE, OWN_SIZE},
    {0},
};

static double noise_of(const column *entry, error_unit unit)
{
    return unit == OWN_SIZE ? 0 : entry->error * pow(entry->mass, (int)unit - PURE_NUMBER);
}

/* At most `most`, and none below the first digit of the noise. */
static int digits_above(double value, double noise, int most)
{
    if (value == 0 || noise == 0) {
        return most;
    }
    return (int)fmin(most, 1 + floor(log10(fabs(value))) - floor(log10(noise)));
}

static void print_row(const table *columns, const table_row *row, int component)
{
    static const char *const suffixes[] = {" x", " y", " z"};
    double values[COLUMNS];
    int digits[COLUMNS];
    bool shown = row->kind == MEASURE || row->kind == ERROR_ESTIMATE;
    for (int i = 0; i < columns->count; i++) {
        const column *entry = &columns->entries[i];
        const double value =
            ((const double *)((const char *)entry->record + row->offset))[component];
        const double noise = noise_of(entry, row->unit);
        values[i] = fabs(value) <= noise ? 0 : value;
        digits[i] =
            row->kind == ERROR_ESTIMATE ? 2 : digits_above(values[i], noise, columns->digits);
        shown |=
            fabs(values[i]) > ROUND_OFF * fmin(columns->scale, columns->scale * columns->scale);
    }
    if (!shown) {
        return;
    }
    const int used = printf("  %s%s", row->name, row->kind == VECTOR ? suffixes[component] : "");
    for (int i = 0, gap = NAME_WIDTH - used; i < columns->count; i++) {
        gap = COLUMN_WIDTH + gap - printf("%*s% .*g", gap, "", digits[i], values[i]);
        gap = gap < 1 ? 1 : gap;
    }
    putchar('\n');
}

/* Prints the columns gathered so far, and starts again. */
static void flush_table(table *columns, const char *heading, const table_row *rows)
{
    if (columns->count == 0) {
        return;
    }
    printf("\n%-*s", NAME_WIDTH, heading);
    for (int i = 0; i < columns->count; i++) {
        printf(" %-*s", i + 1 < columns->count ? COLUMN_WIDTH - 1 : 0, columns->titles[i]);
    }
    putchar('\n');
    for (const table_row *row = rows; row->name; row++) {
        for (int component = 0; component < (row->kind == VECTOR ? 3 : 1); component++) {
            print_row(columns, row, component);
        }
    }
    columns->count = 0;
}

/* "hole 1", or "holes 0+1" for a common horizon. */
static void name_holes(unsigned holes, char *title, size_t size)
{
    const char *before = holes & (holes - 1) ? "holes " : "hole ";
    size_t used = 0;
    *title = '\0';
    for (int n = 0; n < PUNC_MAX_HOLES && used < size; n++) {
        if (holes >> n & 1) {
            used += (size_t)snprintf(title + used, size - used, "%s%d", before, n);
            before = "+";
        }
    }
}

static void add_column(table *columns, column entry, unsigned holes, const char *heading,
                       const table_row *rows)
{
    columns->entries[columns->count] = entry;
    name_holes(holes, columns->titles[columns->count], COLUMN_WIDTH);
    if (++columns->count == COLUMNS) {
        flush_table(columns, heading, rows);
    }
}

static void print_horizons(const punc_solution *solution, table *columns)
{
    const int count = punc_solution_horizon_count(solution);
    for (int k = 0; k < count; k++) {
        const punc_horizon *horizon = punc_solution_horizon(solution, k);
        if (horizon->found) {
            const column entry = {horizon, fmax(horizon->estimated_error, ROUND_OFF),
                                  horizon->mass};
            add_column(columns, entry, horizon->encloses, "Horizons", horizon_rows);
        }
    }
    flush_table(columns, "Horizons", horizon_rows);
    for (int k = 0; k < count; k++) {
        const punc_horizon *horizon = punc_solution_horizon(solution, k);
        if (!horizon->found) {
            char title[2 * COLUMN_WIDTH];
            name_holes(horizon->encloses, title, sizeof title);
            printf("\nNo horizon was found around %s: %s\n", title, horizon->reason);
        }
    }
}

static void print_seeds(const punc_solution *solution, table columns)
{
    const double error = punc_solution_summary(solution)->estimated_error;
    punc_seed seeds[PUNC_MAX_HOLES];
    for (int n = 0; n < PUNC_MAX_HOLES && punc_solution_seed(solution, n, &seeds[n]); n++) {
        const column entry = {&seeds[n], error, seeds[n].mass};
        add_column(&columns, entry, 1U << n, "Kerr-Newman seeds", seed_rows);
    }
    flush_table(&columns, "Kerr-Newman seeds", seed_rows);
}

static void print_if_known(const char *name, int digits, double value)
{
    if (!isnan(value)) {
        printf("%-*s %.*g\n", NAME_WIDTH, name, digits, value);
    }
}

static void print_orbit(const punc_solution *solution, punc_orbit_level level, table columns)
{
    punc_orbit_report report;
    const punc_solved_orbit *orbit = &report.orbit;
    if (!punc_solution_orbit_report(solution, level, &report)) {
        return;
    }
    columns.entries[columns.count++] = (column){.record = orbit};
    snprintf(columns.titles[0], COLUMN_WIDTH, "%s", orbit->quasi_circular ? "quasi-circular" : "");
    flush_table(&columns, level == PUNC_OUTER_ORBIT ? "Outer orbit" : "Orbit", orbit_rows);
    if (orbit->quasi_circular) {
        print_if_known("  frequency", 5, orbit->frequency);
        printf("%-*s %.4g +- %.2g\n", NAME_WIDTH, "  orbits to merger", orbit->orbits,
               orbit->orbits_error);
        printf("%-*s %.4g +- %.3g\n", NAME_WIDTH, "  time to merger", orbit->time_to_merger,
               orbit->time_to_merger_error);
    }
    punc_effective_spins spins;
    if (level == PUNC_INNER_ORBIT && punc_solution_effective_spins(solution, &spins) &&
        (spins.chi_eff != 0 || spins.chi_p != 0)) {
        print_if_known("  chi_eff", 5, spins.chi_eff);
        print_if_known("  chi_p", 5, spins.chi_p);
    }
    print_if_known("  expected eccentricity", 2, report.expected_eccentricity);
    print_if_known("  Lorentz factor", 6, report.lorentz_factor);
    print_if_known("  impact parameter", 6, report.impact_parameter);
    print_if_known("  junk energy", 4, report.junk_energy);
    print_if_known("  inclination", 5, report.inclination);
    print_if_known("  ascending node", 5, report.ascending_node);
    print_if_known("  phase", 5, report.phase);
}

static void print_heading(const punc_solution *solution, const char *label,
                          const punc_timing *timing)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const int *nodes = summary->resolution;
    char id[SOLUTION_ID_SIZE], line[SUBMISSION_MAX_LABEL_BYTES + 1];
    solution_id_of(solution, id);
    printf("Solution  %s\n", id);
    if (*label) {
        snprintf(line, sizeof line, "%s", label);
        utf8_sanitize(line); /* so that it cannot drive the terminal */
        printf("Label     %s\n", line);
    }
    if (nodes[0]) {
        printf("Accuracy  estimated relative error %.1e, with %d x %d x %d nodes\n",
               summary->estimated_error, nodes[0], nodes[1], nodes[2]);
    } else {
        puts("Accuracy  exact");
    }
    if (timing) {
        printf("Time      %.3f s to solve, %.3f s for the horizons\n", timing->solve_seconds,
               timing->horizon_seconds);
    }
}

void print_solution_table(const punc_solution *solution, const char *label,
                          const punc_timing *timing)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const double error = fmax(fmax(summary->estimated_error, summary->request.tolerance), 1e-11);
    table columns = {.digits = (int)fmax(4, 1 + round(-log10(error))), .scale = summary->adm.mass};

    print_heading(solution, label, timing);
    /* Flat data has its momenta in closed form, and curved data from integrals. */
    const double momentum_error =
        summary->request.kind == PUNC_PUNCTURES ? 0 : summary->estimated_error;
    columns.entries[columns.count++] = (column){&summary->adm, momentum_error, summary->adm.mass};
    snprintf(columns.titles[0], COLUMN_WIDTH, "total");
    flush_table(&columns, "ADM", adm_rows);
    for (int n = 0; n < summary->hole_count; n++) {
        add_column(&columns, (column){.record = &summary->holes[n]}, 1U << n, "Punctures",
                   hole_rows);
    }
    flush_table(&columns, "Punctures", hole_rows);
    print_seeds(solution, columns);
    print_orbit(solution, PUNC_INNER_ORBIT, columns);
    print_orbit(solution, PUNC_OUTER_ORBIT, columns);
    print_horizons(solution, &columns);
}

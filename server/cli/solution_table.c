#include "cli/solution_table.h"

#include "formats/solution_id.h"
#include "formats/submission.h"
#include "formats/utf8.h"

#include <math.h>
#include <stdio.h>

enum { NAME_WIDTH = 30, COLUMN_WIDTH = 19, COLUMNS = 3 }; /* COLUMNS side by side at most */

typedef enum row_kind {
    MEASURE,
    OPTIONAL, /* left out if it is 0 in every column */
    VECTOR,   /* three optional rows */
    ERROR_ESTIMATE
} row_kind;

typedef struct table_row {
    const char *name;
    size_t offset;
    row_kind kind;
} table_row;

typedef struct table {
    int digits;   /* those that the error estimate supports */
    double scale; /* of masses; a measure far below it is round-off */
    int count;
    const void *records[COLUMNS];
    char titles[COLUMNS][COLUMN_WIDTH];
} table;

static const table_row adm_rows[] = {
    {"mass", offsetof(punc_adm, mass), MEASURE},
    {"charge", offsetof(punc_adm, charge), MEASURE},
    {"magnetic charge", offsetof(punc_adm, magnetic_charge), OPTIONAL},
    {"momentum", offsetof(punc_adm, momentum), VECTOR},
    {"angular momentum", offsetof(punc_adm, angular_momentum), VECTOR},
    {0},
};

static const table_row hole_rows[] = {
    {"bare mass", offsetof(punc_solved_hole, bare_mass), MEASURE},
    {"puncture mass", offsetof(punc_solved_hole, puncture_mass), MEASURE},
    {"charge", offsetof(punc_solved_hole, charge), OPTIONAL},
    {"magnetic charge", offsetof(punc_solved_hole, magnetic_charge), OPTIONAL},
    {"position", offsetof(punc_solved_hole, position), VECTOR},
    {"momentum", offsetof(punc_solved_hole, momentum), VECTOR},
    {"spin", offsetof(punc_solved_hole, spin), VECTOR},
    {0},
};

static const table_row seed_rows[] = {
    {"mass", offsetof(punc_seed, mass), MEASURE},
    {"momentum", offsetof(punc_seed, momentum), VECTOR},
    {"scale", offsetof(punc_seed, scale), MEASURE},
    {0},
};

static const table_row orbit_rows[] = {
    {"separation", offsetof(punc_solved_orbit, separation), MEASURE},
    {"tangential momentum", offsetof(punc_solved_orbit, tangential_momentum), OPTIONAL},
    {"radial momentum", offsetof(punc_solved_orbit, radial_momentum), OPTIONAL},
    {0},
};

static const table_row horizon_rows[] = {
    {"mass", offsetof(punc_horizon, mass), MEASURE},
    {"irreducible mass", offsetof(punc_horizon, irreducible_mass), MEASURE},
    {"area", offsetof(punc_horizon, area), MEASURE},
    {"charge", offsetof(punc_horizon, charge), OPTIONAL},
    {"magnetic charge", offsetof(punc_horizon, magnetic_charge), OPTIONAL},
    {"spin", offsetof(punc_horizon, spin), MEASURE},
    {"  electromagnetic part", offsetof(punc_horizon, spin_electromagnetic), OPTIONAL},
    {"dimensionless spin", offsetof(punc_horizon, dimensionless_spin), MEASURE},
    {"mean coordinate radius", offsetof(punc_horizon, mean_coordinate_radius), MEASURE},
    {"estimated error", offsetof(punc_horizon, estimated_error), ERROR_ESTIMATE},
    {0},
};

static void print_row(const table *columns, const table_row *row, int component)
{
    static const char *const suffixes[] = {" x", " y", " z"};
    double values[COLUMNS];
    bool shown = row->kind == MEASURE || row->kind == ERROR_ESTIMATE;
    for (int i = 0; i < columns->count; i++) {
        values[i] = ((const double *)((const char *)columns->records[i] + row->offset))[component];
        shown |= fabs(values[i]) > 1e-13 * fmin(columns->scale, columns->scale * columns->scale);
    }
    if (!shown) {
        return;
    }
    const int used = printf("  %s%s", row->name, row->kind == VECTOR ? suffixes[component] : "");
    for (int i = 0, gap = NAME_WIDTH - used; i < columns->count; i++) {
        const int digits = row->kind == ERROR_ESTIMATE ? 2 : columns->digits;
        gap = COLUMN_WIDTH + gap - printf("%*s% .*g", gap, "", digits, values[i] + 0.0);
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

static void add_column(table *columns, const void *record, unsigned holes, const char *heading,
                       const table_row *rows)
{
    columns->records[columns->count] = record;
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
            add_column(columns, horizon, horizon->encloses, "Horizons", horizon_rows);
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
    punc_seed seeds[PUNC_MAX_HOLES];
    for (int n = 0; n < PUNC_MAX_HOLES && punc_solution_seed(solution, n, &seeds[n]); n++) {
        add_column(&columns, &seeds[n], 1U << n, "Kerr-Newman seeds", seed_rows);
    }
    flush_table(&columns, "Kerr-Newman seeds", seed_rows);
}

static void print_orbit(const punc_solution *solution, table columns)
{
    punc_solved_orbit orbit;
    if (!punc_solution_orbit(solution, &orbit)) {
        return;
    }
    columns.records[columns.count++] = &orbit;
    snprintf(columns.titles[0], COLUMN_WIDTH, "%s", orbit.quasi_circular ? "quasi-circular" : "");
    flush_table(&columns, "Orbit", orbit_rows);
    if (orbit.quasi_circular) {
        printf("%-*s %.5g\n", NAME_WIDTH, "  frequency", orbit.frequency);
        printf("%-*s %.4g +- %.2g\n", NAME_WIDTH, "  orbits to merger", orbit.orbits,
               orbit.orbits_error);
        printf("%-*s %.4g +- %.3g\n", NAME_WIDTH, "  time to merger", orbit.time_to_merger,
               orbit.time_to_merger_error);
    }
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
    columns.records[columns.count++] = &summary->adm;
    snprintf(columns.titles[0], COLUMN_WIDTH, "total");
    flush_table(&columns, "ADM", adm_rows);
    for (int n = 0; n < summary->hole_count; n++) {
        add_column(&columns, &summary->holes[n], 1U << n, "Punctures", hole_rows);
    }
    flush_table(&columns, "Punctures", hole_rows);
    print_seeds(solution, columns);
    print_orbit(solution, columns);
    print_horizons(solution, &columns);
}

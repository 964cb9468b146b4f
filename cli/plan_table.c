#include "cli/plan_table.h"

#include "formats/text/text.h"

#include <math.h>

static double number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

/* Prints a name such as "lone_hole" as words. */
static void print_words(FILE *out, const char *name)
{
    for (; *name; name++) {
        fputc(*name == '_' ? ' ' : *name, out);
    }
}

/* Prints NAME and NAME_error, unless the forecast lacks them. */
static void print_estimate(FILE *out, const char *before, const json_t *object, const char *name)
{
    char error[64];
    snprintf(error, sizeof error, "%s_error", name);
    if (json_object_get(object, name)) {
        const double value = number(object, name), bound = number(object, error);
        const double last = pow(10, floor(log10(bound))); /* the error's first digit */
        fprintf(out, "%s%.7g +- %.1g", before, bound > 0 ? last * round(value / last) + 0.0 : value,
                bound);
    }
}

static void print_forecast(FILE *out, const json_t *forecast)
{
    const json_t *settled = json_object_get(forecast, "settled");
    const json_t *remnant = json_object_get(forecast, "remnant");
    const json_t *reasons = json_object_get(forecast, "left_out");
    print_estimate(out, "\nJunk energy     ", forecast, "junk_energy");
    print_estimate(out, "\nBinding energy  ", forecast, "binding_energy");
    if (!settled) {
        fprintf(out, "\nJunk energy     not foretold: %s",
                json_string_value(json_object_get(reasons, "junk_energy")));
    }
    for (size_t n = 0; n < json_array_size(settled); n++) {
        fprintf(out, "\nHole %zu settles  ", n);
        print_estimate(out, "mass ", json_array_get(settled, n), "mass");
        print_estimate(out, ", spin ", json_array_get(settled, n), "dimensionless_spin");
    }
    if (!remnant) {
        fprintf(out, "\nRemnant         not foretold: %s",
                json_string_value(json_object_get(reasons, "remnant")));
    }
    print_estimate(out, "\nRemnant         mass ", remnant, "mass");
    print_estimate(out, ", spin ", remnant, "dimensionless_spin");
    if (number(remnant, "charge") != 0) {
        print_estimate(out, ", charge ", remnant, "charge");
    }
    if (number(remnant, "magnetic_charge") != 0) {
        print_estimate(out, ", magnetic charge ", remnant, "magnetic_charge");
    }
    print_estimate(out, "\nRingdown        frequency ", remnant, "ringdown_frequency");
    fputc('\n', out);
}

static void print_holes(FILE *out, const json_t *holes)
{
    fputs("\nHole  Horizon radius  Settled radius  Finest spacing  Levels\n", out);
    for (size_t n = 0; n < json_array_size(holes); n++) {
        const json_t *hole = json_array_get(holes, n);
        fprintf(out, "%4zu  %14.4g  %14.4g  %14.4g  %6.0f\n", n, number(hole, "horizon_radius"),
                number(hole, "settled_radius"), number(hole, "finest_spacing"),
                number(hole, "levels"));
    }
}

static void print_levels(FILE *out, const json_t *levels)
{
    fputs("\nLevel    Spacing  Time step     Points  Half-widths\n", out);
    for (size_t i = 0; i < json_array_size(levels); i++) {
        const json_t *level = json_array_get(levels, i), *boxes = json_object_get(level, "boxes");
        fprintf(out, "%5zu  %9.4g  %9.4g  %9.0f", i, number(level, "spacing"),
                number(level, "time_step"), number(level, "points"));
        for (size_t k = 0; k < json_array_size(boxes); k++) {
            const json_t *box = json_array_get(boxes, k);
            fprintf(out, "%s%.4g", k ? ", " : "  ", number(box, "half_width"));
            if (!json_is_null(json_object_get(box, "hole"))) {
                fprintf(out, " at hole %.0f", number(box, "hole"));
            }
        }
        fputc('\n', out);
    }
}

static void print_symmetries(FILE *out, const json_t *symmetries)
{
    fputs(json_array_size(symmetries) ? "Symmetries      " : "Symmetries      none", out);
    for (size_t i = 0; i < json_array_size(symmetries); i++) {
        const json_t *symmetry = json_array_get(symmetries, i);
        fputs(i ? ", " : "", out);
        print_words(out, json_string_value(json_object_get(symmetry, "name")));
        if (json_is_true(json_object_get(symmetry, "reverses_charge"))) {
            fputs(" (with the charges reversed)", out);
        }
    }
    fputc('\n', out);
}

static void print_run(FILE *out, const json_t *plan)
{
    const json_t *zone = json_object_get(plan, "wave_zone"), *cost = json_object_get(plan, "cost");
    const json_t *radii = json_object_get(plan, "extraction_radii");
    fprintf(out,
            "\nWave zone       level %.0f, with a spacing of %.4g out to %.4g\nExtraction at   ",
            number(zone, "level"), number(zone, "spacing"), number(zone, "half_width"));
    for (size_t i = 0; i < json_array_size(radii); i++) {
        fprintf(out, "%s%.4g", i ? ", " : "", json_number_value(json_array_get(radii, i)));
    }
    fprintf(out, "\nOuter boundary  %.4g\nEnd time        %.6g\n", number(plan, "outer_boundary"),
            number(plan, "end_time"));
    print_symmetries(out, json_object_get(plan, "symmetries"));
    fprintf(
        out, "Cost            %.2g points, %.3g GB and %.2g point updates, without symmetries\n",
        number(cost, "points"), number(cost, "memory_bytes") / 1e9, number(cost, "point_updates"));
}

char *plan_table(const json_t *plan)
{
    text_builder text;
    if (!plan || !text_begin(&text)) {
        return NULL;
    }
    fprintf(text.stream, "Solution        %s\nQuality         %s\nCourse          ",
            json_string_value(json_object_get(plan, "solution")),
            json_string_value(json_object_get(plan, "quality")));
    print_words(text.stream, json_string_value(json_object_get(plan, "course")));
    fprintf(text.stream, ", until about t = %.4g\n", number(plan, "duration"));
    print_forecast(text.stream, json_object_get(plan, "forecast"));
    print_holes(text.stream, json_object_get(plan, "holes"));
    print_levels(text.stream, json_object_get(plan, "levels"));
    print_run(text.stream, plan);
    return text_finish(&text);
}

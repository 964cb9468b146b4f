#include "cli/sweep_report.h"

#include "cli/options.h"
#include "formats/text/csv.h"
#include "formats/text/text.h"
#include "formats/text/utf8.h"

#include <math.h>
#include <string.h>

enum { MAX_LABEL_WIDTH = 40, NUMBER_WIDTH = 14 };

static const char *text_in(const json_t *row, const char *key)
{
    const char *text = json_string_value(json_object_get(row, key));
    return text ? text : "";
}

bool sweep_write(const output_file *file, const char *label, json_t *rows, bool as_json)
{
    if (as_json) {
        return output_file_write_json(file, json_pack("{ss sI sO}", "label", label, "total",
                                                      (json_int_t)json_array_size(rows), "results",
                                                      rows));
    }
    text_builder builder;
    if (!text_begin(&builder)) {
        return complain(false, "out of memory");
    }
    csv_write_keys(builder.stream, json_array_get(rows, 0));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        csv_write_values(builder.stream, json_array_get(rows, i));
    }
    return output_file_write_text(file, text_finish(&builder));
}

static void print_number(const json_t *row, const char *key, int digits)
{
    const json_t *value = json_object_get(row, key);
    if (json_is_number(value)) {
        printf("  %-*.*g", NUMBER_WIDTH, digits, json_number_value(value) + 0.0);
    } else {
        printf("  %-*s", NUMBER_WIDTH, "-");
    }
}

static void print_row(const json_t *row, size_t index, int label_width)
{
    char label[MAX_LABEL_WIDTH + 1];
    snprintf(label, sizeof label, "%s", text_in(row, "label"));
    utf8_sanitize(label); /* so that it cannot drive the terminal */
    for (const char *at = label; *at; at++) {
        label_width += (*at & 0xC0) == 0x80; /* a byte that starts no character takes no room */
    }
    const double error = json_number_value(json_object_get(row, "estimated_error"));
    const int digits = (int)fmax(4, round(-log10(fmax(error, 1e-10))));
    const char *id = text_in(row, "solution");
    printf("%5zu  %-*s", index, label_width, label);
    print_number(row, "separation", 6);
    print_number(row, "adm_mass", digits);
    print_number(row, "adm_angular_momentum_z", digits);
    print_number(row, "estimated_error", 2);
    printf("  %.12s\n", *id ? id : "failed");
}

bool sweep_print(const char *label, json_t *rows, bool as_json)
{
    static const char *const titles[] = {"separation", "ADM mass", "ADM J_z", "error"};
    if (as_json) {
        return sweep_write(NULL, label, rows, true);
    }
    size_t width = strlen("label");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const size_t length = strnlen(text_in(json_array_get(rows, i), "label"), MAX_LABEL_WIDTH);
        width = length > width ? length : width;
    }
    printf("index  %-*s", (int)width, "label");
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++) {
        printf("  %-*s", NUMBER_WIDTH, titles[i]);
    }
    puts("  solution");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        print_row(json_array_get(rows, i), i, (int)width);
    }
    return output_flush();
}

bool sweep_complain(const json_t *rows)
{
    const size_t count = json_array_size(rows);
    size_t failures = 0;
    for (size_t first = 0, last = 0; first < count; first = ++last) {
        const char *warnings = text_in(json_array_get(rows, first), "warnings");
        while (last + 1 < count &&
               strcmp(warnings, text_in(json_array_get(rows, last + 1), "warnings")) == 0) {
            last++;
        }
        if (*warnings && last > first) {
            complain(0, "warning: jobs %zu to %zu: %s", first, last, warnings);
        } else if (*warnings) {
            complain(0, "warning: job %zu: %s", first, warnings);
        }
    }
    for (size_t i = 0; i < count; i++) {
        const char *error = text_in(json_array_get(rows, i), "error");
        if (*error) {
            complain(0, "job %zu failed: %s", i, error);
            failures++;
        }
    }
    return failures == 0 || complain(false, "%zu of %zu jobs failed", failures, count);
}

#include "formats/text/csv.h"

#include "formats/text/text.h"

#include <stdbool.h>
#include <string.h>

static void write_text(FILE *out, const char *text)
{
    const char first = text[strspn(text, " ")];
    const bool formula = first && strchr("=+-@\t\r\n", first);
    if (!formula && !strpbrk(text, "\",;\t\r\n")) {
        fputs(text, out);
        return;
    }
    fputs(formula ? "\"'" : "\"", out);
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', out);
        }
        fputc(*text, out);
    }
    fputc('"', out);
}

static void write_value(FILE *out, const json_t *value)
{
    if (json_is_string(value)) {
        write_text(out, json_string_value(value));
    } else if (json_is_integer(value)) {
        fprintf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        fputs(text_of_number(json_real_value(value)).text, out);
    } else if (json_is_boolean(value)) {
        fputs(json_is_true(value) ? "true" : "false", out);
    }
}

static void write_line(FILE *out, json_t *row, bool keys)
{
    const char *key = NULL, *separator = "";
    json_t *value = NULL;
    json_object_foreach(row, key, value)
    {
        fputs(separator, out);
        if (keys) {
            write_text(out, key);
        } else {
            write_value(out, value);
        }
        separator = ",";
    }
    fputs("\r\n", out);
}

void csv_write_keys(FILE *out, json_t *row)
{
    write_line(out, row, true);
}

void csv_write_values(FILE *out, json_t *row)
{
    write_line(out, row, false);
}

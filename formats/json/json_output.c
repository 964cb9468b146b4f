#include "formats/json/json_output.h"

#include "formats/text/text.h"

#include <string.h>

enum { COMPACT = -1 }; /* in place of a depth of indentation */

static void write_value(FILE *stream, const json_t *value, int depth);

static void write_string(FILE *stream, const char *string)
{
    putc('"', stream);
    for (const char *c = string; *c; c++) {
        if (*c == '"' || *c == '\\') {
            fprintf(stream, "\\%c", *c);
        } else if ((unsigned char)*c < 0x20) {
            fprintf(stream, "\\u%04x", (unsigned)*c);
        } else {
            putc(*c, stream);
        }
    }
    putc('"', stream);
}

/* Keeps a point in a whole number, so that typed readers see the same type for every value. */
static void write_real(FILE *stream, double real)
{
    const number_text number = text_of_number(real);
    fputs(number.text, stream);
    if (!strpbrk(number.text, ".e")) {
        fputs(".0", stream);
    }
}

static void new_line(FILE *stream, int depth)
{
    if (depth != COMPACT) {
        fprintf(stream, "\n%*s", 2 * depth, "");
    }
}

static int deeper(int depth)
{
    return depth == COMPACT ? COMPACT : depth + 1;
}

static void write_array(FILE *stream, const json_t *array, int depth)
{
    const size_t size = json_array_size(array);
    const bool one_line = size == 0 || json_is_number(json_array_get(array, 0));
    const char *separator = one_line && depth != COMPACT ? ", " : ",";
    depth = one_line ? COMPACT : depth;
    putc('[', stream);
    for (size_t i = 0; i < size; i++) {
        fputs(i ? separator : "", stream);
        new_line(stream, deeper(depth));
        write_value(stream, json_array_get(array, i), deeper(depth));
    }
    new_line(stream, depth);
    putc(']', stream);
}

static void write_object(FILE *stream, json_t *object, int depth)
{
    const char *separator = "";
    putc('{', stream);
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member)) {
        fputs(separator, stream);
        separator = ",";
        new_line(stream, deeper(depth));
        write_string(stream, json_object_iter_key(member));
        fputs(depth == COMPACT ? ":" : ": ", stream);
        write_value(stream, json_object_iter_value(member), deeper(depth));
    }
    new_line(stream, *separator ? depth : COMPACT);
    putc('}', stream);
}

static void write_value(FILE *stream, const json_t *value, int depth)
{
    switch (json_typeof(value)) {
    case JSON_OBJECT:
        write_object(stream, (json_t *)value, depth); /* Jansson's iterators take no const */
        break;
    case JSON_ARRAY:
        write_array(stream, value, depth);
        break;
    case JSON_STRING:
        write_string(stream, json_string_value(value));
        break;
    case JSON_REAL:
        write_real(stream, json_real_value(value));
        break;
    default:
        json_dumpf(value, stream, JSON_ENCODE_ANY);
    }
}

char *output_json(const json_t *value, bool indented)
{
    text_builder builder;
    if (!value || !text_begin(&builder)) {
        return NULL;
    }
    flockfile(builder.stream); /* once, and not for each character */
    write_value(builder.stream, value, indented ? 0 : COMPACT);
    funlockfile(builder.stream);
    return text_finish(&builder);
}

char *output_json_taking(json_t *value, bool indented)
{
    char *text = output_json(value, indented);
    json_decref(value);
    return text;
}

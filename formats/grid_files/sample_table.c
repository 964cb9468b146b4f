#include "formats/grid_files/sample_table.h"

#include "formats/documents/warnings.h"
#include "formats/text/text.h"

#include <math.h>

static char delimiter_of(sample_format format)
{
    return (char)(format == SAMPLE_CSV ? ',' : format == SAMPLE_TSV ? '\t' : ' ');
}

void sample_table_write_header(const punc_solution *solution, const sample_query *query,
                               FILE *stream)
{
    const char delimiter = delimiter_of(query->format);
    if (query->format == SAMPLE_TXT) {
        warnings_print(stream, solution, "# warning: ", "\n");
        sample_query_print_options(query, (option_style){"# ", ": ", "", "\n"}, stream);
    }
    fprintf(stream, "%sx%cy%cz", delimiter == ' ' ? "# " : "", delimiter, delimiter);
    for (int f = 0; f < query->field_count; f++) {
        fprintf(stream, "%c%s", delimiter, punc_field_name(query->fields[f]));
    }
    fputc('\n', stream);
}

static void locate(const sample_query *query, size_t index, double point[3])
{
    if (!query->box_count) {
        npy_read_points(&query->points, index, 1, point);
        return;
    }
    for (int axis = 0; axis < 3; axis++) {
        point[axis] = grid_coordinate(query->boxes, axis, index % query->boxes->shape[axis]);
        index /= query->boxes->shape[axis];
    }
}

char *sample_table_print(const sample_window *window, size_t first, size_t count, char *text)
{
    const sample_query *query = window->query;
    const char delimiter = delimiter_of(query->format);
    for (size_t index = first; index < first + count; index++) {
        double point[3];
        locate(query, index, point);
        for (int axis = 0; axis < 3; axis++) {
            text += snprintf(text, SAMPLE_TABLE_CELL_BYTES, "%s%c",
                             text_of_number(point[axis]).text, delimiter);
        }
        for (int f = 0; f < query->field_count; f++) {
            const double value = sample_window_field(window, f)[index - window->range.first_point];
            text += snprintf(text, SAMPLE_TABLE_CELL_BYTES, "%.17g%c",
                             isfinite(value) ? value : NAN, delimiter);
        }
        text[-1] = '\n';
    }
    return text;
}

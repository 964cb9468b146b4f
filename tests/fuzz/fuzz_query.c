/* Sample queries: the input is tried as an npy or JSON list of points, as a list of boxes, and as
 * a query string. */
#include "binary.h"
#include "fuzz.h"

#include "formats/grids/sample_input.h"
#include "formats/grids/sample_query.h"

#include <string.h>

enum { MOST_PAIRS = 12 };

typedef bool query_reader(const sample_input *, sample_query *, problem_report *);

static void try_reader(query_reader *reader, const sample_input *input)
{
    sample_query query;
    problem_report problem;
    if (!reader(input, &query, &problem)) {
        require_explained(&problem);
        return;
    }
    require(query.field_count >= 1 && query.field_count <= PUNC_FIELD_COUNT, "there are fields");
    require(query.point_count <= input->limits.binary_bytes / sizeof(double), "the limit holds");
    for (size_t i = 0; i < query.points.count; i++) {
        double point[3];
        npy_read_points(&query.points, i, 1, point);
    }
    sample_query_release(&query);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    query_parameter parameters[MOST_PAIRS];
    sample_input input = {parameters, 0, data, size, SAMPLE_DEFAULT_LIMITS, solved_binary()};
    try_reader(sample_query_points, &input);
    try_reader(sample_query_boxes, &input);

    char *text = strndup((const char *)data, size);
    for (char *rest = text; rest && input.parameter_count < MOST_PAIRS;) {
        char *value = strsep(&rest, "&");
        const char *name = strsep(&value, "=");
        parameters[input.parameter_count++] = (query_parameter){name, value};
    }
    try_reader(sample_query_grid, &input);
    free(text);
    return 0;
}

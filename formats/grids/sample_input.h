/* Reads a sample query from a query string or a command line, and from the body that lists
 * boxes or points.
 *
 * A JSON body may hold the parameters as members. One that is unknown or given twice is refused.
 */
#ifndef FORMATS_GRIDS_SAMPLE_INPUT_H
#define FORMATS_GRIDS_SAMPLE_INPUT_H

#include "formats/grids/sample_query.h"
#include "formats/text/parameters.h"

/* What every query takes, and that with what a single grid adds. */
extern const parameter_spec sample_parameters[], grid_parameters[];

typedef struct sample_limits {
    uint64_t json_points;   /* in a body or a reply that is JSON or a table */
    uint64_t binary_points; /* in an npy body */
    uint64_t json_values;   /* of a grid as JSON or a table: points times fields */
    uint64_t binary_bytes;  /* of a grid in any other format */
} sample_limits;

#define SAMPLE_DEFAULT_LIMITS ((sample_limits){100000, 10000000, 1000000, UINT64_C(16) << 30})

/* Where nobody else is kept waiting, only sizes that no disk holds are refused. */
#define SAMPLE_ANY_SIZE (UINT64_C(1) << 44)
#define SAMPLE_NO_LIMITS                                                                           \
    ((sample_limits){SAMPLE_ANY_SIZE, SAMPLE_ANY_SIZE, SAMPLE_ANY_SIZE, SAMPLE_ANY_SIZE})

typedef struct sample_input {
    const query_parameter *parameters;
    size_t parameter_count;
    const void *body; /* an npy body is not copied: it must outlive the query */
    size_t body_size;
    sample_limits limits;
    const punc_solution *solution; /* only a hierarchy needs it */
} sample_input;

/* On failure these leave nothing to release. */

/* One grid, from the parameters alone. The default format is JSON. */
bool sample_query_grid(const sample_input *input, sample_query *query, problem_report *problem);

/* Several grids for one file. The body is one of
 *   {"boxes": [{"name", "origin", "spacing", "shape", "centering"}, ...]}
 *   {"levels": {"count", "spacing", "shape", "centers": [[x, y, z], ...], "centering"}}
 *   {"hierarchy": {"count" or "horizon_cells", "spacing", "shape", "centers", ...}, "name"} */
bool sample_query_boxes(const sample_input *input, sample_query *query, problem_report *problem);

/* Sets the name to the first `length` bytes of `name`, if they are fit for a file. */
bool sample_query_set_name(sample_query *query, const char *name, size_t length,
                           problem_report *problem);

/* A list of points. The body is {"points": [[x, y, z], ...]}, an npy array or a table, and by
 * default the reply has the body's format. */
bool sample_query_points(const sample_input *input, sample_query *query, problem_report *problem);

#endif

/* What to sample, where, and in which format: read from a query string or a command line, and from
 * the body that lists boxes or points.
 *
 * Every query takes `fields`, `format`, `lapse`, `lapse_exponent`, `epsilon`, `tiny` and `throat`.
 * A single grid adds `origin`, `spacing`, `shape` and `centering`. A JSON body may hold the common
 * parameters as members. A parameter that is unknown or given twice is refused.
 */
#ifndef FORMATS_SAMPLE_QUERY_H
#define FORMATS_SAMPLE_QUERY_H

#include "formats/grid_box.h"
#include "formats/npy.h"

#include <stdint.h>

typedef struct query_parameter {
    const char *name;
    const char *value; /* NULL counts as "" */
} query_parameter;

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

/* clang-format off */
typedef enum sample_format {
    SAMPLE_JSON = 0, SAMPLE_NPY, SAMPLE_HDF5, SAMPLE_VTI, SAMPLE_CSV, SAMPLE_TSV, SAMPLE_TXT,
    SAMPLE_VTHB
} sample_format;
/* clang-format on */

static inline bool sample_format_is_table(sample_format format)
{
    return format == SAMPLE_CSV || format == SAMPLE_TSV || format == SAMPLE_TXT;
}

static inline bool sample_format_is_text(sample_format format)
{
    return format == SAMPLE_JSON || sample_format_is_table(format);
}

typedef struct sample_query {
    sample_format format;
    int field_count;
    punc_field fields[PUNC_FIELD_COUNT];
    punc_sampling sampling; /* the caller may set `threads` */
    double throat;          /* for punc_sampler_create_widened */
    uint64_t point_count;   /* in all */
    size_t box_count;       /* 0 for a list of points */
    grid_box *boxes;
    bool is_hierarchy; /* the boxes are those of grid_hierarchy.h */
    int ghost_zones;   /* the cells on each side of such a box that lie outside it */
    char name[64];     /* of a hierarchy's files for VTK */
    npy_points points;
    double *owned_points; /* what `points` looks at, if they came as text */
} sample_query;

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

/* A warning, as a string constant, if the fields leave out what this kind of data needs; or NULL.
 */
const char *sample_query_omission(const sample_query *query, const punc_solution *solution);

/* Accepts a zeroed struct. */
void sample_query_release(sample_query *query);

/* Whether a query may ask for a format of this name. */
bool sample_format_exists(const char *name);

/* Such as "application/x-hdf5" and "h5". */
const char *sample_format_media_type(sample_format format);
const char *sample_format_extension(sample_format format);

#endif

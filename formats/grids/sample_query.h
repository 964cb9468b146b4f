/* What to sample, where, and in which format. formats/grids/sample_input.h reads it. */
#ifndef FORMATS_GRIDS_SAMPLE_QUERY_H
#define FORMATS_GRIDS_SAMPLE_QUERY_H

#include "formats/grids/grid_box.h"
#include "formats/grids/npy.h"

#include <stdint.h>
#include <stdio.h>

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
    punc_maxwell maxwell;
    uint64_t point_count; /* in all */
    size_t box_count;     /* 0 for a list of points */
    grid_box *boxes;
    bool is_hierarchy; /* the boxes are those of grid_hierarchy.h */
    int ghost_zones;   /* the cells on each side of such a box that lie outside it */
    char name[64];     /* of a hierarchy's files for VTK */
    npy_points points;
    double *owned_points; /* what `points` looks at, if they came as text */
} sample_query;

/* A warning, as a string constant, if the fields leave out what this kind of data needs, or the
 * lapse does not suit it; or NULL. */
const char *sample_query_warning(const sample_query *query, const punc_solution *solution);

/* The values of maxwell_index, in the order of punc_maxwell's lower_index, and ended by NULL. */
extern const char *const sample_index_names[];

/* Prints `before`, a name, `between`, its value and `after` for each option that changes what the
 * fields mean, unless it has its default. `quote` goes around a value that is a word. */
typedef struct option_style {
    const char *before, *between, *quote, *after;
} option_style;
void sample_query_print_options(const sample_query *query, option_style style, FILE *stream);

/* Accepts a zeroed struct. */
void sample_query_release(sample_query *query);

/* In the order of sample_format, and ended by NULL. */
extern const char *const sample_format_names[];

/* Such as "application/x-hdf5" and "h5". */
const char *sample_format_media_type(sample_format format);
const char *sample_format_extension(sample_format format);

#endif

/* A window onto the values that a query asks for: some of its fields at a run of its points. */
#ifndef FORMATS_GRID_FILES_SAMPLE_WINDOW_H
#define FORMATS_GRID_FILES_SAMPLE_WINDOW_H

#include "formats/grids/sample_query.h"

typedef struct window_range {
    size_t box;
    int first_field, field_count;
    size_t first_point, point_count; /* x varies fastest */
} window_range;

typedef struct sample_window {
    const sample_query *query;
    punc_sampler *sampler;
    uint64_t non_finite; /* among all the values of the query */
    uint64_t non_finite_seen;
    window_range range;
    double *values;
    size_t capacity;
    size_t stride; /* from one field to the next; 0 packs them */
    double *coordinates;
} sample_window;

/* Checks the fields and the points, and counts the values that will not be finite. The window
 * holds up to `capacity` values. Release it even after a failure. */
bool sample_window_init(sample_window *window, const punc_solution *solution,
                        const sample_query *query, size_t capacity, problem_report *problem);
void sample_window_release(sample_window *window);

/* Samples a range that fits. No value may be sampled twice. */
bool sample_window_move(sample_window *window, window_range range, problem_report *problem);

/* The values of one of the window's fields, counted as in the query. */
static inline double *sample_window_field(const sample_window *window, int field)
{
    const size_t stride = window->stride ? window->stride : window->range.point_count;
    return window->values + (size_t)(field - window->range.first_field) * stride;
}

#endif

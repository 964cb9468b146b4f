/* What the writer of a file's frame is told. */
#ifndef FORMATS_GRID_FILES_FRAME_SUBJECT_H
#define FORMATS_GRID_FILES_FRAME_SUBJECT_H

#include "formats/grids/sample_query.h"

typedef struct frame_subject {
    const punc_solution *solution;
    const sample_query *query;
    uint64_t non_finite;
    const char *warning; /* needs no escaping in JSON; NULL if there is none */
    const char *scratch_directory;
} frame_subject;

/* The number of points in a box of the query, or in its list. */
static inline size_t frame_point_count(const sample_query *query, size_t box)
{
    const size_t *shape = query->box_count ? query->boxes[box].shape : NULL;
    return shape ? shape[0] * shape[1] * shape[2] : query->points.count;
}

/* If the field is one of a vector's three components, asked for in order, the first; or else -1. */
static inline int frame_vector_start(const sample_query *query, int field)
{
    for (int first = field; first >= 0 && first > field - 3; first--) {
        const punc_field *f = &query->fields[first];
        if ((*f == PUNC_EX || *f == PUNC_BX || *f == PUNC_AX || *f == PUNC_BETAX) &&
            first + 2 < query->field_count && f[1] == *f + 1 && f[2] == *f + 2) {
            return first;
        }
    }
    return -1;
}

/* How many values a field's array holds for each point. That is 1, except where a format joins
 * three components into a vector: then the first has all 3, and the other two arrays are empty. */
static inline int frame_array_width(const sample_query *query, int field)
{
    const int first = query->format == SAMPLE_VTHB ? frame_vector_start(query, field) : -1;
    return first < 0 ? 1 : first == field ? 3 : 0;
}

#endif

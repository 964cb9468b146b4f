/* NumPy's .npy format: lists of points in, arrays of doubles out. */
#ifndef FORMATS_GRIDS_NPY_H
#define FORMATS_GRIDS_NPY_H

#include "formats/text/problem.h"

#include <stdio.h>

/* A view of an N x 3 or 3 x N array, in whatever layout its writer chose. A 3 x 3 array has a
 * point in each row. */
typedef struct npy_points {
    const unsigned char *data;
    size_t count;
    size_t item_size; /* 4 or 8 */
    bool is_integer;
    bool big_endian;
    bool fortran_order;
} npy_points;

/* Whether the bytes start as an npy file does. */
bool npy_recognize(const void *bytes, size_t size);

/* Checks the header and the length. The view points into `bytes`. */
bool npy_parse_points(const void *bytes, size_t size, npy_points *points, problem_report *problem);

/* A view of this machine's own doubles, three for each point. */
npy_points npy_view_doubles(const double *coordinates, size_t count);

/* Converts `count` points, from the `first` on, to three doubles each. */
void npy_read_points(const npy_points *points, size_t first, size_t count, double *coordinates);

/* Writes the header of a C-ordered array of this machine's doubles, of rank 2 to 4. */
void npy_write_header(FILE *stream, int rank, const size_t *shape);

#endif

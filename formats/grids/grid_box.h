/* Uniform Cartesian grids. */
#ifndef FORMATS_GRIDS_GRID_BOX_H
#define FORMATS_GRIDS_GRID_BOX_H

#include "formats/text/problem.h"

#define GRID_MAX_BOXES 256
#define GRID_MAX_COORDINATE 1e100

typedef struct grid_box {
    char name[64];    /* its HDF5 group; "" for a single grid, whose datasets lie at the root */
    double origin[3]; /* the lower corner */
    double spacing[3];
    size_t shape[3];    /* points along x, y and z */
    bool cell_centered; /* if set, the first point is half a spacing above the origin */
    int level;          /* in a hierarchy */
} grid_box;

static inline double grid_coordinate(const grid_box *box, int axis, size_t index)
{
    return box->origin[axis] +
           ((double)index + (box->cell_centered ? 0.5 : 0)) * box->spacing[axis];
}

/* "vertex" and "cell", ended by NULL; and the one that a box has. */
extern const char *const grid_centerings[];
const char *grid_centering(const grid_box *box);

#endif

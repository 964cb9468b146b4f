/* Reads the JSON that describes uniform grids. */
#ifndef FORMATS_GRIDS_BOX_INPUT_H
#define FORMATS_GRIDS_BOX_INPUT_H

#include "formats/grids/grid_box.h"

#include <jansson.h>

/* Reads the members origin, spacing, shape and centering, and passes over any others. */
bool grid_read_box(const json_t *object, grid_box *box, problem_report *problem);

/* Reads the member "boxes" or "levels", and passes over any others. */
bool grid_read_boxes(const json_t *object, grid_box boxes[GRID_MAX_BOXES], size_t *count,
                     problem_report *problem);

#endif

/* The boxes of a refinement hierarchy.
 *
 * Level 0 is one box. Each further level halves the spacing, and has a box about each center that
 * reaches so deep. Every level has a cell corner at (0, 0, 0), and a box covers whole cells of the
 * level above. Boxes of a level that would overlap or touch become the one box around them. With
 * its ghost cells, each box lies NESTING_MARGIN coarse cells or more inside one box of the level
 * above.
 */
#ifndef FORMATS_GRIDS_GRID_HIERARCHY_H
#define FORMATS_GRIDS_GRID_HIERARCHY_H

#include "formats/grids/grid_box.h"

enum { HIERARCHY_MAX_LEVELS = 25, HIERARCHY_MAX_CENTERS = 10, NESTING_MARGIN = 2 };

typedef struct refined_center {
    double position[3];
    int level_count; /* level 0 among them */
    double reach;    /* of its boxes each way, in their own cells */
    double radius;   /* level 0 holds a ball this large about it */
} refined_center;

typedef struct hierarchy_plan {
    double spacing; /* of level 0 */
    double radius;  /* level 0 reaches at least this far each way from the middle of the centers */
    int ghost_zones;
    bool keep_ghosts; /* if not, there is room for them but the boxes leave them out */
    size_t center_count;
    refined_center centers[HIERARCHY_MAX_CENTERS];
} hierarchy_plan;

/* Gives the boxes level by level, from 0. */
bool grid_hierarchy_build(const hierarchy_plan *plan, grid_box boxes[GRID_MAX_BOXES], size_t *count,
                          problem_report *problem);

/* The cells of one of those boxes, less `ghosts` on each side, as indices on its level. */
typedef struct cell_range {
    int lower[3], upper[3]; /* both are in the box */
} cell_range;

cell_range grid_hierarchy_cells(const grid_box *box, int ghosts);

/* The same for boxes[index], but counted from the lower corner of level 0. */
cell_range grid_hierarchy_cells_from_corner(const grid_box *boxes, size_t index, int ghosts);

/* The index of the box that boxes[index] lies in, or -1 on level 0. */
int grid_hierarchy_parent(const grid_box *boxes, size_t index, int ghosts);

#endif

/* Built from the finest level up, so that each level can grow to hold the one below. */
#include "formats/grids/grid_hierarchy.h"

#include <math.h>
#include <stdio.h>

_Static_assert(GRID_MAX_BOXES >= HIERARCHY_MAX_LEVELS * HIERARCHY_MAX_CENTERS,
               "the boxes must fit");

#define MAX_INDEX 1e9 /* readers keep indices, and their differences, in 32 bits */

/* The faces of a box, in whole cells of its level from the origin. */
typedef struct extent {
    double low[3], high[3];
} extent;

typedef struct level_boxes {
    size_t count;
    extent boxes[2 * HIERARCHY_MAX_CENTERS];
} level_boxes;

static extent about(const double position[3], double spacing, double reach)
{
    extent box;
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] = position[axis] / spacing - reach;
        box.high[axis] = position[axis] / spacing + reach;
    }
    return box;
}

static extent parent_of(const extent *child, int ghost_zones)
{
    extent box;
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] = (child->low[axis] - ghost_zones) / 2 - NESTING_MARGIN;
        box.high[axis] = (child->high[axis] + ghost_zones) / 2 + NESTING_MARGIN;
    }
    return box;
}

static bool meet(const extent *a, const extent *b)
{
    bool all = true;
    for (int axis = 0; axis < 3; axis++) {
        all &= a->low[axis] <= b->high[axis] && b->low[axis] <= a->high[axis];
    }
    return all;
}

static void enclose(extent *box, const extent *other)
{
    for (int axis = 0; axis < 3; axis++) {
        box->low[axis] = fmin(box->low[axis], other->low[axis]);
        box->high[axis] = fmax(box->high[axis], other->high[axis]);
    }
}

/* Rounds the box out to even faces, and lets it swallow those that it meets, or all of them. */
static void add_box(level_boxes *level, extent box, bool swallow_all)
{
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] = 2 * floor(box.low[axis] / 2);
        box.high[axis] = 2 * ceil(box.high[axis] / 2);
    }
    for (size_t i = 0; i < level->count;) {
        if (swallow_all || meet(&box, &level->boxes[i])) {
            enclose(&box, &level->boxes[i]);
            level->boxes[i] = level->boxes[--level->count];
            i = 0; /* now that it is larger, it may meet one that it did not */
        } else {
            i++;
        }
    }
    level->boxes[level->count++] = box;
}

static extent domain(const hierarchy_plan *plan)
{
    extent spread = about(plan->centers[0].position, 1, 0);
    for (size_t n = 1; n < plan->center_count; n++) {
        const extent point = about(plan->centers[n].position, 1, 0);
        enclose(&spread, &point);
    }
    double middle[3];
    for (int axis = 0; axis < 3; axis++) {
        middle[axis] = (spread.low[axis] + spread.high[axis]) / 2;
    }
    return about(middle, plan->spacing, plan->radius / plan->spacing);
}

static void fill_level(const hierarchy_plan *plan, int level, const level_boxes *finer,
                       level_boxes *made)
{
    for (size_t i = 0; i < finer->count; i++) {
        add_box(made, parent_of(&finer->boxes[i], plan->ghost_zones), level == 0);
    }
    for (size_t n = 0; n < plan->center_count; n++) {
        const refined_center *center = &plan->centers[n];
        if (level < center->level_count) {
            const double reach = level ? center->reach : fmax(center->radius / plan->spacing, 1);
            add_box(made, about(center->position, ldexp(plan->spacing, -level), reach), level == 0);
        }
    }
    if (level == 0) {
        add_box(made, domain(plan), true);
    }
}

static bool make_box(const hierarchy_plan *plan, int level, size_t index, const extent *faces,
                     grid_box *box)
{
    const int ghosts = plan->keep_ghosts ? plan->ghost_zones : 0;
    *box = (grid_box){.cell_centered = true, .level = level};
    snprintf(box->name, sizeof box->name, "level_%d/box_%zu", level, index);
    for (int axis = 0; axis < 3; axis++) {
        const double low = faces->low[axis] - ghosts, high = faces->high[axis] + ghosts;
        if (!(low >= -MAX_INDEX && high <= MAX_INDEX && low < high)) {
            return false;
        }
        box->spacing[axis] = ldexp(plan->spacing, -level);
        box->origin[axis] = low * box->spacing[axis] + 0; /* never -0 */
        box->shape[axis] = (size_t)(high - low);
    }
    return true;
}

/* Readers also index the whole of level 0 in the cells of the finest level. */
static bool fits_indices(const extent *coarsest, int level_count)
{
    bool fits = true;
    for (int axis = 0; axis < 3; axis++) {
        fits &=
            ldexp(fmax(-coarsest->low[axis], coarsest->high[axis]), level_count - 1) <= MAX_INDEX;
    }
    return fits;
}

bool grid_hierarchy_build(const hierarchy_plan *plan, grid_box boxes[GRID_MAX_BOXES], size_t *count,
                          problem_report *problem)
{
    level_boxes levels[HIERARCHY_MAX_LEVELS + 1] = {0};
    int level_count = 0;
    for (int level = HIERARCHY_MAX_LEVELS - 1; level >= 0; level--) {
        fill_level(plan, level, &levels[level + 1], &levels[level]);
        level_count += levels[level].count > 0;
    }
    bool ok = fits_indices(levels[0].boxes, level_count);
    *count = 0;
    for (int level = 0; level < level_count; level++) {
        for (size_t i = 0; i < levels[level].count && ok; i++) {
            ok = make_box(plan, level, i, &levels[level].boxes[i], &boxes[(*count)++]);
        }
    }
    return ok || PROBLEM(problem, PROBLEM_TOO_LARGE, 0, NULL,
                         "the coarse box would end more than %g of the finest cells from the "
                         "origin; ask for fewer levels, a wider spacing or a smaller radius",
                         MAX_INDEX);
}

cell_range grid_hierarchy_cells(const grid_box *box, int ghosts)
{
    cell_range cells;
    for (int axis = 0; axis < 3; axis++) {
        const int first = (int)lround(box->origin[axis] / box->spacing[axis]);
        cells.lower[axis] = first + ghosts;
        cells.upper[axis] = first + (int)box->shape[axis] - 1 - ghosts;
    }
    return cells;
}

cell_range grid_hierarchy_cells_from_corner(const grid_box *boxes, size_t index, int ghosts)
{
    const cell_range domain = grid_hierarchy_cells(boxes, ghosts);
    cell_range cells = grid_hierarchy_cells(&boxes[index], ghosts);
    for (int axis = 0; axis < 3; axis++) {
        const int corner = domain.lower[axis] * (1 << boxes[index].level);
        cells.lower[axis] -= corner;
        cells.upper[axis] -= corner;
    }
    return cells;
}

int grid_hierarchy_parent(const grid_box *boxes, size_t index, int ghosts)
{
    const cell_range child = grid_hierarchy_cells(&boxes[index], ghosts);
    for (size_t other = 0; other < index; other++) {
        const cell_range cells = grid_hierarchy_cells(&boxes[other], ghosts);
        bool holds = boxes[other].level + 1 == boxes[index].level;
        for (int axis = 0; axis < 3; axis++) {
            const int corner = child.lower[axis] / 2;
            holds &= cells.lower[axis] <= corner && corner <= cells.upper[axis];
        }
        if (holds) {
            return (int)other;
        }
    }
    return -1;
}

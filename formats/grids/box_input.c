#include "formats/grids/box_input.h"

#include "formats/json/json_input.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_POINTS_PER_AXIS = 1000000000, MAX_LEVELS = 40 };

static bool is_count(double number, double most)
{
    return number >= 1 && number <= most && number == floor(number);
}

static bool read_one_or_three(const json_t *object, const char *key, const char *example,
                              double values[3], problem_report *problem)
{
    const json_t *value = json_object_get(object, key);
    values[0] = values[1] = values[2] = json_number_value(value);
    return json_is_number(value) || (input_require(object, key, example, problem) &&
                                     input_triple(value, key, values, problem));
}

/* All but the origin. */
static bool read_mesh(const json_t *object, grid_box *box, problem_report *problem)
{
    double shape[3];
    int centering = 0;
    if (!read_one_or_three(object, "spacing", "0.25", box->spacing, problem) ||
        !read_one_or_three(object, "shape", "65, or one number for each axis", shape, problem) ||
        !input_choice(object, "centering", grid_centerings, &centering, problem)) {
        return false;
    }
    box->cell_centered = centering;
    for (int axis = 0; axis < 3; axis++) {
        if (box->spacing[axis] <= 0) {
            return PROBLEM_IN_FIELD(problem, "spacing", "this must be positive, not %g",
                                    box->spacing[axis]);
        }
        if (!is_count(shape[axis], MAX_POINTS_PER_AXIS)) {
            const bool huge = shape[axis] > MAX_POINTS_PER_AXIS;
            return PROBLEM(problem, huge ? PROBLEM_TOO_LARGE : PROBLEM_INVALID, 0, "shape",
                           "this counts points, so give whole numbers from 1 to %d, not %g",
                           MAX_POINTS_PER_AXIS, shape[axis]);
        }
        box->shape[axis] = (size_t)shape[axis];
    }
    return true;
}

static bool check_extent(const grid_box *box, problem_report *problem)
{
    for (int axis = 0; axis < 3; axis++) {
        const bool starts_inside = fabs(box->origin[axis]) <= GRID_MAX_COORDINATE;
        if (!starts_inside ||
            grid_coordinate(box, axis, box->shape[axis] - 1) > GRID_MAX_COORDINATE) {
            return PROBLEM_IN_FIELD(problem, starts_inside ? "spacing" : "origin",
                                    "the grid reaches beyond %g; keep it inside",
                                    GRID_MAX_COORDINATE);
        }
    }
    return true;
}

bool grid_read_box(const json_t *object, grid_box *box, problem_report *problem)
{
    return read_one_or_three(object, "origin", "-8, -8, -8 for the lower corner", box->origin,
                             problem) &&
           read_mesh(object, box, problem) && check_extent(box, problem);
}

/* ---- A list of boxes ---- */

static bool read_name(const json_t *object, grid_box *boxes, size_t index, problem_report *problem)
{
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    char numbered[sizeof boxes->name];
    snprintf(numbered, sizeof numbered, "box_%zu", index);
    const char *name = numbered;
    if (!input_string(object, "name", &name, problem)) {
        return false;
    }
    const size_t length = strspn(name, allowed);
    if (length == 0 || name[length] || length >= sizeof boxes->name) {
        return PROBLEM_IN_FIELD(problem, "name", "use 1 to %zu letters, digits, _ and -",
                                sizeof boxes->name - 1);
    }
    for (size_t other = 0; other < index; other++) {
        if (strcmp(boxes[other].name, name) == 0) {
            return PROBLEM_IN_FIELD(problem, "name", "box %zu is also called \"%s\"; rename one",
                                    other, name);
        }
    }
    memcpy(boxes[index].name, name, length + 1);
    return true;
}

static bool check_box_count(size_t count, const char *field, problem_report *problem)
{
    return (count >= 1 && count <= GRID_MAX_BOXES) ||
           PROBLEM(problem, count ? PROBLEM_TOO_LARGE : PROBLEM_INVALID, 0, field,
                   "this gives %zu boxes; give a list that makes 1 to %d", count, GRID_MAX_BOXES);
}

static bool read_list(const json_t *list, grid_box *boxes, size_t *count, problem_report *problem)
{
    static const char *const keys[] = {"name", "origin", "spacing", "shape", "centering", NULL};
    *count = json_array_size(list);
    if (!check_box_count(*count, "boxes", problem)) {
        return false;
    }
    for (size_t i = 0; i < *count; i++) {
        const json_t *object = json_array_get(list, i);
        if (!input_object(object, keys, problem) || !read_name(object, boxes, i, problem) ||
            !grid_read_box(object, &boxes[i], problem)) {
            return problem_in_element(problem, "boxes", i);
        }
    }
    return true;
}

/* ---- Nested levels ---- */

/* A box about `center`, moved a little so that its corner lies on the mesh of the level above, as
 * mesh refinement needs. Every mesh has a vertex at (0, 0, 0). */
static grid_box refined_box(const grid_box *coarsest, int level, const double center[3])
{
    grid_box box = *coarsest;
    for (int axis = 0; axis < 3; axis++) {
        const double spacing = box.spacing[axis] = ldexp(coarsest->spacing[axis], -level);
        const double cells = (double)box.shape[axis] - !box.cell_centered;
        const double corner = center[axis] - cells * spacing / 2;
        const double step = level ? 2 * spacing : spacing;
        box.origin[axis] = box.shape[axis] > 1 ? step * round(corner / step) : corner;
    }
    return box;
}

static bool read_levels(const json_t *object, grid_box *boxes, size_t *count,
                        problem_report *problem)
{
    static const char *const keys[] = {"count", "spacing", "shape", "centers", "centering", NULL};
    grid_box coarsest = {.name = ""};
    double levels = 0;
    if (!input_object(object, keys, problem) || !input_number(object, "count", &levels, problem) ||
        !read_mesh(object, &coarsest, problem) ||
        !input_require(object, "centers", "[[5, 0, 0], [-5, 0, 0]]", problem)) {
        return false;
    }
    if (!is_count(levels, MAX_LEVELS)) {
        return PROBLEM_IN_FIELD(problem, "count", "give the number of levels, from 1 to %d",
                                MAX_LEVELS);
    }
    const json_t *centers = json_object_get(object, "centers");
    const size_t center_count = json_array_size(centers);
    *count = center_count * (size_t)levels;
    if (!check_box_count(*count, "centers", problem)) {
        return false;
    }
    for (size_t i = 0; i < *count; i++) {
        const size_t n = i % center_count;
        const int level = (int)(i / center_count);
        double center[3];
        if (!input_triple(json_array_get(centers, n), NULL, center, problem)) {
            return problem_in_element(problem, "centers", n);
        }
        boxes[i] = refined_box(&coarsest, level, center);
        snprintf(boxes[i].name, sizeof boxes[i].name, "level_%d/box_%zu", level, n);
        if (!check_extent(&boxes[i], problem)) {
            return false;
        }
    }
    return true;
}

bool grid_read_boxes(const json_t *object, grid_box boxes[GRID_MAX_BOXES], size_t *count,
                     problem_report *problem)
{
    const json_t *list = json_object_get(object, "boxes");
    const json_t *levels = json_object_get(object, "levels");
    if (!list == !levels) {
        return PROBLEM_IN_FIELD(problem, "boxes",
                                "give either a list of boxes, or \"levels\", or \"hierarchy\"");
    }
    if (list) {
        return read_list(list, boxes, count, problem);
    }
    const bool ok = read_levels(levels, boxes, count, problem);
    if (!ok) {
        problem_nest(problem, "levels");
    }
    return ok;
}

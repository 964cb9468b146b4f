#include "formats/grid_files/sample_window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 1 << 15 }; /* the most coordinates on each axis that one call takes */

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static uint64_t count_non_finite(const double *values, size_t count)
{
    uint64_t found = 0;
    for (size_t i = 0; i < count; i++) {
        found += !isfinite(values[i]);
    }
    return found;
}

static void point_at_fields(const sample_window *window, size_t offset,
                            double *arrays[PUNC_FIELD_COUNT])
{
    for (int f = 0; f < window->range.field_count; f++) {
        arrays[f] = sample_window_field(window, window->range.first_field + f) + offset;
    }
}

/* Samples the first `count` points in window->coordinates, to `offset` in the window. */
static bool sample_points(sample_window *window, size_t offset, size_t count,
                          problem_report *problem)
{
    double *arrays[PUNC_FIELD_COUNT];
    point_at_fields(window, offset, arrays);
    punc_error error;
    const punc_status status =
        punc_sample_points(window->sampler, count, window->coordinates, window->range.field_count,
                           window->query->fields + window->range.first_field, arrays, &error);
    return problem_check(status, &error, problem);
}

static bool fill_from_list(sample_window *window, problem_report *problem)
{
    const window_range *range = &window->range;
    for (size_t done = 0; done < range->point_count; done += BATCH) {
        const size_t count = least(BATCH, range->point_count - done);
        npy_read_points(&window->query->points, range->first_point + done, count,
                        window->coordinates);
        if (!sample_points(window, done, count, problem)) {
            return false;
        }
    }
    return true;
}

/* The largest block of at most `most` points that runs on from point `first` without a gap: whole
 * planes, whole rows, or part of a row. Returns its number of points. */
static size_t choose_block(const grid_box *box, size_t first, size_t most, size_t start[3],
                           size_t counts[3])
{
    bool whole = true; /* along every faster axis */
    for (int axis = 0; axis < 3; axis++) {
        const size_t length = box->shape[axis];
        start[axis] = first % length;
        first /= length;
        counts[axis] = whole ? least(least(length - start[axis], most), BATCH) : 1;
        whole = whole && counts[axis] == length;
        most /= counts[axis];
    }
    return counts[0] * counts[1] * counts[2];
}

static bool fill_from_box(sample_window *window, problem_report *problem)
{
    const window_range *range = &window->range;
    const grid_box *box = &window->query->boxes[range->box];
    double *const axes[3] = {window->coordinates, window->coordinates + BATCH,
                             window->coordinates + 2 * BATCH};
    for (size_t done = 0; done < range->point_count;) {
        size_t start[3], counts[3];
        double *arrays[PUNC_FIELD_COUNT];
        point_at_fields(window, done, arrays);
        done +=
            choose_block(box, range->first_point + done, range->point_count - done, start, counts);
        for (int axis = 0; axis < 3; axis++) {
            for (size_t i = 0; i < counts[axis]; i++) {
                axes[axis][i] = grid_coordinate(box, axis, start[axis] + i);
            }
        }
        punc_error error;
        const punc_status status = punc_sample_block(
            window->sampler, counts[0], axes[0], counts[1], axes[1], counts[2], axes[2],
            range->field_count, window->query->fields + range->first_field, arrays, &error);
        if (!problem_check(status, &error, problem)) {
            return false;
        }
    }
    return true;
}

static uint64_t non_finite_in_window(const sample_window *window)
{
    const window_range *range = &window->range;
    uint64_t found = 0;
    for (int f = 0; f < range->field_count; f++) {
        found += count_non_finite(sample_window_field(window, range->first_field + f),
                                  range->point_count);
    }
    return found;
}

bool sample_window_move(sample_window *window, window_range range, problem_report *problem)
{
    window->range = range;
    if (!(window->query->box_count ? fill_from_box : fill_from_list)(window, problem)) {
        return false;
    }
    window->non_finite_seen += non_finite_in_window(window);
    return window->non_finite_seen <= window->non_finite ||
           PROBLEM_IN_FIELD(problem, NULL,
                            "a value away from the punctures is not finite; set epsilon, or choose "
                            "a milder lapse_exponent or a coarser grid");
}

/* ---- Counting in advance. Only the points at or beside a puncture need to be tried. ---- */

static bool try_coordinates(sample_window *window, size_t count, problem_report *problem)
{
    window->range = (window_range){.field_count = window->query->field_count, .point_count = count};
    if (count > 0 && !sample_points(window, 0, count, problem)) {
        return false;
    }
    window->non_finite += non_finite_in_window(window);
    return true;
}

static bool is_at_hole(const punc_solved_hole *hole, const double point[3])
{
    const double *at = hole->position;
    return fabs(point[0] - at[0]) + fabs(point[1] - at[1]) + fabs(point[2] - at[2]) <=
           1e-9 * hole->bare_mass;
}

static bool is_at_puncture(const punc_summary *summary, const double point[3])
{
    bool found = false;
    for (int n = 0; n < summary->hole_count; n++) {
        found |= is_at_hole(&summary->holes[n], point);
    }
    return found;
}

static bool try_list(sample_window *window, const punc_summary *summary, problem_report *problem)
{
    const npy_points *points = &window->query->points;
    const size_t batch = least(BATCH, window->capacity / (size_t)window->query->field_count);
    for (size_t first = 0; first < points->count; first += batch) {
        const size_t count = least(batch, points->count - first);
        npy_read_points(points, first, count, window->coordinates);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const double *point = window->coordinates + 3 * i;
            if (!(fabs(point[0]) <= GRID_MAX_COORDINATE && fabs(point[1]) <= GRID_MAX_COORDINATE &&
                  fabs(point[2]) <= GRID_MAX_COORDINATE)) {
                problem_set(problem, PROBLEM_INVALID, 0, NULL,
                            "give finite coordinates within %g of 0", GRID_MAX_COORDINATE);
                return problem_in_element(problem, "points", first + i);
            }
            if (is_at_puncture(summary, point)) {
                memmove(window->coordinates + 3 * kept++, point, 3 * sizeof *point);
            }
        }
        if (!try_coordinates(window, kept, problem)) {
            return false;
        }
    }
    return true;
}

static bool try_box(sample_window *window, const punc_summary *summary, const grid_box *box,
                    problem_report *problem)
{
    for (int n = 0; n < summary->hole_count; n++) {
        const double *at = summary->holes[n].position;
        double *nearest = window->coordinates;
        bool inside = true;
        for (int axis = 0; axis < 3 && inside; axis++) {
            const double index =
                round((at[axis] - grid_coordinate(box, axis, 0)) / box->spacing[axis]);
            inside = index >= 0 && index < (double)box->shape[axis];
            nearest[axis] = grid_coordinate(box, axis, inside ? (size_t)index : 0);
        }
        if (inside && is_at_hole(&summary->holes[n], nearest) &&
            !try_coordinates(window, 1, problem)) {
            return false;
        }
    }
    return true;
}

bool sample_window_init(sample_window *window, const punc_solution *solution,
                        const sample_query *query, size_t capacity, problem_report *problem)
{
    *window = (sample_window){.query = query, .capacity = capacity};
    punc_error error;
    if (punc_solution_check_fields(solution, query->field_count, query->fields, &error) ||
        punc_sampler_create_widened(solution, &query->sampling, query->throat, &window->sampler,
                                    &error) ||
        punc_sampler_set_maxwell(window->sampler, &query->maxwell, &error)) {
        problem_from_error(problem, &error);
        return false;
    }
    window->values = malloc(capacity * sizeof(double));
    window->coordinates = malloc(3 * BATCH * sizeof(double));
    if (!window->values || !window->coordinates) {
        return problem_out_of_memory(problem);
    }
    const punc_summary *summary = punc_solution_summary(solution);
    bool ok = try_list(window, summary, problem);
    for (size_t b = 0; ok && b < query->box_count; b++) {
        ok = try_box(window, summary, &query->boxes[b], problem);
    }
    window->range = (window_range){0};
    return ok;
}

void sample_window_release(sample_window *window)
{
    punc_sampler_free(window->sampler);
    free(window->values);
    free(window->coordinates);
}

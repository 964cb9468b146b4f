#include "formats/tracks/track.h"

#include "formats/json/json_input.h"
#include "formats/tracks/track_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* As fractions of how far a hole has ranged, which is less than twice the separation. */
#define SAME_HOLE 0.25
#define SAME_RUN 0.1

typedef struct track_part {
    size_t index;
    track_series holes[2];
} track_part;

typedef struct joined_hole {
    track_series series; /* its time rises */
    double range;        /* the farthest it has been from its first point */
} joined_hole;

/* ---- Looking up a time ---- */

/* The first point that is not before `time`, or the count. */
static size_t first_from(const track_series *series, double time)
{
    size_t low = 0, high = series->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (series->points[middle].time < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Interpolates a series that is not empty, and stays at its ends beyond them. */
static track_point point_at(const track_series *series, double time)
{
    const size_t next = first_from(series, time);
    if (next == 0 || next == series->count) {
        return series->points[next ? next - 1 : 0];
    }
    const track_point *a = &series->points[next - 1], *b = a + 1;
    const double weight = (b->time - time) / (b->time - a->time);
    track_point between = {.time = time};
    for (int axis = 0; axis < 3; axis++) {
        between.position[axis] = weight * a->position[axis] + (1 - weight) * b->position[axis];
    }
    return between;
}

static double distance_from(const joined_hole *hole, const track_point *point)
{
    const track_point there = point_at(&hole->series, point->time);
    return track_distance(&there, point);
}

/* ---- Joining ---- */

static joined_hole *hole_near(joined_hole holes[2], const track_point *point)
{
    if (holes[0].series.count == 0) {
        return holes;
    }
    const double bound =
        holes[1].series.count ? distance_from(&holes[1], point) : SAME_HOLE * holes[0].range;
    return distance_from(&holes[0], point) <= bound ? &holes[0] : &holes[1];
}

/* A restart takes up where the run was. A file that starts the run again must stay with it. */
static bool check_same_run(const joined_hole *hole, const track_series *file,
                           problem_report *problem)
{
    const track_series *known = &hole->series;
    if (known->count == 0) {
        return true;
    }
    const double end = known->points[known->count - 1].time;
    const size_t compared = file->points->time > known->points->time ? 1 : file->count;
    for (size_t i = 0; i < compared && file->points[i].time <= end; i++) {
        if (distance_from(hole, &file->points[i]) > SAME_RUN * hole->range) {
            return PROBLEM(problem, PROBLEM_INVALID, 0, NULL,
                           "at t = %.6g this puts a hole far from where another file does; give "
                           "the files of one run",
                           file->points[i].time);
        }
    }
    return true;
}

/* Cuts the hole's series back to before the point, and adds that. */
static bool extend(joined_hole *hole, const track_point *point, problem_report *problem)
{
    track_series *series = &hole->series;
    while (series->count && series->points[series->count - 1].time >= point->time) {
        series->count--;
    }
    if (!track_series_append(series, point, problem)) {
        return false;
    }
    hole->range = fmax(hole->range, track_distance(series->points, point));
    return true;
}

/* Files of single holes may have been put end to end, so each restart finds its hole anew. */
static bool join_series(joined_hole holes[2], const track_series *file, joined_hole *fixed,
                        problem_report *problem)
{
    joined_hole *hole = fixed ? fixed : hole_near(holes, file->points);
    bool ok = check_same_run(hole, file, problem);
    for (size_t i = 0; i < file->count && ok; i++) {
        const track_point *point = &file->points[i];
        if (!fixed && i && point->time < point[-1].time) {
            hole = hole_near(holes, point);
        }
        ok = extend(hole, point, problem);
    }
    return ok;
}

static bool join_part(joined_hole holes[2], const track_part *part, problem_report *problem)
{
    if (part->holes[1].count == 0) {
        return join_series(holes, &part->holes[0], NULL, problem);
    }
    return join_series(holes, &part->holes[0], &holes[0], problem) &&
           join_series(holes, &part->holes[1], &holes[1], problem);
}

/* Whether the series has a point at `time`, or one on each side with no gap between them. */
static bool covers(const track_series *series, double time)
{
    const size_t next = first_from(series, time);
    if (next == series->count || next == 0) {
        return next < series->count && series->points->time == time;
    }
    const track_point *after = &series->points[next];
    const double earlier = next > 1 ? after[-1].time - after[-2].time : INFINITY;
    const double later = next + 1 < series->count ? after[1].time - after->time : INFINITY;
    return after->time == time || after->time - after[-1].time < 2.5 * fmin(earlier, later);
}

static bool pair_up(const joined_hole holes[2], track_rows *track, problem_report *problem)
{
    const track_series *first = &holes[0].series, *second = &holes[1].series;
    if (first->count == 0 || second->count == 0) {
        return PROBLEM_IN_FIELD(problem, "track",
                                "this follows only one hole; add the file of the other");
    }
    track->rows = malloc(first->count * sizeof(double[7]));
    if (!track->rows) {
        return problem_out_of_memory(problem);
    }
    for (const track_point *point = first->points; point < first->points + first->count; point++) {
        if (covers(second, point->time)) {
            const track_point other = point_at(second, point->time);
            double *row = track->rows + 7 * track->count++;
            row[0] = point->time;
            memcpy(row + 1, point->position, sizeof point->position);
            memcpy(row + 4, other.position, sizeof other.position);
        }
    }
    return true;
}

/* ---- Files ---- */

static int by_start(const void *left, const void *right)
{
    const track_part *a = left, *b = right;
    const double start = a->holes->points->time, other = b->holes->points->time;
    return start != other ? (start > other) - (start < other)
                          : (a->index > b->index) - (a->index < b->index);
}

static bool in_file(const track_source *file, problem_report *problem)
{
    problem_relocate(problem, problem->line, file->name);
    return false;
}

static bool check_size(const track_source *files, size_t count, problem_report *problem)
{
    if (count == 0 || count > TRACK_MAX_FILES) {
        return PROBLEM(problem, count ? PROBLEM_TOO_LARGE : PROBLEM_INVALID, 0, "tracks",
                       "give a list of 1 to %d files", TRACK_MAX_FILES);
    }
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size += files[i].size;
    }
    return size <= TRACK_MAX_BYTES ||
           PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "track",
                   "the limit is %d MiB; the first five orbits are enough", TRACK_MAX_BYTES >> 20);
}

static bool read_parts(const track_source *files, track_part *parts, size_t count,
                       joined_hole holes[2], problem_report *problem)
{
    size_t rows_left = TRACK_MAX_ROWS;
    for (size_t i = 0; i < count; i++) {
        parts[i].index = i;
        if (!track_file_read(files[i].bytes, files[i].size, &rows_left, parts[i].holes, problem)) {
            return in_file(&files[i], problem);
        }
    }
    qsort(parts, count, sizeof *parts, by_start);
    for (size_t i = 0; i < count; i++) {
        if (!join_part(holes, &parts[i], problem)) {
            return in_file(&files[parts[i].index], problem);
        }
    }
    return true;
}

bool track_read(const track_source *files, size_t file_count, track_rows *track,
                problem_report *problem)
{
    *track = (track_rows){0};
    if (!check_size(files, file_count, problem)) {
        return false;
    }
    track_part *parts = calloc(file_count, sizeof *parts);
    if (!parts) {
        return problem_out_of_memory(problem);
    }
    joined_hole holes[2] = {0};
    const bool ok =
        read_parts(files, parts, file_count, holes, problem) && pair_up(holes, track, problem);
    for (int n = 0; n < 2; n++) {
        for (size_t i = 0; i < file_count; i++) {
            free(parts[i].holes[n].points);
        }
        free(holes[n].series.points);
    }
    free(parts);
    return ok;
}

/* ---- The body of a call ---- */

bool track_body_is_json(const void *bytes, size_t size)
{
    static const char passed_over[] = " \t\r\n\xEF\xBB\xBF\xFE\xFF"; /* and NUL, for UTF-16 */
    const char *text = bytes;
    size_t at = 0;
    while (at < size && memchr(passed_over, text[at], sizeof passed_over)) {
        at++;
    }
    return at < size && text[at] == '{';
}

typedef char element_name[32];

static bool read_list(const json_t *list, track_rows *track, problem_report *problem)
{
    const size_t size = json_array_size(list);
    const size_t count = size > TRACK_MAX_FILES ? TRACK_MAX_FILES + 1 : size;
    track_source *files = calloc(count + 1, sizeof *files);
    element_name *names = calloc(count + 1, sizeof *names);
    bool ok = (files && names) || problem_out_of_memory(problem);
    for (size_t i = 0; i < count && ok; i++) {
        const json_t *text = json_array_get(list, i);
        snprintf(names[i], sizeof *names, "tracks[%zu]", i);
        files[i] = (track_source){names[i], json_string_value(text), json_string_length(text)};
        ok = json_is_string(text) ||
             PROBLEM_IN_FIELD(problem, names[i], "give the text of a file, as a string");
    }
    ok = ok && track_read(files, count, track, problem);
    free(files);
    free(names);
    return ok;
}

bool track_read_body(const void *bytes, size_t size, track_rows *track, problem_report *problem)
{
    static const char *const keys[] = {"tracks", NULL};
    if (!track_body_is_json(bytes, size)) {
        return track_read(&(track_source){"track", bytes, size}, 1, track, problem);
    }
    *track = (track_rows){0};
    json_t *object = input_load(bytes, size, problem);
    const bool ok = object && input_object(object, keys, problem) &&
                    read_list(json_object_get(object, "tracks"), track, problem);
    json_decref(object);
    return ok;
}

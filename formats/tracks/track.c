#include "formats/tracks/track.h"

#include "formats/json/json_input.h"
#include "formats/tracks/track_join.h"
#include "formats/tracks/track_variables.h"
#include "formats/tracks/track_wild.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- Files ---- */

static bool make_room(track_files *files, problem_report *problem)
{
    if (files->count < files->capacity) {
        return true;
    }
    const size_t capacity = files->capacity ? 2 * files->capacity : 4;
    track_part *parts = realloc(files->parts, capacity * sizeof *parts);
    files->parts = parts ? parts : files->parts;
    char **names = (char **)realloc((void *)files->names, capacity * sizeof *names);
    files->names = names ? names : files->names;
    files->capacity = parts && names ? capacity : files->capacity;
    return (parts && names) || problem_out_of_memory(problem);
}

/* Of a path that is too long for a message, the end tells the most. */
static track_part *add_part(track_files *files, const char *name, problem_report *problem)
{
    const size_t length = strlen(name), room = sizeof problem->field - sizeof "...";
    char *kept = NULL;
    if (!make_room(files, problem)) {
        return NULL;
    }
    const bool cut = length > room;
    if (asprintf(&kept, "%s%s", cut ? "..." : "", cut ? name + length - room : name) < 0) {
        problem_out_of_memory(problem);
        return NULL;
    }
    files->names[files->count] = kept;
    files->parts[files->count] = (track_part){.file = (unsigned)files->count};
    return &files->parts[files->count++];
}

static bool in_file(const track_files *files, const track_part *part, problem_report *problem)
{
    problem_relocate(problem, problem->line, files->names[part->file]);
    return false;
}

static bool refuse_count(size_t count, problem_report *problem)
{
    return PROBLEM(problem, count ? PROBLEM_TOO_LARGE : PROBLEM_INVALID, 0, "tracks",
                   "give a list of 1 to %d files; the first five orbits are enough",
                   TRACK_MAX_FILES);
}

bool track_files_add(track_files *files, const char *name, const void *bytes, size_t size,
                     problem_report *problem)
{
    if (files->count == TRACK_MAX_FILES) {
        return refuse_count(files->count, problem);
    }
    track_part *part = add_part(files, name, problem);
    size_t rows_left = TRACK_MAX_ROWS - files->rows;
    const bool ok = part && (track_file_read(bytes, size, &rows_left, part, problem) ||
                             in_file(files, part, problem));
    files->rows = TRACK_MAX_ROWS - rows_left;
    return ok;
}

void track_files_release(track_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->parts[i].holes[0].points);
        free(files->parts[i].holes[1].points);
        free(files->names[i]);
    }
    free(files->parts);
    free((void *)files->names);
}

/* ---- Wild rows ---- */

static bool refuse_wild(const track_wild_row *row, problem_report *problem)
{
    return PROBLEM(problem, PROBLEM_INVALID, row->line, row->file,
                   "this row, near t = %.6g, is far from those around it; mend or remove it",
                   row->time);
}

/* The first row always counts, as it shows which binary this is. */
static bool list_wild_rows(const track_files *files, const track_series *series, track_rows *track,
                           problem_report *problem)
{
    for (size_t i = 0; i < series->count; i++) {
        const track_point *point = &series->points[i];
        if (!point->wild) {
            continue;
        }
        track_wild_row row = {.time = point->time, .line = point->line};
        snprintf(row.file, sizeof row.file, "%s", files->names[point->file]);
        if (i == 0) {
            return refuse_wild(&row, problem);
        }
        if (track->wild_count < TRACK_MAX_WILD_ROWS) {
            track->wild[track->wild_count++] = row;
        } else if (!track->unlisted.line || row.time < track->unlisted.time) {
            track->unlisted = row;
        }
    }
    return true;
}

bool track_check_fit(const track_rows *track, const punc_eccentricity *measured,
                     problem_report *problem)
{
    for (const track_wild_row *row = track->wild; row < track->wild + track->wild_count; row++) {
        if (row->time >= measured->from && row->time <= measured->to) {
            return refuse_wild(row, problem);
        }
    }
    return !track->unlisted.line || track->unlisted.time > measured->to ||
           refuse_wild(&track->unlisted, problem);
}

/* ---- Joining ---- */

static int by_start(const void *left, const void *right)
{
    const track_part *a = left, *b = right;
    const double start = a->holes->count ? a->holes->points->time : INFINITY;
    const double other = b->holes->count ? b->holes->points->time : INFINITY;
    return start != other ? (start > other) - (start < other)
                          : (a->file > b->file) - (a->file < b->file);
}

static bool join_parts(track_files *files, joined_hole holes[2], problem_report *problem)
{
    qsort(files->parts, files->count, sizeof *files->parts, by_start);
    if (files->parts->holes->count == 0) {
        return PROBLEM(problem, PROBLEM_MALFORMED, 0, files->names[0], TRACK_NO_ROWS);
    }
    track_part *whole = add_part(files, "the files of pt_loc", problem);
    if (!whole || !track_variables_combine(files->parts, files->count - 1, whole, problem)) {
        return false;
    }
    qsort(files->parts, files->count, sizeof *files->parts, by_start);
    for (const track_part *part = files->parts; part < files->parts + files->count; part++) {
        if (part->holes->count && !part->variable.given && !track_join(holes, part, problem)) {
            return in_file(files, part, problem);
        }
    }
    return true;
}

/* The lesser of two, as one may come from a wild row. */
static double first_separation(const joined_hole holes[2])
{
    const track_series *one = &holes[0].series, *other = &holes[1].series;
    return fmin(track_distance(one->points, other->points),
                track_distance(one->points + (one->count > 1), other->points + (other->count > 1)));
}

static bool make_rows(const track_files *files, joined_hole holes[2], track_rows *track,
                      problem_report *problem)
{
    if (holes[0].series.count == 0 || holes[1].series.count == 0) {
        return PROBLEM_IN_FIELD(problem, "track",
                                "this follows only one hole; add the file of the other");
    }
    const double separation = first_separation(holes);
    for (int n = 0; n < 2; n++) {
        track_mark_wild_positions(&holes[n].series, separation);
        if (!list_wild_rows(files, &holes[n].series, track, problem)) {
            return false;
        }
    }
    track->rows = malloc(holes[0].series.count * sizeof(double[7]));
    track->count = track->rows ? track_pair_up(holes, track->rows) : 0;
    return track->rows || problem_out_of_memory(problem);
}

bool track_files_join(track_files *files, track_rows *track, problem_report *problem)
{
    *track = (track_rows){0};
    if (files->count == 0) {
        return refuse_count(0, problem);
    }
    joined_hole holes[2] = {0};
    const bool ok = join_parts(files, holes, problem) && make_rows(files, holes, track, problem);
    free(holes[0].series.points);
    free(holes[1].series.points);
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

static bool add_list(track_files *files, const void *bytes, size_t size, problem_report *problem)
{
    static const char *const keys[] = {"tracks", NULL};
    json_t *object = input_load(bytes, size, problem);
    bool ok = object && input_object(object, keys, problem);
    const json_t *list = json_object_get(object, "tracks");
    const size_t count = json_array_size(list);
    ok = ok && (count <= TRACK_MAX_FILES || refuse_count(count, problem));
    for (size_t i = 0; i < count && ok; i++) {
        const json_t *text = json_array_get(list, i);
        char name[32];
        snprintf(name, sizeof name, "tracks[%zu]", i);
        ok = json_is_string(text)
                 ? track_files_add(files, name, json_string_value(text), json_string_length(text),
                                   problem)
                 : PROBLEM_IN_FIELD(problem, name, "give the text of a file, as a string");
    }
    json_decref(object);
    return ok;
}

bool track_read_body(const void *bytes, size_t size, track_rows *track, problem_report *problem)
{
    *track = (track_rows){0};
    if (size > TRACK_MAX_BYTES) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "track",
                       "the limit is %d MiB; the first five orbits are enough",
                       TRACK_MAX_BYTES >> 20);
    }
    track_files files = {0};
    const bool ok = (track_body_is_json(bytes, size)
                         ? add_list(&files, bytes, size, problem)
                         : track_files_add(&files, "track", bytes, size, problem)) &&
                    track_files_join(&files, track, problem);
    track_files_release(&files);
    return ok;
}

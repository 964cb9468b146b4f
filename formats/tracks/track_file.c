#include "formats/tracks/track_file.h"

#include "formats/text/text_decode.h"
#include "formats/tracks/track_wild.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct track_reader {
    table_reader table;
    track_columns columns;
    size_t width;    /* of the last row, until words come between */
    bool unfinished; /* the text lacks its last line ending */
    bool doubtful;   /* some rows had eight columns and no header */
    bool foreign;    /* it has words that are neither comments nor a header */
    track_part *part;
    track_series *holes; /* the part's */
} track_reader;

static bool read_cell(track_reader *reader, const table_line *row, size_t column, double *number,
                      problem_report *problem)
{
    const char *cell = column <= row->count ? row->cells[column - 1] : "";
    if (table_is_not_finite(cell, strlen(cell))) {
        *number = NAN;
        return true;
    }
    return table_number(&reader->table, row, column - 1, NULL, number, problem);
}

static bool read_point(track_reader *reader, const table_line *row, const track_slot *slot,
                       track_point *point, problem_report *problem)
{
    double moved = 0;
    bool ok = read_cell(reader, row, reader->columns.time, &point->time, problem) &&
              (!slot->time || read_cell(reader, row, slot->time, &moved, problem));
    point->line = row->line;
    point->file = reader->part->file;
    point->time = moved > 0 ? moved : point->time;
    for (int axis = 0; axis < 3 && ok && slot->position[axis]; axis++) {
        ok = read_cell(reader, row, slot->position[axis], &point->position[axis], problem);
    }
    return ok;
}

/* A number cut off in the middle, as 1.5 from 1.5e-21, still reads as one. */
static bool jumps(const track_series *series, const track_point *point)
{
    if (series->count < 2) {
        return false;
    }
    const track_point *last = &series->points[series->count - 1];
    return track_distance(last, point) > 2 * track_distance(last - 1, last);
}

static bool is_finite(const track_point *point)
{
    return isfinite(point->time + point->position[0] + point->position[1] + point->position[2]);
}

static bool keep_variable(track_reader *reader, const table_line *row, problem_report *problem)
{
    const track_variable before = reader->part->variable, now = reader->columns.variable;
    reader->part->variable = now;
    return reader->holes[0].count == 0 ||
           (before.given == now.given && before.slot == now.slot && before.axis == now.axis) ||
           PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                   "another variable starts here; give each variable's file as Carpet wrote it");
}

static bool read_row(track_reader *reader, const table_line *row, bool may_be_cut,
                     problem_report *problem)
{
    if (reader->width && row->count != reader->width) {
        return PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                       "this row has %zu columns, and the one before it %zu; mend or remove it",
                       row->count, reader->width);
    }
    if (!track_columns_settle(&reader->columns, row, problem) ||
        !keep_variable(reader, row, problem)) {
        return false;
    }
    reader->width = row->count;
    reader->doubtful |= reader->columns.doubtful;
    track_point points[2] = {0};
    bool usable = true;
    const int count = reader->columns.slot_count > 1 ? 2 : 1;
    for (int n = 0; n < count; n++) {
        if (!read_point(reader, row, &reader->columns.slots[n], &points[n], problem)) {
            return false;
        }
        usable &= (is_finite(&points[n]) || (n && reader->columns.doubtful)) &&
                  !(may_be_cut && jumps(&reader->holes[n], &points[n]));
    }
    for (int n = 0; n < count && usable; n++) {
        if (is_finite(&points[n]) && !track_series_append(&reader->holes[n], &points[n], problem)) {
            return false;
        }
    }
    return true;
}

static bool is_data(const table_line *row)
{
    return !row->comment &&
           (table_is_number(row->cells[0]) || 2 * table_count_numbers(row) > row->count);
}

static bool read_rows(track_reader *reader, size_t *rows_left, problem_report *problem)
{
    table_line row;
    while (table_next(&reader->table, &row, problem)) {
        if (!is_data(&row)) {
            track_columns_read_header(&reader->columns, &row, reader->table.delimiter);
            reader->width = 0;
            reader->foreign |= !row.comment && !reader->columns.slot_count;
            continue;
        }
        if (*rows_left == 0) {
            return PROBLEM(problem, PROBLEM_TOO_LARGE, row.line, NULL,
                           "the track has too many rows; 50 for each orbit are enough");
        }
        --*rows_left;
        const bool last =
            !*reader->table.at && (reader->holes[0].count || reader->columns.slot_count);
        const bool may_be_cut = last && reader->unfinished;
        if ((last && row.count < reader->width) ||
            (may_be_cut && row.count < reader->columns.width)) {
            break;
        }
        if (!read_row(reader, &row, may_be_cut, problem) &&
            !(may_be_cut && problem->kind == PROBLEM_INVALID)) {
            return false;
        }
    }
    return !reader->table.failed && (reader->holes[0].count > 0 || !reader->foreign ||
                                     PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL, TRACK_NO_ROWS));
}

/* ---- What only the whole file shows ---- */

/* A velocity or a shift stays below 1, and lies along the motion. The other hole is on the far side
 * of the centre, and moves the opposite way. */
static bool is_other_hole(const track_series *hole, const track_series *other)
{
    const track_point origin = {0};
    size_t far = 0;
    for (size_t i = 0; i < other->count; i++) {
        far += track_distance(&origin, &other->points[i]) > 1;
    }
    double opposed = 0, moved = 0, along = 0, size = 0;
    for (size_t i = 1; i < hole->count && i < other->count; i++) {
        const track_point *a = &hole->points[i], *b = &other->points[i];
        for (int axis = 0; axis < 3; axis++) {
            const double step = a->position[axis] - a[-1].position[axis];
            opposed -= step * (b->position[axis] - b[-1].position[axis]);
            along += step * b->position[axis];
        }
        moved += track_distance(a - 1, a) * track_distance(b - 1, b);
        size += track_distance(a - 1, a) * track_distance(&origin, b);
    }
    return 2 * far > other->count || (opposed > 0.7 * moved && fabs(along) < 0.7 * size);
}

/* A restart goes back now and then. A table that was sorted the wrong way always does. */
static bool check_direction(const track_series *series, problem_report *problem)
{
    const track_point *first_fall = NULL;
    size_t rises = 0, falls = 0;
    for (size_t i = 1; i < series->count; i++) {
        const track_point *point = &series->points[i];
        rises += point->time > point[-1].time;
        if (point->time < point[-1].time && falls++ == 0) {
            first_fall = point;
        }
    }
    return falls <= rises + 1 ||
           PROBLEM(problem, PROBLEM_INVALID, first_fall->line, NULL,
                   "time runs backwards, from %.6g to %.6g; sort the rows so that it rises",
                   first_fall[-1].time, first_fall->time);
}

static bool review(track_reader *reader, problem_report *problem)
{
    track_series *holes = reader->holes;
    if (reader->doubtful && !is_other_hole(&holes[0], &holes[1])) {
        holes[1].count = 0;
    }
    track_mark_wild_times(&holes[0]);
    track_mark_wild_times(&holes[1]);
    return check_direction(&holes[0], problem);
}

bool track_file_read(const void *bytes, size_t size, size_t *rows_left, track_part *part,
                     problem_report *problem)
{
    char *text = text_decode(bytes, size, NULL, problem);
    if (!text) {
        return false;
    }
    track_reader reader = {
        .unfinished = *text && text[strlen(text) - 1] != '\n', .part = part, .holes = part->holes};
    reader.table = table_begin(text);
    const bool ok = read_rows(&reader, rows_left, problem) && review(&reader, problem);
    free(text);
    return ok;
}

#include "formats/tracks/track_file.h"

#include "formats/text/text_decode.h"
#include "formats/tracks/track_columns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct track_reader {
    table_reader table;
    track_columns columns;
    size_t width;    /* of the last row, until words come between */
    bool unfinished; /* the text lacks its last line ending */
    track_series *holes;
} track_reader;

bool track_series_append(track_series *series, const track_point *point, problem_report *problem)
{
    if (series->count == series->capacity) {
        const size_t capacity = series->capacity ? 2 * series->capacity : 16;
        track_point *grown = realloc(series->points, capacity * sizeof *grown);
        if (!grown) {
            return problem_out_of_memory(problem);
        }
        series->points = grown;
        series->capacity = capacity;
    }
    series->points[series->count++] = *point;
    return true;
}

double track_distance(const track_point *a, const track_point *b)
{
    const double *p = a->position, *q = b->position;
    return hypot(hypot(p[0] - q[0], p[1] - q[1]), p[2] - q[2]);
}

static bool read_cell(track_reader *reader, const table_line *row, size_t column, double *number,
                      problem_report *problem)
{
    const char *cell = column <= row->count ? row->cells[column - 1] : "";
    cell += *cell == '-' || *cell == '+';
    if (strcasecmp(cell, "nan") == 0 || strcasecmp(cell, "inf") == 0) {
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
    point->time = moved > 0 ? moved : point->time;
    for (int axis = 0; axis < 3 && ok; axis++) {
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

static bool read_row(track_reader *reader, const table_line *row, bool may_be_cut,
                     problem_report *problem)
{
    if (reader->width && row->count != reader->width) {
        return PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                       "this row has %zu columns, and the one before it %zu; mend or remove it",
                       row->count, reader->width);
    }
    if (!track_columns_settle(&reader->columns, row, problem)) {
        return false;
    }
    reader->width = row->count;
    track_point points[2] = {0};
    bool usable = true;
    const int count = reader->columns.slot_count > 1 ? 2 : 1;
    for (int n = 0; n < count; n++) {
        const double *at = points[n].position;
        if (!read_point(reader, row, &reader->columns.slots[n], &points[n], problem)) {
            return false;
        }
        usable &= isfinite(points[n].time + at[0] + at[1] + at[2]) &&
                  !(may_be_cut && jumps(&reader->holes[n], &points[n]));
    }
    for (int n = 0; n < count && usable; n++) {
        if (!track_series_append(&reader->holes[n], &points[n], problem)) {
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
            continue;
        }
        if (*rows_left == 0) {
            return PROBLEM(problem, PROBLEM_TOO_LARGE, row.line, NULL,
                           "the track has too many rows; 50 for each orbit are enough");
        }
        --*rows_left;
        const bool last = !*reader->table.at && reader->holes[0].count > 0;
        const bool may_be_cut = last && reader->unfinished;
        if (last && row.count < reader->width) {
            break;
        }
        if (!read_row(reader, &row, may_be_cut, problem) &&
            !(may_be_cut && problem->kind == PROBLEM_INVALID)) {
            return false;
        }
    }
    return !reader->table.failed &&
           (reader->holes[0].count > 0 ||
            PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                    "no row of finite numbers is here; give rows of t x0 y0 z0 x1 y1 z1"));
}

bool track_file_read(const void *bytes, size_t size, size_t *rows_left, track_series holes[2],
                     problem_report *problem)
{
    char *text = text_decode(bytes, size, NULL, problem);
    if (!text) {
        return false;
    }
    track_reader reader = {.unfinished = *text && text[strlen(text) - 1] != '\n', .holes = holes};
    reader.table = table_begin(text);
    const bool ok = read_rows(&reader, rows_left, problem);
    free(text);
    return ok;
}

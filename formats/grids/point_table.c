#include "formats/grids/point_table.h"

#include "formats/text/table.h"
#include "formats/text/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define REMEDY "give each point a row of x, y and z"

typedef struct point_columns {
    bool named;
    bool may_be_prose; /* the names come from a comment, or from words parted by blanks */
    size_t count, of_axis[3];
    int strange_header; /* the line of a header that names other coordinates, or 0 */
} point_columns;

static int axis_of_name(const char *name)
{
    /* clang-format off */
    static const char *const names[] = {
        "x", "y", "z",  "x1", "x2", "x3",  "position_x", "position_y", "position_z",
        "points:0", "points:1", "points:2" /* ParaView's */, NULL};
    /* clang-format on */
    const int index = text_index(name, names);
    return index < 0 ? -1 : index % 3;
}

/* Takes the columns from a row that names each axis once, and notes one that names others. */
static void read_header(const table_line *row, char delimiter, point_columns *columns)
{
    static const char *const curvilinear[] = {"theta", "phi", "rho", "\u03B8", "\u03C6", NULL};
    point_columns found = {.named = true, .may_be_prose = row->comment || delimiter == ' '};
    int times[3] = {0};
    bool curved = false;
    for (size_t i = 0; i < row->count; i++) {
        const table_name name = table_name_of(row->cells[i]);
        if (!*name.text && delimiter == ' ') {
            continue; /* a # or a unit that stands alone */
        }
        const int axis = axis_of_name(name.text);
        if (axis >= 0) {
            times[axis]++;
            found.of_axis[axis] = found.count;
        }
        curved |= text_index(name.text, curvilinear) >= 0;
        found.count++;
    }
    if (times[0] == 1 && times[1] == 1 && times[2] == 1) {
        *columns = found;
    } else if (found.count == 3 && (curved || times[0] + times[1] + times[2] == 2 ||
                                    (delimiter != ' ' && !row->comment))) {
        columns->strange_header = row->line;
    }
}

/* Between blanks, a row that is too short does not show which cell it lacks. */
static bool check_row(const table_line *row, char delimiter, const point_columns *columns,
                      problem_report *problem)
{
    if (!columns->named && columns->strange_header) {
        return PROBLEM(problem, PROBLEM_INVALID, columns->strange_header, "points",
                       "the columns must be Cartesian coordinates; name them x, y and z");
    }
    if (row->count == columns->count ||
        (row->count < columns->count && columns->named && delimiter != ' ')) {
        return true;
    }
    return PROBLEM(problem, PROBLEM_INVALID, row->line, "points",
                   "this row has %zu column%s, and not %zu; " REMEDY
                   ", or a header that names them. If curl sent this, use --data-binary @FILE",
                   row->count, row->count == 1 ? "" : "s", columns->count);
}

static bool make_room(point_table *points, uint64_t max_points, problem_report *problem)
{
    const size_t count = points->count;
    if (count == max_points) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "points",
                       "there are more than the limit of %" PRIu64 "; send them in parts, or use "
                       "npy both ways",
                       max_points);
    }
    if (count & (count - 1)) {
        return true; /* the array doubles at each power of two */
    }
    double *grown = realloc(points->coordinates, (count ? 2 * count : 1) * sizeof(double[3]));
    points->coordinates = grown ? grown : points->coordinates;
    return grown || problem_out_of_memory(problem);
}

/* Columns that are lined up with tabs have empty cells between them. */
static void drop_empty_cells(table_line *row)
{
    size_t kept = 0;
    for (size_t i = 0; i < row->count; i++) {
        row->cells[kept] = row->cells[i];
        kept += *row->cells[i] != '\0';
    }
    row->count = kept;
}

/* What a program or a spreadsheet writes in place of a number that it does not have. */
static bool is_missing_number(const char *cell)
{
    static const char *const words[] = {"nan", "inf", "infinity", "na", "null", "none", NULL};
    return *cell == '#' || text_index(table_name_of(cell + (*cell == '+')).text, words) >= 0;
}

/* A row that is partly numbers is a point with a mistake in it, and must not pass for a title. */
static bool is_first_point(const table_line *row, const point_columns *columns)
{
    const size_t numbers = table_count_numbers(row);
    const char *x = columns->of_axis[0] < row->count ? row->cells[columns->of_axis[0]] : "";
    return !row->comment && (2 * numbers > row->count || table_is_number(row->cells[0]) ||
                             is_missing_number(x) || (columns->named && numbers > 0));
}

bool point_table_read(char *text, uint64_t max_points, point_table *points, problem_report *problem)
{
    table_reader reader = table_begin(text);
    const point_columns unnamed = {.count = 3, .of_axis = {0, 1, 2}};
    point_columns columns = unnamed;
    table_line row;
    *points = (point_table){.delimiter = reader.delimiter};
    while (table_next(&reader, &row, problem)) {
        if (reader.delimiter == '\t' && columns.count == 3 && table_count_numbers(&row) == 3) {
            drop_empty_cells(&row);
        }
        if (points->count == 0 && !is_first_point(&row, &columns)) {
            read_header(&row, reader.delimiter, &columns);
            continue;
        }
        if (row.comment) {
            continue;
        }
        if (points->count == 0 && columns.may_be_prose && row.count != columns.count) {
            columns = unnamed;
        }
        if (!check_row(&row, reader.delimiter, &columns, problem) ||
            !make_room(points, max_points, problem)) {
            return false;
        }
        double *point = points->coordinates + 3 * points->count++;
        for (int axis = 0; axis < 3; axis++) {
            if (!table_number(&reader, &row, columns.of_axis[axis], "points", &point[axis],
                              problem)) {
                return false;
            }
        }
    }
    return !reader.failed &&
           (points->count > 0 || PROBLEM(problem, PROBLEM_MALFORMED, 0, "points",
                                         "no row of numbers is here; " REMEDY
                                         ", or send an npy array or {\"points\": [[x, y, z]]}"));
}

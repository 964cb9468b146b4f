#include "formats/tracks/track_columns.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CARPET_TIME = 9, CARPET_COLUMNS = 12, HORIZON_COLUMNS = 40 };

/* ---- Headers ---- */

/* Reads "x", "x1", "x_1", "pt_loc_x[1]", "bh1_x", "centroid_x" or GR-Athena++'s "t_x", and likewise
 * for y, z and t, which is axis 3. */
static bool read_coordinate(const char *name, int *axis, int *slot)
{
    static const char axes[] = "xyzt";
    static const char *const prefixes[] = {"pt_loc_", "centroid_", "t_"};
    int hole = 0;
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        const size_t length = strlen(prefixes[i]);
        name += strncmp(name, prefixes[i], length) == 0 && islower((unsigned char)name[length])
                    ? length
                    : 0;
    }
    if (strncmp(name, "bh", 2) == 0 && isdigit((unsigned char)name[2]) && name[3] == '_') {
        hole = name[2] - '0';
        name += 4;
    }
    const char *letter = *name ? strchr(axes, *name) : NULL;
    if (!letter) {
        return false;
    }
    name += 1 + (name[1] == '_' || name[1] == '[');
    *axis = (int)(letter - axes);
    *slot = isdigit((unsigned char)*name) ? *name++ - '0' : hole;
    return !*name || strcmp(name, "]") == 0;
}

static void read_name(const char *name, size_t column, track_columns *found)
{
    int axis = 0, slot = 0;
    const char *thorn_end = strstr(name, "::");
    name = thorn_end ? thorn_end + 2 : name;
    if (strcmp(name, "t") == 0 || strcmp(name, "time") == 0 || strcmp(name, "t/m") == 0 ||
        strcmp(name, "cctk_time") == 0) {
        found->time = column;
    } else if (read_coordinate(name, &axis, &slot)) {
        size_t *place = axis < 3 ? &found->slots[slot].position[axis] : &found->slots[slot].time;
        if (*place) {
            found->slot_count = -1; /* a name that comes twice tells nothing */
        }
        *place = column;
    }
}

/* Cactus and AthenaK number their names, as in "2:time". */
static size_t numbered_column(const char *name, const char **rest)
{
    char *end = NULL;
    const unsigned long number = isdigit((unsigned char)*name) ? strtoul(name, &end, 10) : 0;
    *rest = number && *end == ':' ? end + 1 : name;
    return *rest != name && number <= TABLE_MAX_COLUMNS ? number : 0;
}

/* A spreadsheet moves a column with its name, and the number in that name is then wrong. */
static bool is_reordered(const table_line *row)
{
    size_t highest = 0;
    for (size_t i = 0; i < row->count; i++) {
        const table_name cell = table_name_of(row->cells[i]);
        const char *name = NULL;
        const size_t number = numbered_column(cell.text, &name);
        if (number && number < highest) {
            return true;
        }
        highest = number ? number : highest;
    }
    return false;
}

static bool is_complete(const track_slot *slot)
{
    return slot->position[0] && slot->position[1] && slot->position[2];
}

/* AHFinderDirect names each column on a line of its own: "# column  3 = centroid_x". */
static void read_legend(const char *legend, track_columns *columns)
{
    char *end = NULL;
    const unsigned long number = strtoul(legend, &end, 10);
    const table_name name = table_name_of(end + strspn(end, " ="));
    if (number == 1) {
        *columns = (track_columns){0};
    }
    if (number && number <= TABLE_MAX_COLUMNS) {
        read_name(name.text, number, columns);
        columns->slot_count = columns->time && is_complete(columns->slots);
    }
}

/* Carpet heads a variable's file with its name: "# pt_loc_x[0] (pt_loc_x[0])". */
static bool read_title(char *title, track_columns *columns)
{
    track_variable variable = {.given = true};
    char *end = strstr(title, " (");
    if (!end || strncmp(title, "pt_loc_", 7) != 0) {
        return false;
    }
    *end = '\0';
    if (read_coordinate(title, &variable.axis, &variable.slot)) {
        *columns = (track_columns){.variable = variable};
    }
    return true;
}

/* A comment that is a sentence, whatever parts the table's cells. */
static bool read_sentence(const table_line *row, track_columns *columns)
{
    char line[80] = "";
    for (size_t i = 0, used = 0; i < row->count && used < sizeof line; i++) {
        used +=
            (size_t)snprintf(line + used, sizeof line - used, "%s%s", i ? " " : "", row->cells[i]);
    }
    char *text = line + strspn(line, "# ");
    if (strncmp(text, "column ", 7) == 0 && strchr(text, '=')) {
        read_legend(text + 7, columns);
        return true;
    }
    return read_title(text, columns);
}

void track_columns_read_header(track_columns *columns, const table_line *row, char delimiter)
{
    if (*row->cells[0] == '#' && read_sentence(row, columns)) {
        return;
    }
    track_columns found = {0};
    size_t place = 0;
    const bool reordered = is_reordered(row);
    bool numbered = false, prose = false, carpet_format = false;
    for (size_t i = 0; i < row->count; i++) {
        const table_name cell = table_name_of(row->cells[i]);
        const char *name = NULL;
        const size_t number = numbered_column(cell.text, &name);
        place += *cell.text || delimiter != ' ' || !strchr("#([", *row->cells[i]);
        numbered |= number > 0;
        prose |= !number && strchr(name, ':') && !strstr(name, "::");
        carpet_format |= number && strcmp(name, "data") == 0;
        read_name(name, number && !reordered ? number : place, &found);
    }
    if (carpet_format) { /* its x, y and z are those of a grid point */
        *columns = (track_columns){.time = found.time, .variable = columns->variable};
        return;
    }
    if (found.slot_count < 0 || (prose && !numbered)) {
        return;
    }
    for (int slot = 0; slot < TRACK_SLOTS; slot++) {
        if (is_complete(&found.slots[slot])) {
            found.slots[found.slot_count++] = found.slots[slot];
        }
    }
    found.time = found.time || !numbered ? found.time : columns->time;
    if (found.time && found.slot_count) {
        found.width = numbered ? 0 : place;
        *columns = found;
    }
}

/* ---- Rows ---- */

static track_slot slot_from(size_t first, size_t stride)
{
    return (track_slot){.position = {first, first + stride, first + 2 * stride}};
}

static track_columns columns_of_width(size_t width)
{
    track_columns columns = {0};
    if (width == 4 || width == 7) {
        columns = (track_columns){
            .time = 1, .slot_count = (int)width / 3, .slots = {slot_from(2, 1), slot_from(5, 1)}};
    } else if (width == 8 || width == 11 || width == HORIZON_COLUMNS) {
        columns = (track_columns){.time = 2,
                                  .slot_count = 1 + (width == 8),
                                  .slots = {slot_from(3, 1), slot_from(6, 1)},
                                  .doubtful = width == 8};
    } else if (width == 2 + 4 * TRACK_SLOTS || width == CARPET_COLUMNS + 4 * TRACK_SLOTS) {
        const size_t before = width - (size_t)4 * TRACK_SLOTS;
        columns = (track_columns){.time = before == 2 ? 2 : CARPET_TIME, .slot_count = TRACK_SLOTS};
        for (size_t slot = 0; slot < TRACK_SLOTS; slot++) {
            columns.slots[slot] = slot_from(before + TRACK_SLOTS + 1 + slot, TRACK_SLOTS);
            columns.slots[slot].time = before + 1 + slot;
        }
    }
    return columns;
}

static bool is_in_use(const track_slot *slot, const table_line *row)
{
    bool used = false;
    for (int axis = 0; axis < 3; axis++) {
        const size_t column = slot->position[axis];
        const char *cell = column <= row->count ? row->cells[column - 1] : "";
        used |= strcspn(cell, "123456789") < strcspn(cell, "eEdD");
    }
    return used;
}

/* PunctureTracker always writes ten slots, with zeros in those that track nothing. */
static bool choose_slots(track_columns *columns, const table_line *row, problem_report *problem)
{
    track_columns used = *columns;
    used.slot_count = 0;
    for (int slot = 0; slot < columns->slot_count; slot++) {
        if (is_in_use(&columns->slots[slot], row)) {
            used.slots[used.slot_count++] = columns->slots[slot];
        }
    }
    if (used.slot_count > 2) {
        return PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                       "this tracks %d objects; keep the columns of the two holes",
                       used.slot_count);
    }
    *columns = used.slot_count == 2 ? used : *columns;
    columns->slot_count = 2;
    return true;
}

/* A variable's value is in the last column. */
static bool settle_variable(track_columns *columns, const table_line *row, problem_report *problem)
{
    columns->time = columns->time ? columns->time : row->count > CARPET_TIME ? CARPET_TIME : 2;
    columns->slot_count = 1;
    columns->slots[0].position[0] = columns->time + (columns->time == CARPET_TIME ? 4 : 1);
    return row->count == columns->slots[0].position[0] ||
           PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                   "this row has %zu columns, and not %zu; mend or remove it", row->count,
                   columns->slots[0].position[0]);
}

bool track_columns_settle(track_columns *columns, const table_line *row, problem_report *problem)
{
    if (columns->variable.given) {
        return settle_variable(columns, row, problem);
    }
    if (!columns->slot_count || (columns->width && columns->width != row->count)) {
        const track_columns guessed = columns_of_width(row->count);
        if (!guessed.slot_count) {
            return PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                           "this row has %zu column%s; give t x0 y0 z0 x1 y1 z1, a header with "
                           "those names, or a tracker's own file with its header",
                           row->count, row->count == 1 ? "" : "s");
        }
        *columns = guessed;
    }
    columns->width = row->count;
    return columns->slot_count <= 2 || choose_slots(columns, row, problem);
}

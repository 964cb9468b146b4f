#include "formats/requests/sweep_columns.h"

#include "formats/parameter_files/recognize.h"
#include "formats/requests/json_orbit.h"
#include "formats/requests/json_request.h"
#include "formats/text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLE_ROWS = 50, SURVEYED_BYTES = 1 << 16 };

static void cut_suffixes(sweep_column *column)
{
    char *name = column->member.text;
    for (size_t end = strlen(name), was = 0; end != was && end > 2; end = strlen(name)) {
        size_t digits = was = end;
        while (digits > 0 && isdigit((unsigned char)name[digits - 1])) {
            digits--;
        }
        if (column->axis < 0 && name[end - 2] == '_' && strchr("xyz", name[end - 1])) {
            column->axis = name[end - 1] - 'x';
            name[end - 2] = '\0';
        } else if (column->hole < 0 && digits > 0 && digits < end && end - digits <= 3) {
            column->hole = (int)strtol(name + digits, NULL, 10);
            name[digits - (name[digits - 1] == '_')] = '\0';
        }
    }
}

static sweep_column column_of(const char *cell)
{
    sweep_column column = {table_name_of(cell), table_name_of(cell), .hole = -1, .axis = -1};
    cut_suffixes(&column);
    char *name = column.member.text;
    column.parent = column.hole >= 0                       ? "punctures"
                    : text_index(name, orbit_members) >= 0 ? "orbit"
                                                           : NULL;
    for (const char *const *parent = request_members; *parent && !column.parent; parent++) {
        const size_t length = strlen(*parent);
        if (strncmp(name, *parent, length) == 0 && name[length] && strchr("._", name[length]) &&
            strcmp(*parent, "punctures") != 0) {
            column.parent = *parent;
            memmove(name, name + length + 1, strlen(name + length));
        }
    }
    const size_t outer = strlen("outer");
    if (column.hole < 0 && (!column.parent || strcmp(column.parent, "orbit") == 0) &&
        strncmp(name, "outer", outer) == 0 && name[outer] && strchr("._", name[outer])) {
        column.parent = "orbit.outer";
        memmove(name, name + outer + 1, strlen(name + outer));
    }
    return column;
}

static bool is_known(const sweep_column *column)
{
    const char *name = column->member.text;
    return column->parent || (text_index(name, request_members) >= 0 &&
                              strcmp(name, "punctures") != 0 && strcmp(name, "orbit") != 0);
}

/* A sweep needs masses. Without them a table is still claimed, to be told what its columns are. */
static bool is_header(const table_line *row, char delimiter)
{
    static const char *const masses[] = {
        "bare_mass", "target_mass", "target_horizon_mass", "puncture_mass", "horizon_mass",
        "mass",      NULL};
    static const char *const others[] = {"label", "separation", NULL};
    bool telling = false;
    for (size_t i = 0; i < row->count; i++) {
        const sweep_column column = column_of(row->cells[i]);
        if (strchr(row->cells[i], '=') ||
            (row->comment && *column.title.text && !is_known(&column))) {
            return false;
        }
        telling |= column.parent && text_index(column.member.text, masses) >= 0 &&
                   (delimiter != ' ' || row->count > 1 || strchr(column.title.text, '_'));
        telling |= delimiter != ' ' && row->count > 1 && text_index(column.title.text, others) >= 0;
    }
    return telling;
}

static bool find_header(table_reader *reader, table_line *row, problem_report *problem)
{
    for (int i = 0; i < MAX_TITLE_ROWS && table_next(reader, row, problem); i++) {
        if (is_header(row, reader->delimiter)) {
            return true;
        }
    }
    return !reader->failed &&
           PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                   "this is neither {\"jobs\": [...]} nor a table with a header such as "
                   "label,target_mass_0,target_mass_1,separation; to send a file with curl, use "
                   "--data-binary @FILE");
}

bool sweep_recognize(const char *text)
{
    char *start = text[strspn(text, " \t\n")] == '{' ? NULL : strndup(text, SURVEYED_BYTES);
    if (!start) {
        return false;
    }
    table_reader reader = table_begin(start);
    table_line row;
    problem_report problem;
    dialect code;
    /* A parameter file may have a comment that reads as a header, such as "# bare mass 1". */
    const bool found =
        find_header(&reader, &row, &problem) && !(row.comment && recognize_code(text, &code));
    free(start);
    return found;
}

/* Whether a sweep's table has the column to report what was found, and not what was asked. */
static bool is_result(const sweep_column *column)
{
    static const char *const of_holes[] = {"puncture_mass",
                                           "horizon_mass",
                                           "horizon_dimensionless_spin",
                                           "irreducible_mass",
                                           "horizon_radius",
                                           "horizon_spin",
                                           NULL};
    if (column->hole >= 0) {
        return text_index(column->member.text, of_holes) >= 0;
    }
    return !is_known(column) || (column->parent && strstr(column->parent, "orbit"));
}

static void rename_member(sweep_column *column, const char *from, const char *to)
{
    if (column->hole >= 0 && strcmp(column->member.text, from) == 0) {
        snprintf(column->member.text, sizeof column->member.text, "%s", to);
    }
}

sweep_column sweep_column_by_horizon(const sweep_column *column)
{
    sweep_column changed = *column;
    const char *name = column->member.text;
    if (column->hole >= 0 &&
        (strcmp(name, "bare_mass") == 0 || strcmp(name, "horizon_mass") == 0)) {
        changed.ignored = strcmp(name, "bare_mass") == 0;
        rename_member(&changed, "horizon_mass", "target_horizon_mass");
    }
    return changed;
}

static bool refuse_column(const sweep_column *column, int line, problem_report *problem)
{
    const char *nearest = text_nearest(column->title.text, orbit_members);
    nearest = nearest ? nearest : text_nearest(column->title.text, request_members);
    return PROBLEM(problem, PROBLEM_INVALID, line, column->title.text,
                   "this column is not known; %s%s%sA hole's columns end in its number, as in "
                   "target_mass_0 and spin_z_1. Call a column \"notes\" to have it passed over",
                   nearest ? "did you mean " : "", nearest ? nearest : "", nearest ? "? " : "");
}

static bool is_same(const sweep_column *a, const sweep_column *b)
{
    return a->hole == b->hole && a->axis == b->axis &&
           strcmp(a->member.text, b->member.text) == 0 &&
           strcmp(a->parent ? a->parent : "", b->parent ? b->parent : "") == 0;
}

static bool check_column(sweep_header *header, size_t index, int line, problem_report *problem)
{
    static const char *const asides[] = {"index",  "note",    "notes",       "comment", "comments",
                                         "remark", "remarks", "description", NULL};
    sweep_column *column = &header->columns[index];
    column->ignored = text_index(column->title.text, asides) >= 0 ||
                      (index == 0 && !*column->title.text) || /* a data frame's index */
                      (header->of_results && is_result(column));
    if (column->ignored || !*column->title.text) {
        return true;
    }
    rename_member(column, "puncture_mass", "target_mass");
    rename_member(column, "horizon_mass", "target_horizon_mass");
    for (size_t i = 0; i < index; i++) {
        if (!header->columns[i].ignored && is_same(column, &header->columns[i])) {
            return PROBLEM(problem, PROBLEM_INVALID, line, column->title.text,
                           "column %zu gives this too; keep the one that you mean", i + 1);
        }
    }
    if (column->hole >= PUNC_MAX_HOLES) {
        return PROBLEM(problem, PROBLEM_INVALID, line, column->title.text,
                       "the holes are numbered from 0 to %d", PUNC_MAX_HOLES - 1);
    }
    return is_known(column) || refuse_column(column, line, problem);
}

bool sweep_read_header(table_reader *reader, sweep_header *header, problem_report *problem)
{
    table_line row;
    if (!find_header(reader, &row, problem)) {
        return false;
    }
    header->count = 0;
    header->of_results = false;
    for (size_t i = 0; i < row.count; i++) {
        const sweep_column column = column_of(row.cells[i]);
        header->of_results |= strcmp(column.title.text, "solution") == 0;
        if (*column.title.text || reader->delimiter != ' ') { /* not a # or a unit alone */
            header->columns[header->count++] = column;
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < header->count; i++) {
        ok = check_column(header, i, row.line, problem);
    }
    return ok;
}

#include "formats/requests/sweep_table.h"

#include "formats/requests/request_input.h"
#include "formats/requests/sweep_columns.h"
#include "formats/text/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct sweep {
    table_reader reader;
    sweep_header header;
    table_line row;
    problem_report *problem;
} sweep;

static bool is_label(const sweep_column *column)
{
    return !column->parent && strcmp(column->member.text, "label") == 0;
}

/* A sweep's own table puts an apostrophe before what a spreadsheet would run as a formula. */
static json_t *label_of(const char *cell)
{
    return json_string(cell + (cell[0] == '\'' && cell[1] && strchr("=+-@", cell[1])));
}

/* A cell that starts with a letter is a word, such as the name of a method, and else a number. */
static bool read_cell(sweep *s, size_t index, json_t **value)
{
    static const char *const sums[] = {"total", "totals", "subtotal", "grand_total", "sum", NULL};
    static const char *const truths[] = {"false", "true", NULL};
    const sweep_column *column = &s->header.columns[index];
    const char *cell = s->row.cells[index];
    double number = 0;
    if (is_label(column) && text_index(table_name_of(cell).text, sums) >= 0) {
        return PROBLEM(s->problem, PROBLEM_INVALID, s->row.line, column->title.text,
                       "\"%.20s\" marks a row of sums, and not a request; remove the row, or give "
                       "it another label",
                       cell);
    }
    if (is_label(column)) {
        *value = label_of(cell);
    } else if (text_index(table_name_of(cell).text, truths) >= 0) {
        *value = json_boolean(text_index(table_name_of(cell).text, truths));
    } else if (isalpha((unsigned char)*cell) && column->axis < 0) {
        *value = json_string(table_name_of(cell).text);
        *value = *value ? *value : json_string("?"); /* cut short within a character */
    } else if (table_number(&s->reader, &s->row, index, column->title.text, &number, s->problem)) {
        *value = json_real(number);
    } else {
        return false;
    }
    return *value || problem_out_of_memory(s->problem);
}

/* Gives an object the member `fresh` unless it has one of that type, and returns the member. */
static json_t *member_or(json_t *object, const char *key, json_t *fresh)
{
    json_t *member = json_object_get(object, key);
    if (member && fresh && json_typeof(member) == json_typeof(fresh)) {
        json_decref(fresh);
        return member;
    }
    return json_object_set_new_nocheck(object, key, fresh) == 0 ? fresh : NULL;
}

static json_t *owner_of(json_t *request, const sweep_column *column)
{
    if (column->parent && strcmp(column->parent, "orbit.outer") == 0) {
        return member_or(member_or(request, "orbit", json_object()), "outer", json_object());
    }
    if (column->hole < 0) {
        return column->parent ? member_or(request, column->parent, json_object()) : request;
    }
    json_t *holes = member_or(request, column->parent, json_array());
    while (json_array_size(holes) <= (size_t)column->hole) {
        if (json_array_append_new(holes, json_object()) != 0) {
            return NULL;
        }
    }
    return json_array_get(holes, (size_t)column->hole);
}

/* The components of a vector that are not given are 0. */
static bool put(sweep *s, json_t *request, const sweep_column *column, json_t *value)
{
    json_t *owner = owner_of(request, column);
    const char *key = column->member.text;
    const json_t *earlier = json_object_get(owner, key);
    if (earlier && (column->axis < 0 || !json_is_array(earlier))) {
        json_decref(value);
        return PROBLEM(s->problem, PROBLEM_INVALID, s->row.line, column->title.text,
                       "another column gives this too; keep the one that you mean");
    }
    const int failed =
        column->axis < 0
            ? json_object_set_new_nocheck(owner, key, value)
            : json_array_set_new(member_or(owner, key, json_pack("[fff]", 0.0, 0.0, 0.0)),
                                 (size_t)column->axis, value);
    return !failed || problem_out_of_memory(s->problem);
}

/* Blanks cannot show which cell is empty, so the others would slide into the wrong columns. */
static bool check_length(const sweep *s)
{
    size_t needed = s->header.count;
    while (needed > 0 && s->header.columns[needed - 1].ignored) {
        needed--;
    }
    return s->reader.delimiter != ' ' || s->row.count >= needed ||
           PROBLEM(s->problem, PROBLEM_INVALID, s->row.line, NULL,
                   "this row has %zu of the %zu columns; to leave a cell empty, part the cells "
                   "with commas",
                   s->row.count, s->header.count);
}

static bool is_kerr_newman_result(const sweep *s)
{
    bool found = false;
    for (size_t i = 0; i < s->header.count && i < s->row.count; i++) {
        found |= strcmp(s->header.columns[i].title.text, "model") == 0 &&
                 strcmp(table_name_of(s->row.cells[i]).text, "kerr_newman") == 0;
    }
    return found && s->header.of_results;
}

static bool fill_request(sweep *s, json_t *request)
{
    const bool by_horizon = is_kerr_newman_result(s);
    for (size_t i = 0; i < s->row.count; i++) {
        const sweep_column *column = i < s->header.count ? &s->header.columns[i] : NULL;
        sweep_column changed;
        if (column && by_horizon) {
            changed = sweep_column_by_horizon(column);
            column = &changed;
        }
        json_t *value = NULL;
        if (!*s->row.cells[i] || (column && column->ignored)) {
            continue;
        }
        if (!column || !*column->title.text) {
            return PROBLEM(s->problem, PROBLEM_INVALID, s->row.line, NULL,
                           "\"%.40s\" is in column %zu, which has no name; if a number or a label "
                           "holds the mark that parts the cells, put it in quotes",
                           s->row.cells[i], i + 1);
        }
        if (!read_cell(s, i, &value) || !put(s, request, column, value)) {
            return false;
        }
    }
    const json_t *holes = json_object_get(request, "punctures");
    return json_array_size(holes) < 2 || json_object_size(json_array_get(holes, 0)) > 0 ||
           PROBLEM(s->problem, PROBLEM_INVALID, s->row.line, NULL,
                   "this row says nothing of hole 0; the holes are numbered from 0, as in "
                   "target_mass_0 and target_mass_1");
}

/* The JSON reader names a member, such as "punctures[1].charge"; the user wrote charge_1. */
static bool blame_column(sweep *s)
{
    const char *field = s->problem->field;
    for (size_t i = 0; i < s->header.count && i < s->row.count; i++) {
        const sweep_column *column = &s->header.columns[i];
        char path[2 * sizeof column->member], index[16] = "";
        if (column->hole >= 0) {
            snprintf(index, sizeof index, "[%d]", column->hole);
        }
        snprintf(path, sizeof path, "%s%s%s%s", column->parent ? column->parent : "", index,
                 column->parent ? "." : "", column->member.text);
        if (!column->ignored && *s->row.cells[i] && strcmp(path, field) == 0) {
            double number = 0;
            field = column->title.text;
            if (strstr(s->problem->detail, "expected a finite number")) {
                table_number(&s->reader, &s->row, i, field, &number, s->problem); /* says why */
            }
            break;
        }
    }
    problem_relocate(s->problem, s->row.line, field);
    return false;
}

static bool read_job(sweep *s, submission *job)
{
    json_t *request = json_object();
    bool ok = check_length(s) && fill_request(s, request) &&
              (submission_from_json(request, job, s->problem) || blame_column(s));
    json_decref(request);
    if (ok && s->header.of_results &&
        json_array_append_new(
            job->warnings,
            json_string("this comes from a table of results, so it has the masses, positions, "
                        "momenta and spins found there. It has a tolerance only if you added that "
                        "column")) != 0) {
        submission_release(job);
        ok = problem_out_of_memory(s->problem);
    }
    return ok;
}

/* A spreadsheet knows no comments, so "#1" may be a label. */
static bool is_comment(const sweep *s)
{
    return s->row.comment && !(is_label(s->header.columns) && s->reader.delimiter != ' ' &&
                               table_count_numbers(&s->row) > 0);
}

bool sweep_read(char *text, sweep_job_fn *add, void *context, problem_report *problem)
{
    sweep *s = malloc(sizeof *s);
    if (!s) {
        return problem_out_of_memory(problem);
    }
    s->reader = table_begin(text);
    s->problem = problem;
    bool ok = sweep_read_header(&s->reader, &s->header, problem);
    while (ok && table_next(&s->reader, &s->row, problem)) {
        submission job;
        ok = is_comment(s) || (read_job(s, &job) && add(context, &job, problem));
    }
    ok = ok && !s->reader.failed;
    free(s);
    return ok;
}

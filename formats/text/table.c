#include "formats/text/table.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

enum { SAMPLED_LINES = 100, MAX_NUMBER = 100 };

/* ---- Numbers ---- */

typedef struct spelled_number {
    char text[MAX_NUMBER + 1]; /* as strtod reads it */
    char mark;                 /* the decimal mark, or 0 */
    bool may_be_thousands;     /* as 1,250 may */
} spelled_number;

static size_t count_digits(const char *from, const char *end)
{
    const char *at = from;
    while (at < end && *at >= '0' && *at <= '9') {
        at++;
    }
    return (size_t)(at - from);
}

/* Word processors write a minus sign or a dash, and Fortran writes 1.0D-4. */
static bool spell_number(const char *at, size_t length, spelled_number *number)
{
    const char *end = at + length;
    char *out = number->text;
    if (length > MAX_NUMBER) {
        return false;
    }
    if (length > 3 && (strncmp(at, "\u2212", 3) == 0 || strncmp(at, "\u2013", 3) == 0)) {
        *out++ = '-';
        at += 3;
    } else if (at < end && (*at == '-' || *at == '+')) {
        *out++ = *at++;
    }
    memcpy(out, at, (size_t)(end - at));
    end = out + (end - at);
    out[end - out] = '\0';

    const size_t whole = count_digits(out, end);
    const bool marked = out[whole] == '.' || out[whole] == ',';
    const size_t fraction = marked ? count_digits(out + whole + 1, end) : 0;
    char *rest = out + whole + marked + fraction;
    number->mark = (char)(marked ? out[whole] : 0);
    number->may_be_thousands = whole >= 1 && whole <= 3 && *out != '0' && fraction == 3 && !*rest;
    if (marked) {
        out[whole] = '.';
    }
    if (*rest && strchr("eEdD", *rest)) {
        *rest++ = 'e';
        rest += *rest == '+' || *rest == '-';
        const size_t exponent = count_digits(rest, end);
        return whole + fraction > 0 && exponent > 0 && rest + exponent == end;
    }
    return whole + fraction > 0 && rest == end && (number->mark != ',' || fraction > 0);
}

bool table_is_number(const char *cell)
{
    spelled_number number;
    return spell_number(cell, strlen(cell), &number);
}

bool table_is_not_finite(const char *word, size_t length)
{
    const size_t sign = length > 0 && (*word == '-' || *word == '+');
    return length == sign + 3 &&
           (strncasecmp(word + sign, "nan", 3) == 0 || strncasecmp(word + sign, "inf", 3) == 0);
}

size_t table_count_numbers(const table_line *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += table_is_number(row->cells[i]);
    }
    return count;
}

static bool note_mark(table_reader *reader, const spelled_number *number, const char *cell,
                      int line)
{
    if (number->mark == '.' && !reader->point_line) {
        reader->point_line = line;
    }
    if (number->mark == ',') {
        if (!number->may_be_thousands || reader->delimiter == ';') {
            reader->doubtful = NULL;
        } else if (!reader->comma_line) {
            reader->doubtful = cell;
        }
        reader->comma_line = reader->comma_line ? reader->comma_line : line;
    }
    return !reader->point_line || !reader->comma_line;
}

bool table_number(table_reader *reader, const table_line *row, size_t column, const char *field,
                  double *number, problem_report *problem)
{
    const char *cell = column < row->count ? row->cells[column] : "";
    spelled_number spelled;
    if (!*cell) {
        return PROBLEM(problem, PROBLEM_INVALID, row->line, field,
                       "column %zu is empty; give it a number", column + 1);
    }
    if (!spell_number(cell, strlen(cell), &spelled) ||
        !isfinite(*number = strtod(spelled.text, NULL))) {
        return PROBLEM(problem, PROBLEM_INVALID, row->line, field,
                       "\"%.40s\" is not a finite number; write it as in -1250.5, with no unit "
                       "and no mark between thousands",
                       cell);
    }
    return note_mark(reader, &spelled, cell, row->line) ||
           PROBLEM(problem, PROBLEM_INVALID, row->line, field,
                   "\"%.40s\": line %d has a point in a number and line %d a comma, so one may "
                   "mark thousands; use one decimal mark, and none between thousands",
                   cell, reader->point_line, reader->comma_line);
}

/* ---- The delimiter ---- */

static const char delimiters[] = "\t;,"; /* of two that fit equally, the first is taken */

typedef struct line_survey {
    int lines;
    int holding[sizeof delimiters - 1]; /* lines that hold each delimiter outside quotes */
    int spaced;                         /* lines of numbers alone, some parted only by spaces */
} line_survey;

static bool is_spaced_numbers(const char *at)
{
    bool spaced = false;
    for (at += strspn(at, BLANKS); *at && *at != '\n' && *at != '#';) {
        spelled_number number;
        const size_t length = strcspn(at, BLANKS "\n"), gap = strspn(at + length, BLANKS);
        if (!spell_number(at, length, &number) && !table_is_not_finite(at, length)) {
            return false;
        }
        const bool has_tab = memchr(at + length, '\t', gap) != NULL;
        at += length + gap;
        spaced |= !has_tab && *at && *at != '\n';
    }
    return spaced;
}

/* Returns the start of the next line. */
static const char *survey_line(const char *at, line_survey *survey)
{
    at += strspn(at, BLANKS "\n");
    if (*at == '#' || !*at) {
        return at + strcspn(at, "\n");
    }
    survey->lines++;
    survey->spaced += is_spaced_numbers(at);
    bool held[sizeof delimiters - 1] = {false}, quoted = false, cell_start = true;
    for (; *at && (quoted || *at != '\n'); at++) {
        const char *delimiter = quoted ? NULL : strchr(delimiters, *at);
        if (delimiter) {
            held[delimiter - delimiters] = true;
        }
        const bool quote = *at == '"' && (quoted || cell_start);
        quoted ^= quote;
        cell_start = delimiter || quote || (cell_start && *at == ' ');
    }
    for (size_t i = 0; i < sizeof held; i++) {
        survey->holding[i] += held[i];
    }
    return at;
}

static char detect_delimiter(const char *text)
{
    line_survey survey = {0};
    while (*text && survey.lines < SAMPLED_LINES) {
        text = survey_line(text, &survey);
    }
    size_t best = 0;
    for (size_t i = 1; delimiters[i]; i++) {
        best = survey.holding[i] > survey.holding[best] ? i : best;
    }
    const bool blanks = survey.holding[best] <= survey.spaced ||
                        (survey.holding[best] == 1 && survey.lines > 2); /* a comma in a title */
    return (char)(blanks ? ' ' : delimiters[best]);
}

table_reader table_begin(char *text)
{
    for (char *at = text; (at = strstr(at, "\u00A0"));) {
        at[0] = at[1] = ' ';
    }
    const bool declared = strncasecmp(text, "sep=", 4) == 0 && text[4] && text[4] != '\n' &&
                          text[4] != '"' && text[5] == '\n'; /* Excel's hint */
    if (declared) {
        return (table_reader){.delimiter = text[4], .at = text + 6, .line = 2};
    }
    return (table_reader){.delimiter = detect_delimiter(text), .at = text, .line = 1};
}

/* ---- Rows ---- */

static bool is_delimiter(const table_reader *reader, char c)
{
    return c == reader->delimiter || (reader->delimiter == ' ' && c == '\t');
}

static void skip_padding(table_reader *reader)
{
    reader->at += strspn(reader->at, reader->delimiter == '\t' ? " " : BLANKS);
}

/* The closing quote, or NULL. A comment's quotes end with its line. */
static char *closing_quote(char *quote, bool in_comment)
{
    char *at = quote + 1;
    while (*(at += strcspn(at, in_comment ? "\"\n" : "\"")) == '"' && at[1] == '"') {
        at += 2;
    }
    return *at == '"' ? at : NULL;
}

/* Moves the text between the quotes over the first of them, and returns its end. */
static char *unquote(table_reader *reader, char *closing)
{
    char *out = reader->at;
    for (const char *at = reader->at + 1; at < closing; at += 1 + (*at == '"')) {
        reader->line += *at == '\n';
        *out++ = *at;
    }
    reader->at = closing + 1;
    return out;
}

/* Cuts out a cell, and returns the character that ended it, or -1 for a quote left open. */
static int cut_cell(table_reader *reader, bool in_comment, const char **cell)
{
    char *start = reader->at, *end = start;
    char *closing = *start == '"' ? closing_quote(start, in_comment) : NULL;
    if (closing) {
        end = unquote(reader, closing);
    } else if (*start == '"' && !in_comment) {
        return -1;
    }
    for (; *reader->at && *reader->at != '\n' && !is_delimiter(reader, *reader->at); reader->at++) {
        *end++ = *reader->at;
    }
    const char stop = *reader->at;
    reader->at += stop != '\0';
    while (end > start && strchr(BLANKS, end[-1])) {
        end--;
    }
    *end = '\0';
    *cell = start + strspn(start, BLANKS);
    return (unsigned char)stop;
}

/* Where a formula failed, a spreadsheet writes #N/A, #DIV/0!, #NAME? or the like in its own
 * language. That row must not vanish as a comment. */
static bool starts_comment(const char *at)
{
    if (*at != '#') {
        return false;
    }
    const size_t length = 1 + strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0\u00A1\u00BF");
    const bool marked = length > 2 && (at[length] == '!' || at[length] == '?');
    const bool missing =
        length >= 3 && length <= 4 && at[1] == 'N' && (at[2] == '/' || at[2] == 'V');
    return !(marked || missing) || !strchr(",; \t\n", at[length + marked]);
}

static bool cut_row(table_reader *reader, table_line *row, problem_report *problem)
{
    skip_padding(reader);
    row->line = reader->line;
    row->comment = starts_comment(reader->at);
    row->count = 0;
    int stop = (unsigned char)reader->delimiter;
    for (size_t column = 0; stop && stop != '\n'; column++) {
        skip_padding(reader);
        if (column > 0 && reader->delimiter == ' ' && starts_comment(reader->at)) {
            reader->at += strcspn(reader->at, "\n");
        }
        const char *cell = "";
        stop = cut_cell(reader, row->comment, &cell);
        if (stop < 0) {
            return PROBLEM(problem, PROBLEM_MALFORMED, reader->line, NULL,
                           "a quote opens here and is not closed; add the missing one");
        }
        if (column < TABLE_MAX_COLUMNS) {
            row->cells[column] = cell;
            row->count = *cell ? column + 1 : row->count;
        } else if (*cell && !row->comment) {
            return PROBLEM(problem, PROBLEM_INVALID, row->line, NULL,
                           "this row has more than %d columns; give one row for each entry. If "
                           "curl sent this, use --data-binary @FILE: -d joins the lines",
                           TABLE_MAX_COLUMNS);
        }
    }
    reader->line++;
    return true;
}

bool table_next(table_reader *reader, table_line *row, problem_report *problem)
{
    while (*reader->at && !reader->failed) {
        reader->failed = !cut_row(reader, row, problem);
        if (!reader->failed && row->count > 0 && strncmp(row->cells[0], "```", 3) != 0) {
            return true;
        }
    }
    if (!reader->failed && reader->doubtful) {
        reader->failed = true;
        problem_set(problem, PROBLEM_INVALID, reader->comma_line, NULL,
                    "the comma in \"%s\" may mark decimals or thousands; write a decimal point, "
                    "or leave the comma out",
                    reader->doubtful);
    }
    return false;
}

table_name table_name_of(const char *cell)
{
    table_name name = {""};
    size_t used = 0;
    for (cell += strspn(cell, "# "); *cell && used + 1 < sizeof name.text; cell++) {
        if (*cell == '(' || (*cell == '[' && !isdigit((unsigned char)cell[1]))) {
            break;
        }
        if (!strchr(" \t\n-_", *cell)) {
            name.text[used++] = (char)tolower((unsigned char)*cell);
        } else if (used > 0 && name.text[used - 1] != '_') {
            name.text[used++] = '_';
        }
    }
    name.text[used - (used > 0 && name.text[used - 1] == '_')] = '\0';
    return name;
}

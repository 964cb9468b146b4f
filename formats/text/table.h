/* Tables in text, as programs and spreadsheets save them, read a row at a time.
 *
 * Cells are parted by tabs, semicolons, commas or blanks, which the text itself shows, and may be
 * quoted as in RFC 4180. Numbers may have a decimal comma. What a title or a header is, and what
 * the columns mean, is the caller's to decide.
 */
#ifndef FORMATS_TEXT_TABLE_H
#define FORMATS_TEXT_TABLE_H

#include "formats/text/problem.h"

enum { TABLE_MAX_COLUMNS = 512 };

typedef struct table_line {
    int line;
    bool comment;                         /* it starts with #, which is still in its first cell */
    size_t count;                         /* at least 1; empty cells at the end are left off */
    const char *cells[TABLE_MAX_COLUMNS]; /* without quotes, or blanks around them */
} table_line;

typedef struct table_reader {
    char delimiter; /* a space stands for any run of blanks */
    bool failed;
    char *at;
    int line;
    int point_line, comma_line; /* of the first number with each decimal mark, or 0 */
    const char *doubtful;       /* a number such as 1,250, until another shows what it means */
} table_reader;

/* Takes the result of text_decode, which the reader cuts up in place. */
table_reader table_begin(char *text);

/* Gives the next row that is neither empty nor a Markdown fence. Returns false at the end, or on a
 * failure, which sets reader->failed. The end is a failure if no number has shown what the comma in
 * 1,250 means. */
bool table_next(table_reader *reader, table_line *row, problem_report *problem);

/* Whether the cell is written as a number. "nan" and "inf" are not. */
bool table_is_number(const char *cell);

/* Whether it is "nan" or "inf", with or without a sign. */
bool table_is_not_finite(const char *word, size_t length);

/* How many of the row's cells are numbers. */
size_t table_count_numbers(const table_line *row);

/* Reads a finite number, or refuses the cell by its line and `field`, which may be NULL. A table
 * must keep to one decimal mark. */
bool table_number(table_reader *reader, const table_line *row, size_t column, const char *field,
                  double *number, problem_report *problem);

typedef struct table_name {
    char text[64];
} table_name;

/* A header's cell in lower case, with _ for blanks and hyphens, and without a leading # or a unit
 * in brackets: "Target mass 0 [M]" becomes "target_mass_0". */
table_name table_name_of(const char *cell);

#endif

/* The header of a sweep's table: which member of a JSON request each column fills.
 *
 *   NAME_2         punctures[2].NAME      NAME_x_2, NAME_2_x   the same, for a vector
 *   PARENT_NAME    PARENT.NAME            NAME                 NAME, or else orbit.NAME
 *   outer_NAME     orbit.outer.NAME
 *
 * The members are those that the JSON reader knows, so a new one needs nothing here.
 */
#ifndef FORMATS_REQUESTS_SWEEP_COLUMNS_H
#define FORMATS_REQUESTS_SWEEP_COLUMNS_H

#include "formats/text/table.h"

typedef struct sweep_column {
    table_name title, member;
    const char *parent; /* "punctures", another member of the request, or NULL */
    int hole, axis;     /* or -1 */
    bool ignored;
} sweep_column;

typedef struct sweep_header {
    size_t count;
    bool of_results; /* the table is one that a sweep wrote */
    sweep_column columns[TABLE_MAX_COLUMNS];
} sweep_header;

/* Whether decoded text is a table with a sweep's header. */
bool sweep_recognize(const char *text);

/* Passes over a title, and reads the header. */
bool sweep_read_header(table_reader *reader, sweep_header *header, problem_report *problem);

/* A column of results, as a row of the Kerr-Newman model reads it: that model is asked for the
 * horizon's mass, and not for the bare mass. */
sweep_column sweep_column_by_horizon(const sweep_column *column);

#endif

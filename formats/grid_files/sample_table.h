/* Sampled fields as a table in text: a header, then a row of x, y, z and the fields for each
 * point. */
#ifndef FORMATS_GRID_FILES_SAMPLE_TABLE_H
#define FORMATS_GRID_FILES_SAMPLE_TABLE_H

#include "formats/grid_files/sample_window.h"

#include <stdio.h>

enum { SAMPLE_TABLE_CELL_BYTES = 32 }; /* the most that a cell takes, with its delimiter */

void sample_table_write_header(const punc_solution *solution, const sample_query *query,
                               FILE *stream);

/* Prints the rows of `count` points that the window holds with all their fields, from the query's
 * point `first` on. Returns the end of the text. */
char *sample_table_print(const sample_window *window, size_t first, size_t count, char *text);

#endif

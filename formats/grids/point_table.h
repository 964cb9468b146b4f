/* A list of points as a table in text: three columns, or those that a header calls x, y and z. */
#ifndef FORMATS_GRIDS_POINT_TABLE_H
#define FORMATS_GRIDS_POINT_TABLE_H

#include "formats/text/problem.h"

typedef struct point_table {
    double *coordinates; /* three for each point, to release with free() even after a failure */
    size_t count;
    char delimiter; /* as in table_reader */
} point_table;

/* Takes decoded text, which it cuts up. */
bool point_table_read(char *text, uint64_t max_points, point_table *points,
                      problem_report *problem);

#endif

/* Flat JSON objects as lines of CSV (RFC 4180). */
#ifndef FORMATS_TEXT_CSV_H
#define FORMATS_TEXT_CSV_H

#include <jansson.h>
#include <stdio.h>

void csv_write_keys(FILE *out, json_t *row);

/* Null is an empty cell. Text that a spreadsheet would run as a formula gets a leading quote. */
void csv_write_values(FILE *out, json_t *row);

#endif

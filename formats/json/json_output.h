/* Writing JSON with each number in its shortest exact form, where Jansson would turn 0.1 into
 * 0.10000000000000001. */
#ifndef FORMATS_JSON_JSON_OUTPUT_H
#define FORMATS_JSON_JSON_OUTPUT_H

#include <jansson.h>
#include <stdbool.h>

/* Returns text to release with free(), or NULL if `value` is NULL or memory runs out. Indented text
 * keeps a list of numbers on one line. There is no final newline. */
char *output_json(const json_t *value, bool indented);

/* The same, and it takes over the reference. */
char *output_json_taking(json_t *value, bool indented);

#endif

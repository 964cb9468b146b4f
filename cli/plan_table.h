/* The document of a plan, for people to read. */
#ifndef CLI_PLAN_TABLE_H
#define CLI_PLAN_TABLE_H

#include <jansson.h>

/* Returns the text, to release with free(), or NULL if memory runs out. */
char *plan_table(const json_t *plan);

#endif

/* Building JSON values. Each function returns NULL when memory runs out. */
#ifndef FORMATS_JSON_JSON_BUILD_H
#define FORMATS_JSON_JSON_BUILD_H

#include <jansson.h>

/* A number that is not finite becomes null. */
json_t *document_number(double number);
json_t *document_numbers(size_t count, const double *numbers);

/* These take over both references and return the container, or NULL if either is NULL. */
json_t *document_append(json_t *array, json_t *element);
json_t *document_set(json_t *object, const char *key, json_t *value);

#endif

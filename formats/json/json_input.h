/* Reading JSON strictly, with errors that name the line or the field. */
#ifndef FORMATS_JSON_JSON_INPUT_H
#define FORMATS_JSON_JSON_INPUT_H

#include "formats/text/problem.h"

#include <jansson.h>

/* Parses an object or array in any encoding that text_decode reads. A repeated key is an error.
 * Every number comes back as a real, so read it with json_number_value. */
json_t *input_load(const void *bytes, size_t size, problem_report *problem);

/* The same for text that is already decoded. */
json_t *input_parse(const char *text, problem_report *problem);

/* Refuses anything but an object whose keys are all in the NULL-terminated list. */
bool input_object(const json_t *value, const char *const *keys, problem_report *problem);

/* Each reads one member of an object, and leaves the result alone if the member is absent. Errors
 * name the key; use problem_nest for an object that lies inside another. */
bool input_number(const json_t *object, const char *key, double *number, problem_report *problem);
bool input_vector(const json_t *object, const char *key, double vector[3], problem_report *problem);
bool input_string(const json_t *object, const char *key, const char **string,
                  problem_report *problem);

/* The same for a string from a NULL-terminated list; the result is its index. */
bool input_choice(const json_t *object, const char *key, const char *const *choices, int *index,
                  problem_report *problem);

/* Reads a value that must be a list of three numbers. */
bool input_triple(const json_t *value, const char *field, double vector[3],
                  problem_report *problem);

/* Refuses an object that lacks the member. `example` shows a value for it. */
bool input_require(const json_t *object, const char *key, const char *example,
                   problem_report *problem);

#endif

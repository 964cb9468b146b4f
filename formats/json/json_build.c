#include "formats/json/json_build.h"

#include <math.h>

json_t *document_number(double number)
{
    return isfinite(number) ? json_real(number) : json_null();
}

json_t *document_append(json_t *array, json_t *element)
{
    if (json_array_append_new(array, element) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

json_t *document_set(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

json_t *document_numbers(size_t count, const double *numbers)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        array = document_append(array, document_number(numbers[i]));
    }
    return array;
}

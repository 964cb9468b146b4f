#include "formats/documents/warnings.h"

#include "formats/json/json_build.h"

#include <string.h>

static json_t *list_of_lines(char *text)
{
    json_t *list = json_array();
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        list = document_append(list, json_string(line));
    }
    return list;
}

json_t *warnings_of_solution(const punc_solution *solution)
{
    char text[PUNC_WARNINGS_SIZE];
    punc_solution_warnings(solution, text, sizeof text);
    return list_of_lines(text);
}

json_t *warnings_of_request(const punc_request *request)
{
    char text[PUNC_WARNINGS_SIZE];
    punc_request_warnings(request, text, sizeof text);
    return list_of_lines(text);
}

static json_t *with_new(json_t *list, const json_t *more)
{
    const size_t known = json_array_size(list);
    for (size_t i = 0; i < json_array_size(more); i++) {
        json_t *warning = json_array_get(more, i);
        size_t k = 0;
        while (k < known && !json_equal(json_array_get(list, k), warning)) {
            k++;
        }
        if (k == known) {
            list = document_append(list, json_incref(warning));
        }
    }
    return list;
}

json_t *warnings_merged(const json_t *first, const json_t *second)
{
    return with_new(with_new(json_array(), first), second);
}

void warnings_print(FILE *stream, const punc_solution *solution, const char *before,
                    const char *after)
{
    char text[PUNC_WARNINGS_SIZE], *rest = NULL;
    punc_solution_warnings(solution, text, sizeof text);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        fprintf(stream, "%s%s%s", before, line, after);
    }
}

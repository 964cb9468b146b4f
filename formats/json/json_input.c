#include "formats/json/json_input.h"

#include "formats/json/json_path.h"
#include "formats/text/text.h"
#include "formats/text/text_decode.h"

#include <stdlib.h>
#include <string.h>

/* Jansson's message ends with the token at fault, which tells the usual mistakes apart. */
static const char *syntax_remedy(const json_error_t *error)
{
    static const char finite[] = "every number must be finite";
    static const char quotes[] = "keys and strings need plain double quotes";
    static const char comments[] = "JSON has no comments; a request's notes can go in \"label\"";
    static const struct {
        const char *symptom, *remedy;
    } remedies[] = {
        {"overflow", finite},
        {"near 'NaN'", finite},
        {"near 'nan'", finite},
        {"near 'Inf", finite},
        {"near 'inf", finite},
        {"near '-'", "a minus sign needs a digit after it, and every number must be finite"},
        {"near '.'", "write a number with a digit before its point, as in 0.5"},
        {"near '+'", "write a number without a plus sign"},
        {"near '/'", comments},
        {"near '#'", comments},
        {"near '''", quotes},
        {"near '\u201C'", quotes},
        {"near '\u2212'", "write a minus sign as a plain hyphen"},
        {"near '\u2013'", "write a minus sign as a plain hyphen"},
        {"near '\u00A0'", "replace this no-break space by a plain one"},
        {"near '`'", "remove the Markdown fence around the JSON"},
        {"u0000", "remove the zero character from this string"},
        {"invalid escape", "write a backslash as two, and save the file as UTF-8"},
        {"'{' expected near end of file", "there is nothing here; give a JSON object"},
        {"near '}'", "look for a comma after the last member, or a bracket left open"},
        {"near ']'", "look for a comma after the last element, or a brace left open"},
        {"near end of file", "the text is cut off, or a bracket is left open"},
        {"end of file expected", "send one document, with nothing after it"},
        {"string or '}' expected", quotes},
        {"'}' expected", "look for a missing comma"},
        {"']' expected", "look for a missing comma"},
    };
    for (size_t i = 0; i < sizeof remedies / sizeof *remedies; i++) {
        if (strstr(error->text, remedies[i].symptom)) {
            return remedies[i].remedy;
        }
    }
    return "mend the JSON there";
}

json_t *input_parse(const char *text, problem_report *problem)
{
    json_error_t error;
    json_t *value = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &error);
    if (value) {
        return value;
    }
    const member_path path = path_at_offset(text, (size_t)error.position);
    if (json_error_code(&error) == json_error_duplicate_key) {
        problem_set(problem, PROBLEM_MALFORMED, error.line, path.text,
                    "this key is repeated; keep the one that you mean");
    } else {
        problem_set(problem, PROBLEM_MALFORMED, error.line, path.text,
                    "broken JSON at column %d (%s): %s", error.column, error.text,
                    syntax_remedy(&error));
    }
    return NULL;
}

json_t *input_load(const void *bytes, size_t size, problem_report *problem)
{
    char *text = text_decode(bytes, size, NULL, problem);
    json_t *value = text ? input_parse(text, problem) : NULL;
    free(text);
    return value;
}

static bool refuse_type(const json_t *value, const char *field, const char *wanted,
                        problem_report *problem)
{
    static const char *const found[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "a string in quotes",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null",
    };
    return PROBLEM_IN_FIELD(problem, field, "expected %s, not %s", wanted,
                            value ? found[json_typeof(value)] : "nothing");
}

bool input_object(const json_t *value, const char *const *keys, problem_report *problem)
{
    if (!json_is_object(value)) {
        return refuse_type(value, NULL, "an object in { }", problem);
    }
    json_t *object = (json_t *)value; /* Jansson's iterators take no const */
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member)) {
        const char *key = json_object_iter_key(member);
        int index = 0;
        if (!text_choose("key", key, keys, key, &index, problem)) {
            return false;
        }
    }
    return true;
}

bool input_number(const json_t *object, const char *key, double *number, problem_report *problem)
{
    const json_t *value = json_object_get(object, key);
    if (json_is_number(value)) {
        *number = json_number_value(value);
    }
    return !value || json_is_number(value) || refuse_type(value, key, "a finite number", problem);
}

bool input_triple(const json_t *value, const char *field, double vector[3], problem_report *problem)
{
    if (!json_is_array(value)) {
        return refuse_type(value, field, "a list of three numbers", problem);
    }
    if (json_array_size(value) != 3) {
        return PROBLEM_IN_FIELD(problem, field, "expected three numbers, but this list has %zu",
                                json_array_size(value));
    }
    for (size_t i = 0; i < 3; i++) {
        const json_t *component = json_array_get(value, i);
        if (!json_is_number(component)) {
            return refuse_type(component, field, "a finite number for each component", problem);
        }
        vector[i] = json_number_value(component);
    }
    return true;
}

bool input_vector(const json_t *object, const char *key, double vector[3], problem_report *problem)
{
    const json_t *value = json_object_get(object, key);
    return !value || input_triple(value, key, vector, problem);
}

bool input_string(const json_t *object, const char *key, const char **string,
                  problem_report *problem)
{
    const json_t *value = json_object_get(object, key);
    if (json_is_string(value)) {
        *string = json_string_value(value);
    }
    return !value || json_is_string(value) || refuse_type(value, key, "a string", problem);
}

bool input_choice(const json_t *object, const char *key, const char *const *choices, int *index,
                  problem_report *problem)
{
    const char *word = NULL;
    return input_string(object, key, &word, problem) &&
           (!word || text_choose(key, word, choices, key, index, problem));
}

bool input_require(const json_t *object, const char *key, const char *example,
                   problem_report *problem)
{
    return json_object_get(object, key) ||
           PROBLEM_IN_FIELD(problem, key, "this is required; give it as in %s", example);
}

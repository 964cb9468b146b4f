/* The table of routes and the OpenAPI document say the same. */
#include "http/openapi.h"
#include "http/routes.h"

#include <ctype.h>
#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static int load_document(void **state)
{
    char *text = openapi_bundle();
    *state = text ? json_loads(text, 0, NULL) : NULL;
    free(text);
    return !*state;
}

static int free_document(void **state)
{
    json_decref(*state);
    return 0;
}

static json_t *operation_of(const json_t *document, const route *wanted)
{
    char method[8] = "";
    for (size_t i = 0; wanted->method[i]; i++) {
        method[i] = (char)tolower(wanted->method[i]);
    }
    return json_object_get(json_object_get(json_object_get(document, "paths"), wanted->pattern),
                           method);
}

static void test_the_same_routes(void **state)
{
    size_t served = 0, described = 0;
    for (const route *each = routes; each->method; each++, served++) {
        if (!operation_of(*state, each)) {
            fail_msg("%s %s is not described", each->method, each->pattern);
        }
    }
    json_t *paths = json_object_get(*state, "paths");
    for (void *at = json_object_iter(paths); at; at = json_object_iter_next(paths, at)) {
        described += json_object_size(json_object_iter_value(at));
    }
    assert_int_equal(described, served);
}

/* The names of an operation's query parameters, as the keys of an object. */
static json_t *query_names(const json_t *document, const json_t *operation)
{
    const json_t *shared = json_object_get(json_object_get(document, "components"), "parameters");
    const json_t *list = json_object_get(operation, "parameters");
    json_t *names = json_object();
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *parameter = json_array_get(list, i);
        const char *reference = json_string_value(json_object_get(parameter, "$ref"));
        parameter = reference ? json_object_get(shared, strrchr(reference, '/') + 1) : parameter;
        if (strcmp(json_string_value(json_object_get(parameter, "in")), "query") == 0) {
            json_object_set(names, json_string_value(json_object_get(parameter, "name")),
                            json_true());
        }
    }
    return names;
}

static void test_the_same_parameters(void **state)
{
    for (const route *each = routes; each->method; each++) {
        json_t *names = query_names(*state, operation_of(*state, each));
        for (const char *const *name = each->parameters; name && *name; name++) {
            if (json_object_del(names, *name) != 0) {
                fail_msg("%s of %s %s is not described", *name, each->method, each->pattern);
            }
        }
        assert_true(!each->parameters || json_object_size(names) == 0);
        json_decref(names);
    }
}

static void test_the_same_parameters_of_questions(void **state)
{
    for (const route *each = routes; route_question(each); each++) {
        json_t *names = query_names(*state, operation_of(*state, each));
        for (const parameter_spec *spec = route_question(each)->parameters; spec->name; spec++) {
            if (json_object_del(names, spec->name) != 0) {
                fail_msg("%s of %s %s is not described", spec->name, each->method, each->pattern);
            }
        }
        assert_int_equal(json_object_size(names), 0);
        json_decref(names);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_same_routes),
        cmocka_unit_test(test_the_same_parameters),
        cmocka_unit_test(test_the_same_parameters_of_questions),
    };
    return cmocka_run_group_tests(tests, load_document, free_document);
}

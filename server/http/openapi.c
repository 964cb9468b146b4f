#include "http/openapi.h"

#include "base/embedded.h"
#include "formats/json/json_output.h"
#include "puncture.h"

#include <stdlib.h>
#include <string.h>

#define SUFFIX ".schema.json"

/* Rewrites the references under a value. `home` is the file that it came from, if a schema. */
static void redirect(json_t *value, const char *home)
{
    const char *key = NULL;
    size_t index = 0;
    json_t *member = NULL;
    json_array_foreach(value, index, member)
    {
        redirect(member, home);
    }
    json_object_foreach(value, key, member)
    {
        redirect(member, home);
    }
    const char *target = json_string_value(json_object_get(value, "$ref"));
    const char *file = target && target[0] == '#' ? home : target;
    const char *suffix = file ? strstr(file, SUFFIX) : NULL;
    if (suffix) {
        const char *pointer = strchr(target, '#');
        json_object_set_new(value, "$ref",
                            json_sprintf("#/components/schemas/%.*s%s", (int)(suffix - file), file,
                                         pointer ? pointer + 1 : ""));
    }
}

char *openapi_bundle(void)
{
    json_t *document = NULL, *schemas = json_object();
    bool ok = true;
    for (const embedded_file *file = embedded_schemas; file->name; file++) {
        const char *suffix = strstr(file->name, SUFFIX);
        json_t *content = json_loadb(file->text, file->size, JSON_REJECT_DUPLICATES, NULL);
        redirect(content, suffix ? file->name : NULL);
        if (suffix) {
            json_object_del(content, "$schema");
            char *name = strndup(file->name, (size_t)(suffix - file->name));
            ok = json_object_set_new(schemas, name, content) == 0 && ok;
            free(name);
        } else {
            document = content;
        }
    }
    json_object_set_new(json_object_get(document, "info"), "version", json_string(PUNC_VERSION));
    ok =
        json_object_set_new(json_object_get(document, "components"), "schemas", schemas) == 0 && ok;
    char *text = ok ? output_json(document, true) : NULL;
    json_decref(document);
    return text;
}

char *openapi_under(const char *bundle, const char *prefix)
{
    json_t *document = json_loads(bundle, 0, NULL);
    const bool ok =
        json_object_set_new(document, "servers", json_pack("[{ss}]", "url", prefix)) == 0;
    char *text = ok ? output_json(document, true) : NULL;
    json_decref(document);
    return text;
}

#include "cli/solution_json.h"

#include "cli/options.h"
#include "formats/documents/documents.h"
#include "formats/json/json_build.h"
#include "formats/json/json_output.h"

#include <stdlib.h>

bool print_solution_json(const punc_solution *solution, json_t *more)
{
    json_t *horizons = document_horizons(solution), *document = document_solution(solution);
    document =
        document_set(document, "horizons", json_incref(json_object_get(horizons, "horizons")));
    const bool whole = document && (!more || json_object_update(document, more) == 0);
    char *text = whole ? output_json(document, true) : NULL;
    const bool ok = text ? puts(text) >= 0 : complain(false, "out of memory");
    free(text);
    json_decref(document);
    json_decref(horizons);
    return ok;
}

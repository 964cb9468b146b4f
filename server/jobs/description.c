#include "jobs/description.h"

#include "formats/documents/results.h"
#include "formats/json/json_output.h"

#include <math.h>

bool describe(const punc_request *request, const punc_solution *solution, description *about,
              problem_report *problem)
{
    json_t *summary = results_summary(request, solution);
    for (trait t = 0; t < TRAIT_COUNT; t++) {
        const json_t *value = json_object_get(summary, trait_name(t));
        about->traits[t] = json_is_number(value) ? json_number_value(value) : NAN;
    }
    about->summary = output_json(summary, false);
    json_decref(summary);
    return about->summary || problem_out_of_memory(problem);
}

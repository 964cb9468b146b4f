#include "formats/documents/forecast.h"

#include "formats/json/json_build.h"

#include <stdio.h>

/* Sets NAME and NAME_error. */
static json_t *with_estimate(json_t *object, const char *name, punc_estimate estimate)
{
    char key[64];
    snprintf(key, sizeof key, "%s_error", name);
    object = document_set(object, name, document_number(estimate.value));
    return document_set(object, key, document_number(estimate.error));
}

static json_t *hole_document(punc_estimate mass, punc_estimate dimensionless_spin)
{
    json_t *document = with_estimate(json_object(), "mass", mass);
    return with_estimate(document, "dimensionless_spin", dimensionless_spin);
}

static json_t *settled_document(const punc_settled_hole *holes, int count)
{
    json_t *list = json_array();
    for (int n = 0; n < count; n++) {
        list = document_append(list, hole_document(holes[n].mass, holes[n].dimensionless_spin));
    }
    return list;
}

static json_t *remnant_document(const punc_remnant *remnant)
{
    json_t *document = hole_document(remnant->mass, remnant->dimensionless_spin);
    document = with_estimate(document, "charge", remnant->charge);
    document = with_estimate(document, "magnetic_charge", remnant->magnetic_charge);
    return with_estimate(document, "ringdown_frequency", remnant->ringdown_frequency);
}

json_t *forecast_document(const punc_solution *solution)
{
    punc_forecast forecast;
    punc_solution_forecast(solution, &forecast);
    json_t *document = json_object();
    if (!forecast.junk_reason) {
        const int count = punc_solution_summary(solution)->hole_count;
        document = with_estimate(document, "junk_energy", forecast.junk_energy);
        document = with_estimate(document, "binding_energy", forecast.binding_energy);
        document = document_set(document, "settled", settled_document(forecast.settled, count));
    }
    if (!forecast.remnant_reason) {
        document = document_set(document, "remnant", remnant_document(&forecast.remnant));
    }
    const char *reason = forecast.junk_reason;
    return document_set(document, "left_out",
                        json_pack("{ss* ss* ss* ss*}", "junk_energy", reason, "binding_energy",
                                  reason, "settled", reason, "remnant", forecast.remnant_reason));
}

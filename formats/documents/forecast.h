/* The document of what an evolution of a solution will show. */
#ifndef FORMATS_DOCUMENTS_FORECAST_H
#define FORMATS_DOCUMENTS_FORECAST_H

#include "puncture.h"

#include <jansson.h>

/* As schema/forecast.schema.json describes it. A new reference, or NULL if memory runs out. */
json_t *forecast_document(const punc_solution *solution);

#endif

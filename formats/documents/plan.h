/* The plan of an evolution, as schema/plan.schema.json describes it. */
#ifndef FORMATS_DOCUMENTS_PLAN_H
#define FORMATS_DOCUMENTS_PLAN_H

#include "puncture.h"

#include <jansson.h>

/* The names of the qualities in their order, ended by NULL. */
extern const char *const plan_qualities[];

/* NULL if memory runs out. */
json_t *plan_document(const punc_solution *solution, const punc_plan *plan);

#endif

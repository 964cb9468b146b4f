/* A measured eccentricity as a JSON document, and as a picture. */
#ifndef FORMATS_TRACKS_ECCENTRICITY_REPORT_H
#define FORMATS_TRACKS_ECCENTRICITY_REPORT_H

#include "puncture.h"

#include <jansson.h>

/* As in schema/eccentricity.schema.json. NULL if memory runs out. */
json_t *eccentricity_document(const punc_eccentricity *measured);

/* SVG of the frequency about its trend, with the fit: to release with free(), or NULL. */
char *eccentricity_plot(const punc_eccentricity *measured);

#endif

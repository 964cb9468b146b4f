/* The JSON form in which a request is written. */
#ifndef FORMATS_DOCUMENTS_REQUEST_DOCUMENT_H
#define FORMATS_DOCUMENTS_REQUEST_DOCUMENT_H

#include "puncture.h"

#include <jansson.h>

/* The canonical form of a normalized request, which reads back as the same request. A new
 * reference, or NULL if memory runs out. */
json_t *document_request(const punc_request *request);

#endif

/* The description of the API as one self-contained document. */
#ifndef HTTP_OPENAPI_H
#define HTTP_OPENAPI_H

/* schema/openapi.json, with each NAME.schema.json moved into it as #/components/schemas/NAME.
 * Returns text to release with free(), or NULL. */
char *openapi_bundle(void);

/* The same text, for a daemon that its clients reach under a path. */
char *openapi_under(const char *bundle, const char *prefix);

#endif

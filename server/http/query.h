/* The parameters of a query string. Each reader leaves its result alone if the parameter is absent,
 * and refuses the request if the value is wrong. */
#ifndef HTTP_QUERY_H
#define HTTP_QUERY_H

#include "http/exchange.h"

/* For libmicrohttpd: decodes a part of the URL in place, and returns its length. */
size_t query_unescape(void *context, struct MHD_Connection *connection, char *text);

/* Gathers them, and refuses any that the route lacks or that is given twice. */
bool query_collect(exchange *x);

parameter_list query_parameters(const exchange *x);

/* NULL if it is absent. */
const char *query_text(const exchange *x, const char *name);

bool query_number(exchange *x, const char *name, double min, double max, double *number);
bool query_integer(exchange *x, const char *name, int64_t min, int64_t max, int64_t *integer);
bool query_flag(exchange *x, const char *name, bool *flag);

/* The result is an index into the NULL-terminated list. */
bool query_choice(exchange *x, const char *name, const char *const *choices, int *index);

/* From ?wait= or "Prefer: wait=", cut down to the server's limit. */
bool query_wait(exchange *x, double *seconds);

#endif

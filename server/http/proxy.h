/* What a reverse proxy says of a request, or gives away. */
#ifndef HTTP_PROXY_H
#define HTTP_PROXY_H

#include "http/exchange.h"

enum { PREFIX_SIZE = 256 };

/* Whether the request bears the marks of a proxy. One that leaves none cannot be told. */
bool proxy_has_forwarded(const exchange *x);

/* The path under which the client sees the daemon, from X-Forwarded-Prefix and with no slash at
 * its end. It is "" unless that is a plain path on the same host. */
void proxy_prefix(const exchange *x, char prefix[PREFIX_SIZE]);

#endif

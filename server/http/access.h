/* Who is calling, and whether they may use the route. */
#ifndef HTTP_ACCESS_H
#define HTTP_ACCESS_H

#include "http/exchange.h"

/* Sets x->caller, or refuses the request. */
bool access_check(exchange *x);

/* The owner whose work the caller may cancel, or NULL for anyone's. */
const char *access_cancels_for(const exchange *x);

#endif

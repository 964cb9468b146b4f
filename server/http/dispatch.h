/* libmicrohttpd's callbacks, which take an exchange from its first header to its end. */
#ifndef HTTP_DISPATCH_H
#define HTTP_DISPATCH_H

#include "http/exchange.h"

enum MHD_Result dispatch_advance(void *server, struct MHD_Connection *connection, const char *path,
                                 const char *method, const char *version, const char *data,
                                 size_t *size, void **state);
void dispatch_end(void *server, struct MHD_Connection *connection, void **state,
                  enum MHD_RequestTerminationCode how);

#endif

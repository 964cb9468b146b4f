/* Making replies. Each function that returns bool is for a handler to return in turn. */
#ifndef HTTP_REPLY_H
#define HTTP_REPLY_H

#include "http/exchange.h"

#include <stdio.h>

#define MEDIA_JSON "application/json"
#define MEDIA_TEXT "text/plain; charset=utf-8"

/* Takes over `bytes`, which came from malloc. NULL counts as out of memory. */
bool reply_bytes(exchange *x, unsigned status, const char *media_type, void *bytes, size_t size);
bool reply_text(exchange *x, unsigned status, const char *media_type, char *text);

/* Takes over `document`, likewise. */
bool reply_json(exchange *x, unsigned status, json_t *document);

/* For bytes that last as long as the exchange does. */
bool reply_constant(exchange *x, const char *media_type, const void *bytes, size_t size);

bool reply_empty(exchange *x, unsigned status);

/* Takes over a response of any other kind. */
bool reply_with(exchange *x, unsigned status, const char *media_type,
                struct MHD_Response *response);

/* A long reply, written to `stream` a piece at a time. */
typedef struct draft {
    FILE *stream;
    char *text;
    size_t size;
    bool failed;
} draft;

bool draft_open(exchange *x, draft *d);

/* Takes over `value`. */
void draft_json(draft *d, json_t *value);

/* Closes the draft, and replies with it if all is `ok`. */
bool reply_draft(exchange *x, bool ok, unsigned status, const char *media_type, draft *d);

/* Gives the reply an ETag. If the client has that version, replies 304 and returns true. */
bool reply_if_unchanged(exchange *x, const char *version);

/* Says that the handler has made something in a collection, and put its id in x->segments[0]. */
void reply_created_in(exchange *x, const char *collection);

/* Suggests a file name, made of safe characters, for saving the reply. */
void reply_as_file(exchange *x, const char *stem, const char *extension);

/* Hands the reply, or the problem, to libmicrohttpd. */
enum MHD_Result reply_send(exchange *x);

#endif

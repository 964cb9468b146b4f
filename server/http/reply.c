#include "http/reply.h"

#include "formats/json/json_output.h"
#include "http/problem_document.h"
#include "http/proxy.h"

#include <stdlib.h>

#define SECURITY_POLICY                                                                            \
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "                \
    "img-src 'self' blob: data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

bool reply_with(exchange *x, unsigned status, const char *media_type, struct MHD_Response *response)
{
    if (!response) {
        return problem_out_of_memory(&x->problem);
    }
    if (media_type) {
        MHD_add_response_header(response, "Content-Type", media_type);
    }
    x->status = status;
    x->response = response;
    return true;
}

static struct MHD_Response *view_of(const void *bytes, size_t size)
{
    return MHD_create_response_from_buffer(size, (void *)bytes, MHD_RESPMEM_PERSISTENT);
}

/* A reply that reports a change is never turned away, since the change has been made. */
bool reply_bytes(exchange *x, unsigned status, const char *media_type, void *bytes, size_t size)
{
    free(x->reply_bytes);
    x->reply_bytes = bytes;
    return (x->refused || x->created || exchange_reserve(x, size)) &&
           reply_with(x, status, media_type, bytes ? view_of(bytes, size) : NULL);
}

bool reply_text(exchange *x, unsigned status, const char *media_type, char *text)
{
    return reply_bytes(x, status, media_type, text, text ? strlen(text) : 0);
}

bool reply_json(exchange *x, unsigned status, json_t *document)
{
    return reply_text(x, status, MEDIA_JSON, output_json_taking(document, false));
}

bool reply_constant(exchange *x, const char *media_type, const void *bytes, size_t size)
{
    return reply_with(x, MHD_HTTP_OK, media_type, view_of(bytes, size));
}

bool reply_empty(exchange *x, unsigned status)
{
    return reply_with(x, status, NULL, view_of("", 0));
}

bool draft_open(exchange *x, draft *d)
{
    *d = (draft){0};
    d->stream = open_memstream(&d->text, &d->size);
    return d->stream || problem_out_of_memory(&x->problem);
}

void draft_json(draft *d, json_t *value)
{
    char *text = output_json_taking(value, false);
    d->failed = d->failed || !text || fputs(text, d->stream) < 0;
    free(text);
}

bool reply_draft(exchange *x, bool ok, unsigned status, const char *media_type, draft *d)
{
    d->failed = d->failed || ferror(d->stream);
    d->failed = fclose(d->stream) != 0 || d->failed;
    if (!ok || d->failed) {
        free(d->text);
        return ok && problem_out_of_memory(&x->problem);
    }
    return reply_bytes(x, status, media_type, d->text, d->size);
}

bool reply_if_unchanged(exchange *x, const char *version)
{
    char tag[96];
    snprintf(tag, sizeof tag, "\"%s\"", version);
    exchange_add_header(x, "ETag", tag);
    const char *held = exchange_header(x, "If-None-Match");
    return held && (strstr(held, tag) || strcmp(held, "*") == 0) &&
           reply_empty(x, MHD_HTTP_NOT_MODIFIED);
}

void reply_created_in(exchange *x, const char *collection)
{
    char prefix[PREFIX_SIZE], location[PREFIX_SIZE + 2 * SEGMENT_SIZE];
    proxy_prefix(x, prefix);
    snprintf(location, sizeof location, "%s%s/%s", prefix, collection, x->segments[0]);
    exchange_add_header(x, "Location", location);
    x->created = true;
}

void reply_as_file(exchange *x, const char *stem, const char *extension)
{
    char disposition[96];
    snprintf(disposition, sizeof disposition, "attachment; filename=\"%.12s.%s\"", stem, extension);
    exchange_add_header(x, "Content-Disposition", disposition);
}

static bool reply_problem(exchange *x)
{
    const unsigned status = problem_status(&x->problem);
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE) {
        exchange_add_header(x, "Retry-After", status == MHD_HTTP_TOO_MANY_REQUESTS ? "10" : "1");
    }
    json_t *document = problem_document(&x->problem, status);
    if (x->evicted_request) {
        json_object_set(document, "request", x->evicted_request);
    }
    return reply_text(x, status, "application/problem+json", output_json_taking(document, false));
}

/* A header that described the reply which was meant to be does not belong on a problem. */
static bool describes_content(const char *name)
{
    return strcmp(name, "ETag") == 0 || strcmp(name, "Content-Disposition") == 0;
}

enum MHD_Result reply_send(exchange *x)
{
    if (x->refused && !reply_problem(x)) {
        return MHD_NO;
    }
    for (int i = 0; i < x->header_count; i++) {
        if (!x->refused || !describes_content(x->headers[i].name)) {
            MHD_add_response_header(x->response, x->headers[i].name, x->headers[i].value);
        }
    }
    MHD_add_response_header(x->response, "Cache-Control", "private, no-cache");
    MHD_add_response_header(x->response, "X-Content-Type-Options", "nosniff");
    MHD_add_response_header(x->response, "Content-Security-Policy", SECURITY_POLICY);
    return MHD_queue_response(x->connection, x->status, x->response);
}

/* /v1/solutions/{id}: the stored documents, and the admin's controls. */
#include "formats/documents/documents.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"
#include "http/reply.h"
#include "http/routes.h"
#include "http/solution_access.h"

#include <stdlib.h>

/* Another version may have known fewer warnings, and the first one stored none, nor the orbit. */
static bool is_current(const cache_part *document)
{
    static const char generator[] = "\"" DOCUMENT_GENERATOR "\"", member[] = "\"warnings\":";
    return memmem(document->bytes, document->size, generator, strlen(generator)) &&
           memmem(document->bytes, document->size, member, strlen(member));
}

/* Earlier versions stored no spin vectors. */
static bool lacks_spin_vectors(const cache_part *horizons)
{
    static const char found[] = "\"area\":", member[] = "\"spin_vector\":";
    return memmem(horizons->bytes, horizons->size, found, strlen(found)) &&
           !memmem(horizons->bytes, horizons->size, member, strlen(member));
}

/* The orbit gains members, but keeps the estimates of the theory that chose it. */
static json_t *updated(const cache_part *stored, const punc_solution *solution)
{
    json_t *document = json_loadb(stored->bytes, stored->size, 0, NULL);
    json_t *reported = json_incref(json_object_get(document, "orbit"));
    document = document_set(document, "warnings", warnings_of_solution(solution));
    document = document_with_orbit(document, solution);
    json_object_update(json_object_get(document, "orbit"), reported);
    json_decref(reported);
    return document;
}

static bool send_updated(exchange *x, part_name name)
{
    const char *id = x->segments[0];
    scheduler *jobs = x->server->jobs;
    cache_part stored = {0}, file = {0};
    punc_solution *solution = NULL;
    const bool found = scheduler_read(jobs, id, name, &stored, &x->problem) &&
                       scheduler_read(jobs, id, PART_FILE, &file, &x->problem) &&
                       scheduler_decode(jobs, id, &file, &solution, &x->problem);
    const bool ok = found ? reply_json(x, MHD_HTTP_OK,
                                       name == PART_DOCUMENT ? updated(&stored, solution)
                                                             : document_horizons(solution))
                          : solution_unavailable(x);
    punc_solution_free(solution);
    free(file.bytes);
    free(stored.bytes);
    return ok;
}

static bool send_updated_document(exchange *x)
{
    return send_updated(x, PART_DOCUMENT);
}

static bool send_updated_horizons(exchange *x)
{
    return send_updated(x, PART_HORIZONS);
}

static bool send_document(exchange *x, part_name name)
{
    cache_part part;
    const bool found = solution_read(x, name, &part);
    if (!found || !part.bytes) {
        return found;
    }
    if (name == PART_DOCUMENT ? !is_current(&part) : lacks_spin_vectors(&part)) {
        free(part.bytes);
        return exchange_move(x, LANE_READ,
                             name == PART_DOCUMENT ? send_updated_document : send_updated_horizons);
    }
    return reply_bytes(x, MHD_HTTP_OK, MEDIA_JSON, part.bytes, part.size);
}

bool get_solution(exchange *x)
{
    return send_document(x, PART_DOCUMENT);
}

bool get_horizons(exchange *x)
{
    return send_document(x, PART_HORIZONS);
}

static bool confirm(exchange *x, bool done, const char *event)
{
    if (!done) {
        return solution_unavailable(x);
    }
    LOG(x->server->log, LOG_INFO, event, LOG_TEXT("solution", x->segments[0]),
        LOG_TEXT("caller", x->caller.name));
    return reply_empty(x, MHD_HTTP_NO_CONTENT);
}

bool delete_solution(exchange *x)
{
    const bool done = cache_evict(x->server->store, x->segments[0], &x->problem);
    if (done) {
        scheduler_free_space(x->server->jobs);
    }
    return confirm(x, done, "solution_deleted");
}

bool pin_solution(exchange *x)
{
    return confirm(x, cache_pin(x->server->store, x->segments[0], true, &x->problem),
                   "solution_pinned");
}

bool unpin_solution(exchange *x)
{
    return confirm(x, cache_pin(x->server->store, x->segments[0], false, &x->problem),
                   "solution_unpinned");
}

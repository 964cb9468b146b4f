/* /v1/solutions/{id}/file, from the shelf or else from the store. */
#include "http/reply.h"
#include "http/routes.h"
#include "http/solution_access.h"

#include <stdlib.h>

#define MEDIA_FILE "application/octet-stream"

/* Takes over the caller's hold on the file. A download may outlast the file's time on the shelf, so
 * it counts as a transfer like any other. */
static bool send_shelved(exchange *x, shelved_file *file)
{
    x->state = file;
    x->free_state = shelved_file_release;
    return exchange_reserve(x, file->part.size) &&
           reply_constant(x, MEDIA_FILE, file->part.bytes, file->part.size);
}

/* The file is opened first, so that nobody takes away one that the library would refuse. */
static bool send_from_store(exchange *x)
{
    const char *id = x->segments[0];
    cache_part file;
    const bool found = solution_read(x, PART_FILE, &file);
    if (!found || !file.bytes) {
        return found;
    }
    punc_solution *solution = NULL;
    if (!scheduler_decode(x->server->jobs, id, &file, &solution, &x->problem)) {
        free(file.bytes);
        return false;
    }
    punc_solution_free(solution);
    shelved_file *shelved = file_shelf_offer(x->server->shelf, id, &file);
    return shelved ? send_shelved(x, shelved)
                   : reply_bytes(x, MHD_HTTP_OK, MEDIA_FILE, file.bytes, file.size);
}

bool get_file(exchange *x)
{
    const char *id = x->segments[0];
    int64_t stored_at = 0;
    if (!cache_use(x->server->store, id, &stored_at, &x->problem)) {
        return solution_unavailable(x);
    }
    reply_as_file(x, id, "punc");
    shelved_file *file = file_shelf_find(x->server->shelf, id, stored_at);
    if (!file) {
        return exchange_move(x, LANE_READ, send_from_store);
    }
    if (solution_unchanged(x, file->part.fingerprint)) {
        shelved_file_release(file);
        return true;
    }
    return send_shelved(x, file);
}

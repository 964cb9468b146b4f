#include "http/solution_access.h"

#include "formats/documents/request_document.h"
#include "http/reply.h"

#include <sodium.h>
#include <stdlib.h>

bool solution_unavailable(exchange *x)
{
    punc_request request;
    int revision = 0;
    problem_report ignored;
    if (!refused_as(&x->problem, CODE_EVICTED) ||
        !cache_request(x->server->store, x->segments[0], &request, &revision, &ignored)) {
        return false;
    }
    x->evicted_request = document_request(&request);
    return revision != punc_request_revision(&request) &&
           REFUSE(&x->problem, CODE_EVICTED,
                  "%s; the solver has changed since, so the new solution will have another id",
                  x->problem.detail);
}

static void absorb(crypto_generichash_state *state, const char *text)
{
    crypto_generichash_update(state, (const unsigned char *)text, strlen(text) + 1);
}

/* The stored bytes, the program's version and the URL determine a reply to GET. */
bool solution_unchanged(exchange *x, uint64_t fingerprint)
{
    unsigned char digest[crypto_generichash_BYTES_MIN];
    char version[2 * sizeof digest + 1];
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, sizeof digest);
    crypto_generichash_update(&state, (const unsigned char *)&fingerprint, sizeof fingerprint);
    absorb(&state, PUNC_VERSION);
    absorb(&state, x->route->pattern);
    absorb(&state, x->segments[0]);
    absorb(&state, x->segments[1]);
    for (size_t i = 0; i < x->parameter_count; i++) {
        absorb(&state, x->parameters[i].name);
        absorb(&state, x->parameters[i].value);
    }
    crypto_generichash_final(&state, digest, sizeof digest);
    return reply_if_unchanged(x, sodium_bin2hex(version, sizeof version, digest, sizeof digest));
}

bool solution_read(exchange *x, part_name name, cache_part *part)
{
    if (!scheduler_read(x->server->jobs, x->segments[0], name, part, &x->problem)) {
        return solution_unavailable(x);
    }
    if (strcmp(x->route->method, "GET") == 0 && solution_unchanged(x, part->fingerprint)) {
        free(part->bytes);
        part->bytes = NULL;
    }
    return true;
}

bool solution_open(exchange *x, punc_solution **solution)
{
    *solution = NULL;
    cache_part file;
    if (!solution_read(x, PART_FILE, &file)) {
        return false;
    }
    const bool ok = !file.bytes || (exchange_reserve(x, file.size) &&
                                    scheduler_decode(x->server->jobs, x->segments[0], &file,
                                                     solution, &x->problem));
    free(file.bytes);
    return ok;
}

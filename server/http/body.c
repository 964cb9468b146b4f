#include "http/body.h"

#include "formats/grids/npy.h"
#include "formats/tracks/track.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

#define MAX_DRAINED_BYTES (UINT64_C(256) << 20)

enum { NPY_POINT_BYTES = 24, JSON_POINT_BYTES = 160 /* enough for indented text */ };

/* Until some of a body of points has come, it may be of the larger kind. */
static uint64_t limit_of(const exchange *x)
{
    const http_options *options = &x->server->options;
    switch (x->route->body) {
    case BODY_BATCH:
        return options->max_batch_bytes;
    case BODY_SOLUTION:
        return MAX_SOLUTION_UPLOAD_BYTES;
    case BODY_TRACK:
        return TRACK_MAX_BYTES;
    case BODY_POINTS: {
        const uint64_t json = JSON_POINT_BYTES * options->samples.json_points;
        const uint64_t npy = NPY_POINT_BYTES * options->samples.binary_points;
        const bool may_be_npy = x->body_size < 16 || npy_recognize(x->body, x->body_size);
        return SUBMISSION_MAX_BYTES + (may_be_npy && npy > json ? npy : json);
    }
    default:
        return SUBMISSION_MAX_BYTES;
    }
}

static bool within_limit(exchange *x, uint64_t size)
{
    static const char *const remedies[] = {
        [BODY_PLAIN] = "send less, or use /v1/batches for many requests",
        [BODY_BATCH] = "split it into several batches",
        [BODY_POINTS] = "send fewer points at a time, or send them as .npy",
        [BODY_SOLUTION] = "solve at a lower resolution",
        [BODY_TRACK] = "send only the first five orbits, or fewer rows of them",
    };
    const uint64_t limit = limit_of(x);
    return size <= limit || PROBLEM(&x->problem, PROBLEM_TOO_LARGE, 0, NULL,
                                    "the body is larger than the limit of %llu bytes; %s",
                                    (unsigned long long)limit, remedies[x->route->body]);
}

bool body_begin(exchange *x)
{
    const char *length = exchange_header(x, "Content-Length");
    const char *encoding = exchange_header(x, "Content-Encoding");
    x->announced_size = length ? strtoull(length, NULL, 10) : 0;
    return !encoding || strcasecmp(encoding, "identity") == 0 ||
           PROBLEM(&x->problem, PROBLEM_MALFORMED, 0, "Content-Encoding",
                   "compressed bodies are not accepted; send it as it is");
}

bool body_check_size(exchange *x)
{
    return within_limit(x, x->announced_size);
}

bool body_worth_draining(const exchange *x)
{
    return x->announced_size <= MAX_DRAINED_BYTES && !exchange_header(x, "Expect");
}

/* Memory is taken as the bytes arrive, so that announcing a body costs the server nothing. */
static bool make_room(exchange *x, size_t needed)
{
    if (needed <= x->body_capacity) {
        return true;
    }
    size_t capacity = needed + needed / 2;
    if (x->announced_size >= needed && x->announced_size < capacity) {
        capacity = x->announced_size;
    }
    if (!exchange_reserve(x, capacity - x->body_capacity)) {
        return false;
    }
    char *larger = realloc(x->body, capacity);
    if (!larger) {
        return problem_out_of_memory(&x->problem);
    }
    x->body = larger;
    x->body_capacity = capacity;
    return true;
}

bool body_receive(exchange *x, const char *data, size_t size)
{
    const size_t total = x->body_size + size;
    x->refused = x->refused || !within_limit(x, total) || !make_room(x, total);
    if (x->refused) {
        x->discarded += size;
        return x->discarded <= MAX_DRAINED_BYTES;
    }
    memcpy(x->body + x->body_size, data, size);
    x->body_size = total;
    return true;
}

bool body_complete(exchange *x)
{
    return within_limit(x, x->body_size) && make_room(x, 1);
}

uint64_t body_parsing_memory(const exchange *x)
{
    /* What Jansson allocates for an object, an array, a member and an element. */
    static const unsigned short costs[UCHAR_MAX + 1] = {
        ['{'] = 256, ['['] = 160, [':'] = 96, [','] = 48};
    if (x->route->body == BODY_SOLUTION || npy_recognize(x->body, x->body_size) ||
        (x->route->body == BODY_TRACK && !track_body_is_json(x->body, x->body_size))) {
        return 0;
    }
    uint64_t bytes = 0;
    for (size_t i = 0; i < x->body_size; i++) {
        bytes += costs[(unsigned char)x->body[i]];
    }
    return bytes;
}

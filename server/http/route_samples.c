/* Fields at points and on grids.
 *
 * A reply is made a piece at a time on the compute lane, and only when the client has taken the
 * last piece. So it needs little memory, stops when the client leaves, and takes turns with others.
 */
#include "formats/sample_output.h"
#include "http/reply.h"
#include "http/solution_access.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    PIECE_BYTES = 1 << 20,
    SEND_BYTES = 256 << 10,
    THREADED_POINTS = 50000 /* with fewer, more threads would gain nothing */
};

typedef struct stream {
    punc_solution *solution;
    sample_query query;
    sample_output *output;
    bool ended, failed;
    size_t size, sent; /* of the piece */
    char piece[];
} stream;

static void free_stream(void *state)
{
    stream *s = state;
    sample_output_close(s->output);
    sample_query_release(&s->query);
    punc_solution_free(s->solution);
    free(s);
}

static bool make_piece(exchange *x)
{
    stream *s = x->state;
    s->size = s->sent = 0;
    while (s->size < PIECE_BYTES && !s->ended && !s->failed) {
        const ssize_t made =
            sample_output_read(s->output, s->piece + s->size, PIECE_BYTES - s->size, &x->problem);
        s->size += made > 0 ? (size_t)made : 0;
        s->ended = made == 0;
        s->failed = made < 0;
    }
    return !s->failed;
}

static void refill(void *context)
{
    exchange *x = context;
    if (!make_piece(x)) {
        LOG(x->server->log, LOG_ERROR, "sampling_failed", LOG_TEXT("solution", x->segments[0]),
            LOG_TEXT("detail", x->problem.detail));
    }
    exchange_resume(x);
}

static ssize_t on_ready_to_send(void *context, uint64_t position, char *buffer, size_t capacity)
{
    (void)position;
    exchange *x = context;
    stream *s = x->state;
    if (s->failed) {
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    if (s->sent < s->size) {
        const size_t count = s->size - s->sent < capacity ? s->size - s->sent : capacity;
        memcpy(buffer, s->piece + s->sent, count);
        s->sent += count;
        return (ssize_t)count;
    }
    if (s->ended) {
        return MHD_CONTENT_READER_END_OF_STREAM;
    }
    return exchange_hand_over(x, LANE_COMPUTE, refill) ? 0 : MHD_CONTENT_READER_END_WITH_ERROR;
}

static uint64_t memory_for(const sample_query *query)
{
    const uint64_t values = query->point_count * (uint64_t)query->field_count;
    const uint64_t held = values < SAMPLE_BUFFER_VALUES ? values : SAMPLE_BUFFER_VALUES;
    const uint64_t coordinates = query->owned_points ? 3 * query->point_count : 0;
    return (held + coordinates) * sizeof(double) + PIECE_BYTES + SEND_BYTES;
}

static void describe_output(exchange *x, const stream *s)
{
    char count[24];
    snprintf(count, sizeof count, "%" PRIu64, sample_output_non_finite(s->output));
    exchange_add_header(x, "Punctured-Non-Finite", count);
    if (sample_output_warning(s->output)) {
        exchange_add_header(x, "Punctured-Warning", sample_output_warning(s->output));
    }
    if (s->query.format != SAMPLE_JSON) {
        reply_as_file(x, x->segments[0], sample_format_extension(s->query.format));
    }
}

static bool start_stream(exchange *x, stream *s)
{
    if (!exchange_reserve(x, memory_for(&s->query))) {
        return false;
    }
    if (s->query.point_count >= THREADED_POINTS) {
        s->query.sampling.threads = x->server->options.sampling_threads;
    }
    s->output = sample_output_open(s->solution, &s->query, x->server->options.scratch, &x->problem);
    if (!s->output || !make_piece(x)) {
        return false;
    }
    describe_output(x, s);
    const char *media_type = sample_format_media_type(s->query.format);
    if (s->ended) {
        return reply_constant(x, media_type, s->piece, s->size);
    }
    const uint64_t size = sample_output_size(s->output);
    return reply_with(x, MHD_HTTP_OK, media_type,
                      MHD_create_response_from_callback(size ? size : MHD_SIZE_UNKNOWN, SEND_BYTES,
                                                        on_ready_to_send, x, NULL));
}

static bool sample(exchange *x,
                   bool (*parse)(const sample_input *, sample_query *, problem_report *))
{
    stream *s = malloc(sizeof *s + PIECE_BYTES);
    if (!s) {
        return problem_out_of_memory(&x->problem);
    }
    *s = (stream){0};
    x->state = s;
    x->free_state = free_stream;
    const sample_input input = {x->parameters, x->parameter_count, x->body, x->body_size,
                                x->server->options.samples};
    sample_query query;
    if (!solution_open(x, &s->solution) || (s->solution && !parse(&input, &query, &x->problem))) {
        return false;
    }
    if (!s->solution) {
        return true;
    }
    s->query = query;
    return start_stream(x, s);
}

bool sample_points(exchange *x)
{
    return sample(x, sample_query_points);
}

bool sample_grid(exchange *x)
{
    return sample(x, sample_query_grid);
}

bool sample_boxes(exchange *x)
{
    return sample(x, sample_query_boxes);
}

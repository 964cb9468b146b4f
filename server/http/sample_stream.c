#include "http/sample_stream.h"

#include "formats/grid_files/sample_output.h"
#include "http/reply.h"

#include <inttypes.h>
#include <stdlib.h>

enum { PIECE_BYTES = 1 << 20, SEND_BYTES = 256 << 10 };

typedef struct stream {
    http_server *server;
    punc_solution *solution;
    sample_query query;
    sample_output *output;
    task disposal;
    bool ended, failed;
    size_t size, sent; /* of the piece */
    char piece[];
} stream;

static void dispose(void *state)
{
    stream *s = state;
    sample_output_close(s->output);
    sample_query_release(&s->query);
    punc_solution_free(s->solution);
    free(s);
}

/* Removing a large scratch file takes too long for a connection's thread. */
static void dispose_later(void *state)
{
    stream *s = state;
    s->disposal = (task){.run = dispose, .context = s};
    task_queue_submit(s->server->lanes[LANE_COMPUTE], &s->disposal);
}

static bool make_piece(stream *s, problem_report *problem)
{
    s->size = s->sent = 0;
    while (s->size < PIECE_BYTES && !s->ended && !s->failed) {
        const ssize_t count =
            sample_output_read(s->output, s->piece + s->size, PIECE_BYTES - s->size, problem);
        s->size += count > 0 ? (size_t)count : 0;
        s->ended = count == 0;
        s->failed = count < 0;
    }
    return !s->failed;
}

static void refill(void *context)
{
    exchange *x = context;
    if (!make_piece(x->state, &x->problem)) {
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

static bool begin_sending(exchange *x)
{
    stream *s = x->state;
    if (!make_piece(s, &x->problem)) {
        return false;
    }
    char count[24];
    snprintf(count, sizeof count, "%" PRIu64, sample_output_non_finite(s->output));
    exchange_add_header(x, "Punctured-Non-Finite", count);
    if (sample_output_warning(s->output)) {
        exchange_add_header(x, "Punctured-Warning", sample_output_warning(s->output));
    }
    if (s->query.format != SAMPLE_JSON) {
        reply_as_file(x, x->segments[0], sample_format_extension(s->query.format));
    }
    const char *media_type = sample_format_media_type(s->query.format);
    if (s->ended) {
        return reply_constant(x, media_type, s->piece, s->size);
    }
    const uint64_t size = sample_output_size(s->output);
    struct MHD_Response *response = MHD_create_response_from_callback(
        size ? size : MHD_SIZE_UNKNOWN, SEND_BYTES, on_ready_to_send, x, NULL);
    /* libmicrohttpd would end even the reply to HEAD with an empty chunk. This keeps it from
     * chunks, at the price of closing the connection. */
    if (response && !size && x->head) {
        MHD_set_response_options(response, MHD_RF_HTTP_VERSION_1_0_ONLY, MHD_RO_END);
    }
    return reply_with(x, MHD_HTTP_OK, media_type, response);
}

static uint64_t memory_for(const sample_query *query)
{
    const uint64_t values = query->point_count * (uint64_t)query->field_count;
    const uint64_t held = values < SAMPLE_BUFFER_VALUES ? values : SAMPLE_BUFFER_VALUES;
    const uint64_t coordinates = query->owned_points ? 3 * query->point_count : 0;
    return (held + coordinates) * sizeof(double) + PIECE_BYTES + SEND_BYTES;
}

bool sample_stream_reply(exchange *x, punc_solution *solution, sample_query *query)
{
    stream *s = malloc(sizeof *s + PIECE_BYTES);
    if (!s) {
        sample_query_release(query);
        punc_solution_free(solution);
        return problem_out_of_memory(&x->problem);
    }
    *s = (stream){.server = x->server, .solution = solution, .query = *query};
    x->state = s;
    x->free_state = dispose_later;
    if (!exchange_reserve(x, memory_for(query))) {
        return false;
    }
    s->output = sample_output_open(solution, &s->query, x->server->options.scratch, &x->problem);
    return s->output && begin_sending(x);
}

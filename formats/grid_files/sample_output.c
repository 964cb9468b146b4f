/* Puts the values of a window into the frame of a file: in order for a stream, or each piece at its
 * own offset for a regular file. */
#include "formats/grid_files/sample_output.h"

#include "formats/grid_files/field_stash.h"
#include "formats/grid_files/file_frame.h"
#include "formats/grid_files/sample_table.h"
#include "formats/grid_files/sample_window.h"
#include "formats/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PIECE_POINTS = 1 << 16, /* small enough to stay in cache and to cancel promptly */
    TEXT_VALUES = 1024,     /* printed, or joined into vectors, at a time */
    NO_OFFSET = -1
};

typedef struct byte_run {
    const char *bytes;
    size_t size;
} byte_run;

struct sample_output {
    const sample_query *query;
    const char *scratch_directory;
    sample_window window;
    file_frame frame;
    char warning[400];

    /* The place of a stream */
    size_t array, point;
    bool framed; /* the bytes before this array have been given */
    uint64_t values_done;
    field_stash stash;
    byte_run pending;
    union {
        char text[TEXT_VALUES * sizeof(number_text)];
        double vectors[TEXT_VALUES][3];
    };
};

static uint64_t value_count(const sample_query *query)
{
    return query->point_count * (uint64_t)query->field_count;
}

static void write_warning(sample_output *output, const char *advice)
{
    const uint64_t count = output->window.non_finite;
    if (count == 0) {
        snprintf(output->warning, sizeof output->warning, "%s", advice ? advice : "");
        return;
    }
    snprintf(output->warning, sizeof output->warning,
             "%" PRIu64 " %s on a puncture, where some fields diverge, and %s %s; set epsilon "
             "or tiny to smooth them, or move the points%s%s",
             count, count == 1 ? "value lies" : "values lie", count == 1 ? "is" : "are",
             output->query->format == SAMPLE_JSON ? "null" : "not finite", advice ? ". Also, " : "",
             advice ? advice : "");
}

sample_output *sample_output_open(const punc_solution *solution, const sample_query *query,
                                  const char *scratch_directory, problem_report *problem)
{
    sample_output *output = calloc(1, sizeof *output);
    if (!output) {
        problem_out_of_memory(problem);
        return NULL;
    }
    output->query = query;
    output->scratch_directory = scratch_directory;
    const uint64_t values = value_count(query) + PUNC_FIELD_COUNT;
    const size_t capacity = values < SAMPLE_BUFFER_VALUES ? values : SAMPLE_BUFFER_VALUES;
    if (sample_window_init(&output->window, solution, query, capacity, problem)) {
        const uint64_t count = output->window.non_finite;
        write_warning(output, sample_query_warning(query, solution));
        const frame_subject subject = {solution, query, count, sample_output_warning(output),
                                       scratch_directory};
        if (file_frame_make(&subject, &output->frame, problem)) {
            return output;
        }
    }
    sample_output_close(output);
    return NULL;
}

void sample_output_close(sample_output *output)
{
    if (output) {
        sample_window_release(&output->window);
        file_frame_release(&output->frame);
        field_stash_close(&output->stash);
        free(output);
    }
}

uint64_t sample_output_size(const sample_output *output)
{
    const file_frame *frame = &output->frame;
    return sample_format_is_text(output->query->format)
               ? 0
               : frame->ends[frame->array_count] + value_count(output->query) * sizeof(double);
}

uint64_t sample_output_non_finite(const sample_output *output)
{
    return output->window.non_finite;
}

const char *sample_output_warning(const sample_output *output)
{
    return *output->warning ? output->warning : NULL;
}

static byte_run frame_before(const file_frame *frame, size_t array)
{
    const size_t start = array ? frame->ends[array - 1] : 0;
    return (byte_run){frame->bytes + start, frame->ends[array] - start};
}

static size_t piece_length(size_t length, size_t first, size_t most)
{
    return length - first < most ? length - first : most;
}

/* ---- In order ---- */

/* Samples a piece of one array, and stashes the same piece of the fields that follow it. */
static bool sample_and_stash(sample_output *output, window_range piece, problem_report *problem)
{
    const field_stash *stash = &output->stash;
    const int width = piece.field_count;
    piece.field_count += stash->field_count;
    bool ok = sample_window_move(&output->window, piece, problem);
    for (int field = stash->first_field; ok && field_stash_holds(stash, field); field++) {
        ok = field_stash_put(stash, field, piece.first_point, piece.point_count,
                             sample_window_field(&output->window, field), problem);
    }
    output->window.range.field_count = width;
    return ok;
}

static bool fetch_from_stash(sample_output *output, window_range piece, problem_report *problem)
{
    output->window.range = piece;
    bool ok = true;
    for (int field = piece.first_field; ok && field < piece.first_field + piece.field_count;
         field++) {
        ok = field_stash_get(&output->stash, field, piece.first_point, piece.point_count,
                             sample_window_field(&output->window, field), problem);
    }
    return ok;
}

/* For the fields from `first` on. It holds a vector whole or not at all. */
static void open_stash(sample_output *output, int first, size_t length)
{
    const sample_query *query = output->query;
    field_stash *stash = &output->stash;
    *stash = field_stash_open(output->scratch_directory, first, query->field_count - first, length);
    int held = stash->field_count;
    while (first + held < query->field_count && frame_array_width(query, first + held) == 0) {
        held--;
    }
    if (held == 0) {
        field_stash_close(stash);
    }
    stash->field_count = held;
}

/* Brings the stream's place into the window. Fields share the work of finding u, so they are
 * sampled together: in the window if they all fit there, and else with the stash. */
static bool reach(sample_output *output, size_t box, int field, problem_report *problem)
{
    sample_window *window = &output->window;
    const window_range *held = &window->range;
    if (box == held->box && field < held->first_field + held->field_count &&
        output->point < held->first_point + held->point_count) {
        return true;
    }
    const size_t length = frame_point_count(output->query, box);
    const int left = output->query->field_count - field;
    const int width = frame_array_width(output->query, field);
    const window_range piece = {box, field, width, output->point,
                                piece_length(length, output->point, PIECE_POINTS)};
    if (field_stash_holds(&output->stash, field)) {
        return fetch_from_stash(output, piece, problem);
    }
    if (output->point == 0) {
        field_stash_close(&output->stash);
        if (left > width && length * (size_t)left <= window->capacity) {
            return sample_window_move(window, (window_range){box, field, left, 0, length}, problem);
        }
        open_stash(output, field + width, length);
    }
    return sample_and_stash(output, piece, problem);
}

static byte_run print_values(sample_output *output, const double *values, size_t count)
{
    char *end = output->text;
    for (size_t i = 0; i < count; i++) {
        const char *comma = output->point + i ? "," : "";
        end += isfinite(values[i]) ? snprintf(end, sizeof(number_text), "%s%.17g", comma, values[i])
                                   : snprintf(end, sizeof(number_text), "%snull", comma);
    }
    return (byte_run){output->text, (size_t)(end - output->text)};
}

/* The components lie `stride` apart. */
static byte_run join_vectors(sample_output *output, const double *values, size_t stride,
                             size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            output->vectors[i][axis] = values[axis * stride + i];
        }
    }
    return (byte_run){(const char *)output->vectors, count * sizeof *output->vectors};
}

static bool next_values(sample_output *output, size_t box, int field, problem_report *problem)
{
    if (!reach(output, box, field, problem)) {
        return false;
    }
    const window_range *held = &output->window.range;
    const size_t first = output->point - held->first_point;
    const double *values = sample_window_field(&output->window, field) + first;
    const bool as_text = output->query->format == SAMPLE_JSON;
    const size_t width = (size_t)frame_array_width(output->query, field);
    const size_t count =
        piece_length(held->point_count, first, as_text || width > 1 ? TEXT_VALUES : PIECE_POINTS);
    output->pending = as_text     ? print_values(output, values, count)
                      : width > 1 ? join_vectors(output, values, held->point_count, count)
                                  : (byte_run){(const char *)values, count * sizeof *values};
    output->point += count;
    output->values_done += count * width;
    return true;
}

/* A table's frame is its header alone, and its rows hold every field. */
static bool next_rows(sample_output *output, problem_report *problem)
{
    const int fields = output->query->field_count;
    const size_t length = output->query->point_count, point = output->point;
    const window_range *held = &output->window.range;
    if (point == length) {
        return true;
    }
    const window_range piece = {0, 0, fields, point, piece_length(length, point, PIECE_POINTS)};
    if (point % PIECE_POINTS == 0 && !sample_window_move(&output->window, piece, problem)) {
        return false;
    }
    const size_t most = sizeof output->text / SAMPLE_TABLE_CELL_BYTES / (3 + (size_t)fields);
    const size_t count = piece_length(held->first_point + held->point_count, point, most);
    const char *end = sample_table_print(&output->window, point, count, output->text);
    output->pending = (byte_run){output->text, (size_t)(end - output->text)};
    output->point += count;
    output->values_done += count * (size_t)fields;
    return true;
}

/* Leaves output->pending empty only at the end. */
static bool refill(sample_output *output, problem_report *problem)
{
    const size_t field_count = (size_t)output->query->field_count;
    while (output->pending.size == 0) {
        const size_t box = output->array / field_count;
        const int field = (int)(output->array % field_count);
        if (!output->framed) {
            output->pending = frame_before(&output->frame, output->array);
            output->framed = true;
        } else if (sample_format_is_table(output->query->format)) {
            return next_rows(output, problem);
        } else if (output->array == output->frame.array_count) {
            break;
        } else if (output->point < frame_point_count(output->query, box) &&
                   frame_array_width(output->query, field) > 0) {
            return next_values(output, box, field, problem);
        } else {
            output->array++;
            output->point = 0;
            output->framed = false;
        }
    }
    return true;
}

ssize_t sample_output_read(sample_output *output, void *buffer, size_t capacity,
                           problem_report *problem)
{
    byte_run *pending = &output->pending;
    size_t filled = 0;
    do {
        if (!refill(output, problem)) {
            return -1;
        }
        const size_t size = piece_length(capacity, filled, pending->size);
        if (size == 0) {
            break;
        }
        memcpy((char *)buffer + filled, pending->bytes, size);
        *pending = (byte_run){pending->bytes + size, pending->size - size};
        filled += size;
    } while (filled < capacity);
    return (ssize_t)filled;
}

/* ---- To a descriptor ---- */

typedef struct destination {
    int descriptor;
    sample_progress_fn *on_progress;
    void *context;
    problem_report *problem;
} destination;

static bool put(const destination *to, byte_run run, off_t offset)
{
    for (size_t done = 0; done < run.size;) {
        const ssize_t written =
            offset == NO_OFFSET
                ? write(to->descriptor, run.bytes + done, run.size - done)
                : pwrite(to->descriptor, run.bytes + done, run.size - done, offset + (off_t)done);
        if (written < 0 && errno != EINTR) {
            problem_from_errno(to->problem, errno, "cannot write the fields");
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

static bool report(const sample_output *output, const destination *to)
{
    const uint64_t total = value_count(output->query);
    const double fraction = total ? (double)output->values_done / (double)total : 1;
    return !to->on_progress || to->on_progress(to->context, fraction) ||
           PROBLEM(to->problem, PROBLEM_CANCELLED, 0, NULL, "the sampling was cancelled");
}

static bool save_in_order(sample_output *output, const destination *to)
{
    while (refill(output, to->problem)) {
        if (output->pending.size == 0) {
            return true;
        }
        if (!put(to, output->pending, NO_OFFSET) || !report(output, to)) {
            break;
        }
        output->pending.size = 0;
    }
    return false;
}

/* Writes a box's arrays and the frame before each, from *offset on, and moves *offset past them. */
static bool save_box(sample_output *output, const destination *to, size_t box, off_t *offset)
{
    const int field_count = output->query->field_count;
    const size_t length = frame_point_count(output->query, box);
    off_t starts[PUNC_FIELD_COUNT] = {0};
    bool ok = true;
    for (int f = 0; ok && f < field_count; f++) {
        const byte_run run = frame_before(&output->frame, box * (size_t)field_count + (size_t)f);
        ok = put(to, run, *offset);
        starts[f] = *offset + (off_t)run.size;
        *offset = starts[f] + (off_t)(length * sizeof(double));
    }
    for (size_t first = 0; ok && first < length; first += PIECE_POINTS) {
        const size_t count = piece_length(length, first, PIECE_POINTS);
        ok = sample_window_move(&output->window, (window_range){box, 0, field_count, first, count},
                                to->problem);
        for (int f = 0; ok && f < field_count; f++) {
            const char *bytes = (const char *)sample_window_field(&output->window, f);
            ok = put(to, (byte_run){bytes, count * sizeof(double)},
                     starts[f] + (off_t)(first * sizeof(double)));
        }
        output->values_done += count * (size_t)field_count;
        ok = ok && report(output, to);
    }
    return ok;
}

bool sample_output_save(sample_output *output, int descriptor, sample_progress_fn *on_progress,
                        void *context, problem_report *problem)
{
    _Static_assert(PIECE_POINTS * PUNC_FIELD_COUNT <= SAMPLE_BUFFER_VALUES, "a piece must fit");
    const destination to = {descriptor, on_progress, context, problem};
    struct stat status;
    if (sample_format_is_text(output->query->format) || output->query->format == SAMPLE_VTHB ||
        fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
        (fcntl(descriptor, F_GETFL) & O_APPEND)) {
        return save_in_order(output, &to);
    }
    const file_frame *frame = &output->frame;
    off_t offset = lseek(descriptor, 0, SEEK_CUR);
    for (size_t box = 0; box < frame->array_count / (size_t)output->query->field_count; box++) {
        if (!save_box(output, &to, box, &offset)) {
            return false;
        }
    }
    lseek(descriptor, offset, SEEK_SET);
    return put(&to, frame_before(frame, frame->array_count), NO_OFFSET);
}

/* ---- To memory ---- */

bool sample_output_fill(sample_output *output, double *values, size_t stride,
                        sample_progress_fn *on_progress, void *context, problem_report *problem)
{
    const destination to = {-1, on_progress, context, problem};
    const int field_count = output->query->field_count;
    const size_t length = output->query->point_count;
    sample_window view = output->window;
    view.stride = stride;
    bool ok = true;
    for (size_t first = 0; ok && first < length; first += PIECE_POINTS) {
        const size_t count = piece_length(length, first, PIECE_POINTS);
        view.values = values + first;
        output->values_done += count * (size_t)field_count;
        ok = sample_window_move(&view, (window_range){0, 0, field_count, first, count}, problem) &&
             report(output, &to);
    }
    return ok;
}

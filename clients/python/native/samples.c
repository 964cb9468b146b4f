/* Fields at points and on grids: into the caller's array, a file, or the reply. */
#include "binding.h"

#include "formats/grid_files/sample_output.h"
#include "formats/grids/sample_input.h"
#include "formats/text/text.h"

#include <stdio.h>

enum { THREADED_POINTS = 50000 }; /* with fewer, more threads would gain nothing */

typedef bool query_parser(const sample_input *input, sample_query *query, problem_report *problem);

static bool keep_going(void *context, double fraction)
{
    const binding_call *call = context;
    (void)fraction;
    return !*call->stop;
}

static bool into_reply(binding_call *call, sample_output *output, problem_report *problem)
{
    text_builder builder;
    if (!text_begin(&builder)) {
        return problem_out_of_memory(problem);
    }
    char piece[BUFSIZ];
    ssize_t size = 0;
    while ((size = sample_output_read(output, piece, sizeof piece, problem)) > 0) {
        fwrite(piece, 1, (size_t)size, builder.stream);
    }
    call->bytes = text_finish(&builder);
    call->size = builder.size;
    return size == 0 && (call->bytes || problem_out_of_memory(problem));
}

/* The caller passes an empty array if it could not make the right one, to learn why. */
static bool array_fits(const binding_call *call, const sample_query *query, problem_report *problem)
{
    const double bytes = (double)query->point_count * query->field_count * sizeof(double);
    return !call->values ||
           (call->row_count == (size_t)query->field_count &&
            call->row_length == query->point_count) ||
           PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "shape",
                   "there is no memory for the %.4g GiB of this grid; ask for it in parts, or "
                   "download it to a file",
                   bytes / 0x1p30);
}

static bool deliver(binding_call *call, sample_output *output, problem_report *problem)
{
    const char *warning = sample_output_warning(output);
    snprintf(call->warning, sizeof call->warning, "%s", warning ? warning : "");
    if (call->values) {
        return sample_output_fill(output, call->values, call->row_stride, keep_going, call,
                                  problem);
    }
    return call->descriptor >= 0
               ? sample_output_save(output, call->descriptor, keep_going, call, problem)
               : into_reply(call, output, problem);
}

static bool sample(binding_call *call, query_parser *parse, problem_report *problem)
{
    const sample_input input = {call->parameters, call->parameter_count, call->body,
                                call->body_size,  SAMPLE_NO_LIMITS,      call->subject};
    sample_query query;
    if (!parse(&input, &query, problem)) {
        return false;
    }
    query.sampling.threads = query.point_count >= THREADED_POINTS ? call->threads : 1;
    sample_output *output =
        array_fits(call, &query, problem)
            ? sample_output_open(call->subject, &query, call->scratch_directory, problem)
            : NULL;
    const bool ok = output && deliver(call, output, problem);
    sample_output_close(output);
    sample_query_release(&query);
    return ok;
}

bool sample_points(binding_call *call, problem_report *problem)
{
    return sample(call, sample_query_points, problem);
}

bool sample_grid(binding_call *call, problem_report *problem)
{
    return sample(call, sample_query_grid, problem);
}

bool sample_boxes(binding_call *call, problem_report *problem)
{
    return sample(call, sample_query_boxes, problem);
}

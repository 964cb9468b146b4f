/* Fields at points and on grids. */
#include "formats/grids/sample_input.h"
#include "http/routes.h"
#include "http/sample_stream.h"
#include "http/solution_access.h"

typedef bool query_parser(const sample_input *input, sample_query *query, problem_report *problem);

static bool sample(exchange *x, query_parser *parse)
{
    punc_solution *solution = NULL;
    const bool found = solution_open(x, &solution);
    if (!solution) {
        return found;
    }
    const sample_input input = {x->parameters, x->parameter_count,         x->body,
                                x->body_size,  x->server->options.samples, solution};
    sample_query query;
    if (!parse(&input, &query, &x->problem)) {
        punc_solution_free(solution);
        return false;
    }
    return sample_stream_reply(x, solution, &query);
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

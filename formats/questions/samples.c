/* Fields at points and on grids. grids/sample_input.c has their parameters. */
#include "formats/questions/questions.h"

enum { THREADED_POINTS = 50000 }; /* with fewer, more threads would gain nothing */

typedef bool query_reader(const sample_input *input, sample_query *query, problem_report *problem);

static bool sample(query_reader *read, const question_call *call, question_answer *answer,
                   problem_report *problem)
{
    const sample_input input = {call->parameters.items, call->parameters.count, call->body,
                                call->body_size,        call->limits,           call->solution};
    sample_query *query = &answer->samples;
    if (!read(&input, query, problem)) {
        return false;
    }
    query->sampling.threads = query->point_count >= THREADED_POINTS ? call->threads : 1;
    answer->format = sample_format_names[query->format];
    answer->media_type = sample_format_media_type(query->format);
    return true;
}

bool answer_points(const question_call *call, question_answer *answer, problem_report *problem)
{
    return sample(sample_query_points, call, answer, problem);
}

bool answer_grid(const question_call *call, question_answer *answer, problem_report *problem)
{
    return sample(sample_query_grid, call, answer, problem);
}

bool answer_boxes(const question_call *call, question_answer *answer, problem_report *problem)
{
    return sample(sample_query_boxes, call, answer, problem);
}

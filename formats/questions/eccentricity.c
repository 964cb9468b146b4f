#include "formats/questions/eccentricity.h"

#include "formats/tracks/eccentricity_report.h"

#include <math.h>
#include <stdlib.h>

enum { AS_JSON, AS_SVG };
static const char *const formats[] = {"json", "svg", NULL};

const parameter_spec eccentricity_parameters[] = {
    {"format", PARAMETER_CHOICE, .choices = formats, .fallback = AS_JSON},
    {"from", PARAMETER_NUMBER, "T", "Start the fit here. Default: 100 total masses",
     .max = INFINITY, .fallback = NAN},
    {"to", PARAMETER_NUMBER, "T", "End it here. Default: after at most four orbits",
     .max = INFINITY, .fallback = NAN},
    {0}};

bool eccentricity_measure(const punc_solution *solution, parameter_list given,
                          const track_rows *read, punc_eccentricity *measured,
                          problem_report *problem)
{
    const punc_track track = {read->count, read->rows,
                              parameter_value(given, eccentricity_parameters, "from"),
                              parameter_value(given, eccentricity_parameters, "to")};
    punc_error error;
    return problem_check(punc_solution_eccentricity(solution, &track, measured, &error), &error,
                         problem) &&
           track_check_fit(read, measured, problem);
}

bool answer_eccentricity(const question_call *call, question_answer *answer,
                         problem_report *problem)
{
    track_rows read;
    punc_eccentricity measured;
    const bool ok =
        track_read_body(call->body, call->body_size, &read, problem) &&
        eccentricity_measure(call->solution, call->parameters, &read, &measured, problem);
    free(read.rows);
    if (ok && parameter_value(call->parameters, eccentricity_parameters, "format") == AS_SVG) {
        return answer_with_text(answer, "svg", "image/svg+xml", eccentricity_plot(&measured),
                                problem);
    }
    return ok && answer_with_json(answer, eccentricity_document(&measured), problem);
}

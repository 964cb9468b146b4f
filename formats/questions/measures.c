/* The questions that a solution answers from what it holds: its documents and its files. */
#include "formats/documents/bbh.h"
#include "formats/documents/documents.h"
#include "formats/questions/questions.h"

#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define THROAT {"throat", PARAMETER_NUMBER, .max = 1}
/* clang-format on */

bool answer_document(const question_call *call, question_answer *answer, problem_report *problem)
{
    return answer_with_json(answer, document_solution(call->solution), problem);
}

const parameter_spec horizon_parameters[] = {THROAT, {0}};

bool answer_horizons(const question_call *call, question_answer *answer, problem_report *problem)
{
    const double throat = parameter_value(call->parameters, horizon_parameters, "throat");
    return answer_with_json(answer, document_widened_horizons(call->solution, throat, problem),
                            problem);
}

const parameter_spec surface_parameters[] = {
    {"n_theta", PARAMETER_INTEGER, .min = 2, .max = SURFACE_MAX_POINTS_PER_AXIS, .fallback = 33},
    {"n_phi", PARAMETER_INTEGER, .min = 1, .max = SURFACE_MAX_POINTS_PER_AXIS, .fallback = 64},
    THROAT,
    {0}};

bool answer_surface(const question_call *call, question_answer *answer, problem_report *problem)
{
    const char *index = call->segment;
    if (strlen(index) > 4 || index[strspn(index, "0123456789")]) {
        return PROBLEM(problem, PROBLEM_NOT_FOUND, 0, NULL,
                       "name a horizon by its place in the list of /horizons, from 0");
    }
    const double throat = parameter_value(call->parameters, surface_parameters, "throat");
    const int n_theta = (int)parameter_value(call->parameters, surface_parameters, "n_theta");
    const int n_phi = (int)parameter_value(call->parameters, surface_parameters, "n_phi");
    json_t *surface = document_surface(call->solution, throat, (int)strtol(index, NULL, 10),
                                       n_theta, n_phi, problem);
    return answer_with_json(answer, surface, problem);
}

bool answer_constraints(const question_call *call, question_answer *answer, problem_report *problem)
{
    return answer_with_json(answer, document_constraints(call->solution, problem), problem);
}

bool answer_spectrum(const question_call *call, question_answer *answer, problem_report *problem)
{
    return answer_with_json(answer, document_spectrum(call->solution), problem);
}

bool answer_bbh(const question_call *call, question_answer *answer, problem_report *problem)
{
    answer->file_stem = "TwoPunctures";
    return answer_with_text(answer, "bbh", "text/plain; charset=utf-8", bbh_text(call->solution),
                            problem);
}

bool answer_file(const question_call *call, question_answer *answer, problem_report *problem)
{
    unsigned char *bytes = NULL;
    punc_error error;
    const punc_status status = punc_solution_encode(call->solution, &bytes, &answer->size, &error);
    answer->bytes = (char *)bytes;
    answer->format = "punc";
    answer->media_type = "application/octet-stream";
    return problem_check(status, &error, problem);
}

/* Which numbers of the request have derivatives, and those derivatives. */
#include "formats/documents/derivatives.h"
#include "formats/json/json_build.h"
#include "formats/questions/questions.h"

#include <string.h>

static json_t *with_name(json_t *names, const char *name)
{
    for (size_t i = 0; i < json_array_size(names); i++) {
        if (strcmp(json_string_value(json_array_get(names, i)), name) == 0) {
            return names;
        }
    }
    return document_append(names, json_string(name));
}

static json_t *with_part(json_t *names, const punc_solution *solution, const char *part)
{
    char name[PUNC_NAME_SIZE];
    for (int index = 0; punc_solution_number(solution, part, index, name); index++) {
        names = with_name(names, name);
    }
    return names;
}

static void refuse_part(const punc_solution *solution, const char *part, problem_report *problem)
{
    char first[PUNC_NAME_SIZE], last[PUNC_NAME_SIZE];
    punc_solution_number(solution, "", 0, first);
    int index = 0;
    while (punc_solution_number(solution, "", index, last)) {
        index++;
    }
    problem_set(problem, PROBLEM_INVALID, 0, "by",
                "the request has no number \"%s\"; name them as in the solution's request, such as "
                "%s or %s",
                part, first, last);
}

/* The names of the numbers that `by` selects, each once. It lists parts of the request, such as
 * "punctures[0].spin,orbit". Without it, all are selected. */
static json_t *selected_numbers(const question_call *call, problem_report *problem)
{
    const punc_solution *solution = call->solution;
    const char *by = parameter_text(call->parameters, "by");
    json_t *names = by ? json_array() : with_part(json_array(), solution, "");
    while (by) {
        char part[PUNC_NAME_SIZE], name[PUNC_NAME_SIZE];
        text_next_word(&by, part, sizeof part);
        if (!*part || !punc_solution_number(solution, part, 0, name)) {
            refuse_part(solution, part, problem);
            json_decref(names);
            return NULL;
        }
        names = with_part(names, solution, part);
    }
    if (!names) {
        problem_out_of_memory(problem);
    }
    return names;
}

const parameter_spec number_parameters[] = {{"by", .kind = PARAMETER_WORDS}, {0}};

bool answer_numbers(const question_call *call, question_answer *answer, problem_report *problem)
{
    return answer_with_json(answer, json_pack("{so}", "by", selected_numbers(call, problem)),
                            problem);
}

const parameter_spec derivative_parameters[] = {
    {"by", .kind = PARAMETER_WORDS}, {"horizons", PARAMETER_FLAG, .fallback = true}, {0}};

bool answer_derivatives(const question_call *call, question_answer *answer, problem_report *problem)
{
    punc_control control = call->control;
    control.skip_horizons =
        parameter_value(call->parameters, derivative_parameters, "horizons") == 0;
    json_t *names = selected_numbers(call, problem);
    json_t *document =
        names ? derivatives_document(call->solution, names, &control, problem) : NULL;
    json_decref(names);
    return answer_with_json(answer, document, problem);
}

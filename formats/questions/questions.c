#include "formats/questions/questions.h"

#include "formats/json/json_output.h"
#include "formats/text/text.h"

#include <stdlib.h>
#include <string.h>

const parameter_spec no_parameters[] = {{0}};

#define ROW(id, ...) {QUESTION_##id, __VA_ARGS__},
const question questions[QUESTION_COUNT] = {QUESTIONS(ROW)};

const question *question_find(const char *method, const char *path, question_call *call,
                              problem_report *problem)
{
    char known[sizeof problem->detail] = "";
    const question *other_method = NULL;
    for (const question *each = questions; each < questions + QUESTION_COUNT; each++) {
        if (text_match_path(each->path, path, &call->segment)) {
            if (strcmp(each->method, method) == 0) {
                return each;
            }
            other_method = each;
        }
        if (*each->path) {
            text_list_add(known, sizeof known, each->path + 1);
        }
    }
    const char *name = path + (*path == '/');
    if (other_method) {
        problem_set(problem, PROBLEM_INVALID, 0, NULL, "the question \"%s\" %s body", name,
                    other_method->body == TAKES_NOTHING ? "takes no" : "needs a");
    } else {
        problem_set(problem, PROBLEM_NOT_FOUND, 0, NULL,
                    "there is no question \"%.60s\", or only a daemon answers it; ask one of %s",
                    name, known);
    }
    return NULL;
}

bool question_ask(const question *asked, const question_call *call, question_answer *answer,
                  problem_report *problem)
{
    *answer = (question_answer){0};
    problem->kind = PROBLEM_NONE;
    return parameters_check(call->parameters, asked->parameters, problem) &&
           asked->answer(call, answer, problem);
}

void answer_release(question_answer *answer)
{
    free(answer->bytes);
    sample_query_release(&answer->samples);
    *answer = (question_answer){0};
}

bool answer_with_text(question_answer *answer, const char *format, const char *media_type,
                      char *text, problem_report *problem)
{
    answer->format = format;
    answer->media_type = media_type;
    answer->bytes = text;
    answer->size = text ? strlen(text) : 0;
    return text || (!problem->kind && problem_out_of_memory(problem));
}

bool answer_with_json(question_answer *answer, json_t *document, problem_report *problem)
{
    return answer_with_text(answer, "json", "application/json", output_json_taking(document, false),
                            problem);
}

/* The plan of an evolution: as a document, or as the parameter file of a code. */
#include "formats/documents/plan.h"
#include "formats/documents/submission.h"
#include "formats/questions/questions.h"
#include "formats/run_files/run_file.h"

#include <string.h>

const parameter_spec plan_parameters[] = {
    {"code", PARAMETER_CHOICE, "CODE", "Write the parameter file of this evolution code.",
     .choices = run_codes, .fallback = -1},
    {"quality", PARAMETER_CHOICE, "NAME", "How fine the mesh is; standard by default.",
     .choices = plan_qualities, .fallback = PUNC_STANDARD},
    {"throat", PARAMETER_NUMBER, "R", "Widen small horizons to about R masses; 0.25 is usual.",
     .max = 1},
    {"label", PARAMETER_WORDS, "TEXT", "A name for the run, for the opening comment of the file.",
     .choices = NULL},
    {0}};

bool answer_plan(const question_call *call, question_answer *answer, problem_report *problem)
{
    const int code = (int)parameter_value(call->parameters, plan_parameters, "code");
    const int quality = (int)parameter_value(call->parameters, plan_parameters, "quality");
    const double throat = parameter_value(call->parameters, plan_parameters, "throat");
    const char *label = parameter_text(call->parameters, "label");
    if (label && strlen(label) > SUBMISSION_MAX_LABEL_BYTES) {
        return PROBLEM_IN_FIELD(problem, "label", "keep it to at most %d bytes",
                                SUBMISSION_MAX_LABEL_BYTES);
    }
    punc_plan plan;
    punc_error error;
    const punc_status status =
        punc_solution_plan(call->solution, (punc_quality)quality, throat, &plan, &error);
    if (!problem_check(status, &error, problem)) {
        return false;
    }
    if (code < 0) {
        return answer_with_json(answer, plan_document(call->solution, &plan), problem);
    }
    answer->file_stem = "run";
    return answer_with_text(answer, run_file_ending(code), "text/plain; charset=utf-8",
                            run_file_text(code, call->solution, &plan, label, problem), problem);
}

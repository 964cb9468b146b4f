/* punctured plan: the mesh and the cost of an evolution, or the parameter file that starts it. */
#include "cli/commands.h"
#include "cli/endings.h"
#include "cli/parameter_options.h"
#include "cli/plan_table.h"
#include "cli/solution_input.h"
#include "cli/user_files.h"
#include "formats/documents/warnings.h"
#include "formats/questions/questions.h"
#include "formats/run_files/planned_run.h"

#include <string.h>

typedef struct plan_options {
    const char *const *inputs; /* the request or solution, then NULL */
    const char *output;
    parameter_list given;
    bool json;
} plan_options;

/* A request's own label serves unless another is given. */
static bool ask(const plan_options *options, const punc_solution *solution, const char *label,
                question_answer *answer)
{
    query_parameter given[MAX_PARAMETERS];
    question_call call = {.solution = solution, .parameters = {given, options->given.count}};
    memcpy(given, options->given.items, options->given.count * sizeof *given);
    if (!parameter_text(options->given, "label")) {
        given[call.parameters.count++] = (query_parameter){"label", label};
    }
    problem_report problem;
    return question_ask(&questions[QUESTION_PLAN], &call, answer, &problem) ||
           complain(false, "%s", problem.detail);
}

static bool write_document(const output_file *output, const question_answer *answer, bool json)
{
    json_t *document = json_loadb(answer->bytes, answer->size, 0, NULL);
    if (json) {
        return output_file_write_json(output, document);
    }
    const bool ok = output_file_write_text(output, plan_table(document));
    json_decref(document);
    return ok;
}

/* Some runs read the solution from a file, which the opening comment names. */
static void remind(const punc_solution *solution, const question_answer *answer)
{
    const run_solution_name name = run_solution_name_of(solution);
    if (strstr(answer->bytes, name.text)) {
        complain(0,
                 "the run also needs the solution, as the file's comments explain; `punctured "
                 "solve REQUEST -o %s` saves it",
                 name.text);
    }
}

static bool run(const plan_options *options)
{
    const bool for_code = parameter_text(options->given, "code") != NULL;
    const char *named = ending_format(options->output);
    const bool json = !for_code && (options->json || (named && strcmp(named, "json") == 0));
    submission parsed = {0};
    punc_solution *solution = NULL;
    question_answer answer = {0};
    output_file output = {0};
    bool ok = output_file_open(&output, options->output,
                               for_code ? NULL
                               : json   ? "json"
                                        : "txt",
                               options->inputs) &&
              solution_input_read(options->inputs[0], true, &parsed, &solution) &&
              ask(options, solution, parsed.label, &answer) &&
              (for_code ? output_file_write(&output, answer.bytes, answer.size)
                        : write_document(&output, &answer, json));
    if (ok) {
        warnings_print(stderr, solution, "punctured: warning: ", "\n");
        remind(solution, &answer);
    }
    ok = output_file_close(&output, ok);
    answer_release(&answer);
    punc_solution_free(solution);
    submission_release(&parsed);
    return ok;
}

int command_plan(invocation *call)
{
    plan_options options = {.output = "-"};
    parameter_options parameters;
    const option_spec specs[] = {
        FLAG("json", &options.json, "Print the plan as JSON."),
        TEXT("output", &options.output, "FILE", "Where to write.", .letter = 'o'),
        {0},
    };
    const command_spec command = {
        .name = "plan",
        .operands = "REQUEST_OR_SOLUTION",
        .description =
            "Plans an evolution: what will become of the holes, the mesh, and the cost.\n"
            "With --code, it writes that code's complete parameter file instead.",
        .min_operands = 1,
        .max_operands = 1,
        .options = parameter_options_table(&parameters, plan_parameters, specs),
    };
    if (!options_parse(&command, call)) {
        return call->status;
    }
    options.inputs = (const char *const *)call->argv + 1;
    if (!parameter_options_gather(&parameters, &options.given)) {
        return EXIT_USAGE;
    }
    if (options.json && parameter_text(options.given, "code")) {
        return complain(EXIT_USAGE,
                        "--code writes a parameter file, and --json the plan; give one");
    }
    return output_exit_status(run(&options));
}

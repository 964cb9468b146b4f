/* punctured info: describes a solution file. */
#include "cli/commands.h"
#include "cli/solution_table.h"
#include "cli/user_files.h"
#include "formats/documents/documents.h"
#include "formats/documents/request_document.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_output.h"

#include <stdlib.h>

static bool describe(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    char *text = output_json_taking(document_request(&summary->request), false);
    if (!text) {
        return complain(false, "out of memory");
    }
    print_solution_table(solution, "", NULL);
    warnings_print(stdout, solution, "\nWarning: ", "\n");
    printf("\nSolver revision %d made it from this request:\n  %s\n", summary->solver_revision,
           text);
    free(text);
    return true;
}

int command_info(invocation *call)
{
    bool json = false;
    const option_spec specs[] = {
        FLAG("json", &json, "Print the solution document, with its horizons, not a table."),
        {0},
    };
    const command_spec command = {
        .name = "info",
        .operands = "SOLUTION",
        .description = "Describes a solution file: its id, accuracy, masses, horizons, warnings\n"
                       "and request. The SOLUTION - is standard input.",
        .min_operands = 1,
        .max_operands = 1,
        .options = specs,
    };
    if (!options_parse(&command, call)) {
        return call->status;
    }
    punc_solution *solution = NULL;
    const bool ok = input_solution_read(call->argv[1], &solution) &&
                    (json ? output_file_write_json(NULL, document_with_horizons(solution))
                          : describe(solution)) &&
                    output_flush();
    punc_solution_free(solution);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

#include "cli/solve.h"

#include "cli/options.h"
#include "cli/progress_bar.h"
#include "cli/solution_table.h"
#include "cli/user_files.h"
#include "formats/bbh.h"
#include "formats/documents.h"
#include "formats/json_output.h"
#include "formats/submission.h"
#include "formats/warnings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct solve_options {
    const char *request, *output, *bbh, *tolerance;
    bool json;
} solve_options;

static bool replace_tolerance(punc_request *request, const char *text)
{
    char *end = NULL;
    request->tolerance = strtod(text, &end);
    memset(request->resolution, 0, sizeof request->resolution);
    return (!*end && request->tolerance >= PUNC_MIN_TOLERANCE &&
            request->tolerance <= PUNC_MAX_TOLERANCE) ||
           complain(false, "--tolerance takes a number from %g to %g, not \"%s\"",
                    PUNC_MIN_TOLERANCE, PUNC_MAX_TOLERANCE, text);
}

static void print_warnings(const json_t *warnings, size_t first)
{
    for (size_t i = first; i < json_array_size(warnings); i++) {
        complain(0, "warning: %s", json_string_value(json_array_get(warnings, i)));
    }
}

/* Adds and prints those that only the results show. */
static bool add_warnings(submission *parsed, const punc_solution *solution)
{
    json_t *physics = warnings_of_solution(solution);
    json_t *all = physics ? warnings_merged(parsed->warnings, physics) : NULL;
    print_warnings(all, json_array_size(parsed->warnings));
    json_decref(physics);
    json_decref(parsed->warnings);
    parsed->warnings = all;
    return all || complain(false, "out of memory");
}

static bool read_request(const solve_options *options, submission *parsed)
{
    input_file file;
    problem_report problem;
    const bool ok = input_file_read(&file, options->request, SUBMISSION_MAX_BYTES) &&
                    (submission_parse(file.bytes, file.size, parsed, &problem) ||
                     complain(false, "%s: %s", file.name, problem.detail));
    input_file_close(&file);
    print_warnings(parsed->warnings, 0);
    return ok && (!options->tolerance || replace_tolerance(&parsed->request, options->tolerance));
}

static int show_progress(void *bar, const punc_progress *progress)
{
    progress_bar_update(bar, progress->stage, progress->fraction, false);
    return output_interrupted();
}

static bool solve(const punc_request *request, punc_solution **solution, punc_timing *timing)
{
    progress_bar bar = progress_bar_start();
    const punc_control control = {.on_progress = show_progress, .context = &bar};
    punc_error error;
    const punc_status status = punc_solve(request, &control, solution, timing, &error);
    progress_bar_finish(&bar);
    return status == PUNC_OK || complain(false, "%s (%s)", error.message, punc_status_name(status));
}

static bool write_solution(const output_file *file, const punc_solution *solution)
{
    unsigned char *bytes = NULL;
    size_t size = 0;
    punc_error error;
    const bool ok = punc_solution_encode(solution, &bytes, &size, &error) == PUNC_OK
                        ? output_file_write(file, bytes, size)
                        : complain(false, "%s", error.message);
    free(bytes);
    return ok;
}

static bool write_bbh(const output_file *file, const punc_solution *solution)
{
    char *text = bbh_text(solution);
    const bool ok =
        text ? output_file_write(file, text, strlen(text)) : complain(false, "out of memory");
    free(text);
    return ok;
}

static bool print_json(const submission *parsed, const punc_solution *solution,
                       const punc_timing *timing)
{
    json_t *horizons = document_horizons(solution), *document = document_solution(solution);
    document =
        document_set(document, "horizons", json_incref(json_object_get(horizons, "horizons")));
    document = document_set(document, "timing", document_timing(timing));
    document = document_set(document, "warnings", json_incref(parsed->warnings));
    if (*parsed->label) {
        document = document_set(document, "label", json_string(parsed->label));
    }
    if (parsed->has_sampling) {
        document = document_set(document, "sampling", document_sampling(&parsed->sampling));
    }
    char *text = output_json(document, true);
    const bool ok = text ? puts(text) >= 0 : complain(false, "out of memory");
    free(text);
    json_decref(document);
    json_decref(horizons);
    return ok;
}

static bool print_table(const submission *parsed, const punc_solution *solution,
                        const punc_timing *timing)
{
    const punc_sampling *sampling = &parsed->sampling;
    print_solution_table(solution, parsed->label, timing);
    if (parsed->has_sampling) {
        printf("\nTo sample as the parameter file asks:\n"
               "  --lapse '%s' --lapse-exponent %.15g --epsilon %.15g --tiny %.15g\n",
               punc_lapse_name(sampling->lapse), sampling->lapse_exponent, sampling->epsilon,
               sampling->tiny);
    }
    return true;
}

static bool is_standard_output(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

/* The outputs are opened first, so that a bad path costs no solve. */
static bool run(const solve_options *options)
{
    const char *const inputs[] = {options->request, NULL};
    submission parsed = {0};
    output_file output = {0}, bbh = {0};
    punc_solution *solution = NULL;
    punc_timing timing;
    bool ok = read_request(options, &parsed) &&
              (!options->output || output_file_open(&output, options->output, "punc", inputs)) &&
              (!options->bbh || output_file_open(&bbh, options->bbh, "bbh", inputs)) &&
              solve(&parsed.request, &solution, &timing) && add_warnings(&parsed, solution) &&
              (!options->output || write_solution(&output, solution)) &&
              (!options->bbh || write_bbh(&bbh, solution));
    ok = output_file_close(&bbh, output_file_close(&output, ok));
    if (ok && !is_standard_output(options->output) && !is_standard_output(options->bbh)) {
        ok = (options->json ? print_json : print_table)(&parsed, solution, &timing);
        if (fflush(stdout) != 0 || ferror(stdout)) {
            ok = complain(false, "cannot write standard output: %m");
        }
    }
    punc_solution_free(solution);
    submission_release(&parsed);
    return ok;
}

int command_solve(int argc, char **argv)
{
    solve_options options = {0};
    const option_spec specs[] = {
        {"json", OPTION_FLAG, &options.json,
         .help = "Print the solution document, with its horizons and timing, not a table."},
        {"output", OPTION_TEXT, &options.output, "SOLUTION",
         "Save the solution file, for punctured sample or libpuncture.", .letter = 'o'},
        {"bbh", OPTION_TEXT, &options.bbh, "FILE", .help = "Save the TwoPunctures.bbh metadata."},
        {"tolerance", OPTION_TEXT, &options.tolerance, "NUMBER",
         .help = "Replace the request's tolerance or resolution."},
        {0},
    };
    const command_spec command = {
        .name = "solve",
        .operands = "FILE",
        .description = "Solves a JSON request or a Cactus parameter file without a server.\n"
                       "The FILE - is standard input.",
        .min_operands = 1,
        .max_operands = 1,
        .options = specs,
    };
    int status = 0;
    if (!options_parse(&command, argc, argv, &status)) {
        return status;
    }
    options.request = argv[1];
    return output_exit_status(run(&options));
}

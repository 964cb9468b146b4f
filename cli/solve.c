/* punctured solve: solves a request or a sweep without a server. */
#include "base/machine.h"
#include "cli/commands.h"
#include "cli/endings.h"
#include "cli/solution_table.h"
#include "cli/sweep.h"
#include "cli/threaded_solve.h"
#include "cli/user_files.h"
#include "formats/documents/bbh.h"
#include "formats/documents/documents.h"
#include "formats/documents/submission.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"
#include "formats/requests/request_input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SWEEP_BYTES = 64 << 20 };

typedef struct solve_options {
    const char *request, *output, *bbh, *tolerance, *solutions;
    bool json;
    int workers;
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

static bool read_request(const solve_options *options, const input_file *file, submission *parsed)
{
    problem_report problem;
    if (file->size > SUBMISSION_MAX_BYTES) {
        return complain(false, "%s has more than %d bytes; is it the right file?", file->name,
                        SUBMISSION_MAX_BYTES);
    }
    if (!submission_parse(file->bytes, file->size, parsed, &problem)) {
        return complain(false, "%s: %s", file->name, problem.detail);
    }
    print_warnings(parsed->warnings, 0);
    return !options->tolerance || replace_tolerance(&parsed->request, options->tolerance);
}

static bool print_json(const submission *parsed, const punc_solution *solution,
                       const punc_timing *timing)
{
    json_t *document = document_with_horizons(solution);
    document = document_set(document, "timing", document_timing(timing));
    document = document_set(document, "warnings", json_incref(parsed->warnings));
    if (*parsed->label) {
        document = document_set(document, "label", json_string(parsed->label));
    }
    if (parsed->has_sampling) {
        document = document_set(document, "sampling", document_sampling(&parsed->sampling));
    }
    return output_file_write_json(NULL, document);
}

static bool is_flat_charged_orbit(const punc_request *request)
{
    bool charged = false;
    for (int n = 0; n < request->hole_count; n++) {
        charged |= request->holes[n].charge != 0;
    }
    return charged && request->kind == PUNC_PUNCTURES && request->orbit_method != PUNC_NO_ORBIT;
}

static bool print_table(const submission *parsed, const punc_solution *solution,
                        const punc_timing *timing)
{
    const punc_sampling *sampling = &parsed->sampling;
    print_solution_table(solution, parsed->label, timing);
    if (is_flat_charged_orbit(&parsed->request)) {
        puts("\nIn this flat data, a charge has no magnetic field from its spin or motion.\n"
             "For data that has it, add \"model\": \"kerr_newman\" and give horizon masses.");
    }
    if (parsed->has_sampling) {
        printf("\nTo sample as the parameter file asks:\n"
               "  --lapse '%s' --lapse-exponent %.15g --epsilon %.15g --tiny %.15g\n",
               punc_lapse_name(sampling->lapse), sampling->lapse_exponent, sampling->epsilon,
               sampling->tiny);
    }
    return true;
}

/* `path` may be NULL. */
static bool open_output(output_file *file, const char *path, const char *format, const char *input)
{
    if (path) {
        ending_warn(path, format);
    }
    return !path || output_file_open(file, path, NULL, (const char *const[]){input, NULL});
}

/* The outputs are opened first, so that a bad path costs no solve. */
static bool solve_one(const solve_options *options, const input_file *file)
{
    submission parsed = {0};
    output_file output = {0}, bbh = {0};
    punc_solution *solution = NULL;
    punc_timing timing;
    bool ok = read_request(options, file, &parsed) &&
              (!options->solutions ||
               complain(false, "--solutions is for a sweep; save one solution with -o")) &&
              open_output(&output, options->output, "punc", options->request) &&
              open_output(&bbh, options->bbh, "bbh", options->request) &&
              solve_with_progress(options->workers, &parsed.request, true, &solution, &timing) &&
              add_warnings(&parsed, solution) &&
              (!options->output || output_file_write_solution(&output, solution)) &&
              (!options->bbh || output_file_write_text(&bbh, bbh_text(solution)));
    ok = output_file_close(&bbh, output_file_close(&output, ok));
    if (ok && !output_is_standard(options->output) && !output_is_standard(options->bbh)) {
        ok = (options->json ? print_json : print_table)(&parsed, solution, &timing) &&
             output_flush();
    }
    punc_solution_free(solution);
    submission_release(&parsed);
    return ok;
}

static bool solve_many(const solve_options *options, const input_file *file)
{
    if (options->bbh) {
        return complain(false, "--bbh is for one request, and %s is a sweep", file->name);
    }
    batch_request batch;
    problem_report problem;
    bool ok = batch_parse(file->bytes, file->size, BATCH_MAX_LOCAL_JOBS, &batch, &problem) ||
              complain(false, "%s: %s", file->name, problem.detail);
    for (size_t i = 0; ok && options->tolerance && i < batch.count; i++) {
        ok = replace_tolerance(&batch.jobs[i].request, options->tolerance);
    }
    const sweep_options sweep = {options->request, options->output, options->solutions,
                                 options->json, options->workers};
    ok = ok && sweep_solve(&batch, &sweep);
    batch_release(&batch);
    return ok;
}

static bool run(const solve_options *options)
{
    input_file file;
    const bool ok =
        input_file_read(&file, options->request, MAX_SWEEP_BYTES) &&
        (batch_recognize(file.bytes, file.size) ? solve_many : solve_one)(options, &file);
    input_file_close(&file);
    return ok;
}

int command_solve(invocation *call)
{
    solve_options options = {.workers = machine_processors()};
    const option_spec specs[] = {
        FLAG("json", &options.json,
             "Print the solution document, with its horizons and timing, not a table."),
        TEXT("output", &options.output, "FILE",
             "Save the solution file, or a sweep's results as .csv or .json.", .letter = 'o'),
        TEXT("bbh", &options.bbh, "FILE", "Save the TwoPunctures.bbh metadata."),
        TEXT("tolerance", &options.tolerance, "NUMBER",
             "Replace the request's tolerance or resolution."),
        TEXT("solutions", &options.solutions, "DIR",
             "Save a sweep's solution files there, each named by its id."),
        COUNT("workers", &options.workers, 0, 1024,
              "Threads for the solve, or for a sweep's solves; 0 is one for each processor.",
              .by_machine = true),
        {0},
    };
    const command_spec command = {
        .name = "solve",
        .operands = "FILE",
        .description =
            "Solves a JSON request, another code's parameter file, or a sweep as CSV or JSON,\n"
            "without a server. The FILE - is standard input.",
        .min_operands = 1,
        .max_operands = 1,
        .options = specs,
    };
    if (!options_parse(&command, call)) {
        return call->status;
    }
    options.request = call->argv[1];
    /* PUNCTURED_WORKERS may be 0, for a daemon that only queues. */
    options.workers = options.workers ? options.workers : machine_processors();
    return output_exit_status(run(&options));
}

/* punctured eccentricity: corrects the momenta from the track of an evolution. */
#include "formats/questions/eccentricity.h"
#include "cli/commands.h"
#include "cli/parameter_options.h"
#include "cli/solution_input.h"
#include "cli/track_paths.h"
#include "cli/user_files.h"
#include "formats/documents/request_document.h"
#include "formats/documents/submission.h"
#include "formats/json/json_build.h"
#include "formats/tracks/eccentricity_report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct eccentricity_options {
    const char *const *inputs; /* the request, then the tracks, then NULL */
    const char *output, *plot;
    parameter_list fit;
    bool json;
} eccentricity_options;

/* ---- Inputs ---- */

/* The library's advice has `from` and `to`, which are options here. Both spellings are as long. */
static const char *with_options(char *advice)
{
    static const char *const names[][2] = {{"`from`", "--from"}, {"`to`", "--to"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        for (char *at = advice; (at = strstr(at, names[i][0]));) {
            memcpy(at, names[i][1], strlen(names[i][1]));
        }
    }
    return advice;
}

static bool measure(const eccentricity_options *options, const punc_solution *solution,
                    const track_rows *read, punc_eccentricity *measured)
{
    problem_report problem;
    if (!eccentricity_measure(solution, options->fit, read, measured, &problem)) {
        return complain(false, "%s", with_options(problem.detail));
    }
    return !measured->warning || complain(true, "warning: %s", measured->warning);
}

/* ---- Outputs ---- */

static json_t *labelled_request(const punc_eccentricity *measured, const char *label)
{
    json_t *request = document_request(&measured->request);
    return *label ? document_set(request, "label", json_string(label)) : request;
}

static bool print_summary(const punc_eccentricity *m, const char *output)
{
    printf("Eccentricity  %.4f +- %.4f, and %.4f at t = 0\n"
           "Fit           %.1f orbits from t = %.4g to %.4g, residual %.1e\n",
           m->eccentricity, fmax(m->error, 1e-4), m->initial_eccentricity, m->orbits, m->from,
           m->to, m->residual);
    if (m->corrected) {
        printf("Momenta       %+.3e tangential and %+.3e outward, for the first hole\n%s",
               m->tangential_change, m->radial_change,
               output ? "" : "\nSave the corrected request with -o FILE.\n");
    } else {
        puts("Momenta       unchanged");
    }
    return output_flush();
}

static bool print_result(const eccentricity_options *options, const punc_eccentricity *measured)
{
    if (output_is_standard(options->output) || output_is_standard(options->plot)) {
        return true;
    }
    return options->json ? output_file_write_json(NULL, eccentricity_document(measured))
                         : print_summary(measured, options->output);
}

/* What can fail quickly comes before the solve. */
static bool run(const eccentricity_options *options)
{
    track_rows track = {0};
    submission parsed = {0};
    punc_solution *solution = NULL;
    punc_eccentricity measured = {0};
    output_file output = {0}, plot = {0};
    bool ok =
        track_paths_read(options->inputs + 1, &track) &&
        (!options->output || output_file_open(&output, options->output, "json", options->inputs)) &&
        (!options->plot || output_file_open(&plot, options->plot, "svg", options->inputs)) &&
        solution_input_read(options->inputs[0], false, &parsed, &solution) &&
        measure(options, solution, &track, &measured) &&
        (!options->output ||
         output_file_write_json(&output, labelled_request(&measured, parsed.label))) &&
        (!options->plot || (output_file_write_text(&plot, eccentricity_plot(&measured)) &&
                            output_file_write(&plot, "\n", 1)));
    ok = output_file_close(&plot, output_file_close(&output, ok)) &&
         print_result(options, &measured);
    punc_solution_free(solution);
    submission_release(&parsed);
    free(track.rows);
    return ok;
}

int command_eccentricity(invocation *call)
{
    eccentricity_options options = {0};
    parameter_options fit;
    const option_spec specs[] = {
        FLAG("json", &options.json,
             "Print the result as JSON, with the fit and the corrected request."),
        TEXT("output", &options.output, "FILE", "Save the corrected request.", .letter = 'o'),
        TEXT("plot", &options.plot, "FILE", "Save a picture of the fit, as SVG."),
        {0},
    };
    const command_spec command = {
        .name = "eccentricity",
        .operands = "REQUEST TRACK...",
        .description =
            "Measures the eccentricity of an evolved binary, and corrects its momenta.\n"
            "REQUEST is what was evolved, or its solution file. Each TRACK is a table of\n"
            "t x0 y0 z0 x1 y1 z1, a file of punctures or horizons from an evolution code,\n"
            "or the folder of a run.",
        .min_operands = 2,
        .max_operands = INT_MAX,
        .options = parameter_options_table(&fit, ECCENTRICITY_FIT_PARAMETERS, specs),
    };
    if (!options_parse(&command, call)) {
        return call->status;
    }
    options.inputs = (const char *const *)call->argv + 1;
    return parameter_options_gather(&fit, &options.fit) ? output_exit_status(run(&options))
                                                        : EXIT_USAGE;
}

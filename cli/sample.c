#include "cli/sample.h"

#include "base/machine.h"
#include "cli/endings.h"
#include "cli/options.h"
#include "cli/progress_bar.h"
#include "cli/unpack.h"
#include "cli/user_files.h"
#include "formats/documents/warnings.h"
#include "formats/grid_files/sample_output.h"
#include "formats/grids/sample_input.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The options that go on to the query, as the sampling routes take them. */
/* clang-format off */
enum { ORIGIN, SPACING, SHAPE, CENTERING, FIELDS, FORMAT, LAPSE, LAPSE_EXPONENT, EPSILON, TINY,
       THROAT, PARAMETER_COUNT };
/* clang-format on */
static const char *const parameter_names[PARAMETER_COUNT] = {
    "origin", "spacing",        "shape",   "centering", "fields", "format",
    "lapse",  "lapse_exponent", "epsilon", "tiny",      "throat"};

typedef struct sample_options {
    const char *solution, *output, *boxes, *points;
    const char *parameters[PARAMETER_COUNT];
    int horizon_cells, threads;
} sample_options;

/* The ending decides, unless --format does. With neither, the query has a default. */
static bool choose_format(const char *path, const char **format)
{
    if (*format) {
        ending_warn(path, *format);
    }
    if (*format || !*ending_of(path)) {
        return true;
    }
    *format = strcasecmp(ending_of(path), ".dat") == 0 ? "txt" : ending_format(path);
    return (*format && sample_format_exists(*format)) ||
           complain(
               false,
               "no format here has the ending %s; end the name in .h5, .npy, .vti, .vthb, .json, "
               ".csv, .tsv or .txt, or choose one with --format",
               ending_of(path));
}

static const char *body_path(const sample_options *options)
{
    return options->boxes ? options->boxes : options->points;
}

static bool read_query(const sample_options *options, const punc_solution *solution,
                       input_file *body, sample_query *query)
{
    if (body_path(options) && !input_file_read(body, body_path(options), SAMPLE_ANY_SIZE)) {
        return false;
    }
    query_parameter parameters[PARAMETER_COUNT];
    sample_input input = {parameters, 0, body->bytes, body->size, SAMPLE_NO_LIMITS, solution};
    char hierarchy[64];
    if (options->horizon_cells) {
        snprintf(hierarchy, sizeof hierarchy, "{\"hierarchy\": {\"horizon_cells\": %d}}",
                 options->horizon_cells);
        input.body = hierarchy;
        input.body_size = strlen(hierarchy);
    }
    for (int i = 0; i < PARAMETER_COUNT; i++) {
        if (options->parameters[i]) {
            parameters[input.parameter_count++] =
                (query_parameter){parameter_names[i], options->parameters[i]};
        }
    }
    problem_report problem;
    bool ok = options->boxes || options->horizon_cells ? sample_query_boxes(&input, query, &problem)
              : options->points ? sample_query_points(&input, query, &problem)
                                : sample_query_grid(&input, query, &problem);
    query->sampling.threads = options->threads;
    const char *ending = ending_of(options->output), *slash = strrchr(options->output, '/');
    if (ok && query->format == SAMPLE_VTHB && *ending) {
        const char *name = slash ? slash + 1 : options->output;
        ok = sample_query_set_name(query, name, (size_t)(ending - name), &problem);
    }
    return ok || complain(false, "%s", problem.detail);
}

static bool show_progress(void *bar, double fraction)
{
    progress_bar_update(bar, "sampling", fraction, true);
    return !output_interrupted();
}

static bool save(sample_output *output, const sample_query *query, const output_file *file,
                 progress_bar *bar)
{
    if (query->format == SAMPLE_VTHB && strcasecmp(ending_of(file->path), ".vthb") == 0) {
        return unpack_hierarchy(output, file, bar);
    }
    problem_report problem;
    const bool ok = sample_output_save(output, file->descriptor, show_progress, bar, &problem);
    progress_bar_finish(bar);
    return ok || complain(false, "%s", problem.detail);
}

static bool write_fields(const punc_solution *solution, const sample_query *query,
                         const output_file *file)
{
    const int descriptor = file->descriptor;
    if (!sample_format_is_text(query->format) && isatty(descriptor)) {
        return complain(false, "this format is binary; name a file for it with -o");
    }
    const char *scratch = getenv("TMPDIR");
    problem_report problem;
    progress_bar bar = progress_bar_start();
    bar.on_terminal &= !isatty(descriptor);
    sample_output *output =
        sample_output_open(solution, query, scratch && *scratch ? scratch : "/tmp", &problem);
    const bool ok =
        output ? save(output, query, file, &bar) : complain(false, "%s", problem.detail);
    if (ok) {
        warnings_print(stderr, solution, "punctured: warning: ", "\n");
    }
    if (ok && sample_output_warning(output)) {
        complain(0, "warning: %s", sample_output_warning(output));
    }
    sample_output_close(output);
    return ok;
}

static bool run(const sample_options *options)
{
    const char *const inputs[] = {options->solution, body_path(options), NULL};
    input_file body = {0};
    sample_query query = {0};
    punc_solution *solution = NULL;
    output_file output = {0};
    bool ok = input_solution_read(options->solution, &solution) &&
              read_query(options, solution, &body, &query) &&
              output_file_open(&output, options->output, NULL, inputs) &&
              write_fields(solution, &query, &output);
    ok = output_file_close(&output, ok);
    punc_solution_free(solution);
    sample_query_release(&query);
    input_file_close(&body);
    return ok;
}

static int check_and_run(sample_options *options)
{
    const char **given = options->parameters;
    const bool grid = given[ORIGIN] || given[SPACING] || given[SHAPE] || given[CENTERING];
    if (grid + (options->boxes != NULL) + (options->points != NULL) +
            (options->horizon_cells > 0) !=
        1) {
        return complain(EXIT_USAGE,
                        "say where to sample in one of three ways: --origin with "
                        "--spacing and --shape, or --boxes (or --horizon-cells), or --points");
    }
    return choose_format(options->output, &given[FORMAT]) ? output_exit_status(run(options))
                                                          : EXIT_USAGE;
}

int command_sample(int argc, char **argv)
{
    sample_options options = {.output = "-", .threads = machine_processors()};
    const char **given = options.parameters;
    const option_spec specs[] = {
        {"origin", OPTION_TEXT, &given[ORIGIN], "X,Y,Z", .help = "The grid's lower corner."},
        {"spacing", OPTION_TEXT, &given[SPACING], "H", .help = "One spacing, or HX,HY,HZ."},
        {"shape", OPTION_TEXT, &given[SHAPE], "NX,NY,NZ", .help = "Points along each axis."},
        {"centering", OPTION_TEXT, &given[CENTERING], "KIND", .help = "vertex (default) or cell."},
        {"boxes", OPTION_TEXT, &options.boxes, "FILE",
         .help = "JSON that asks for boxes, nested levels or a refinement hierarchy."},
        {"horizon-cells", OPTION_INTEGER, &options.horizon_cells, "N",
         "A refinement hierarchy with at least N cells across each horizon.", 2, 10000, 0},
        {"points", OPTION_TEXT, &options.points, "FILE",
         .help = "Points, as a table of x, y and z, an .npy array or JSON."},
        {"fields", OPTION_TEXT, &given[FIELDS], "A,B",
         .help = "Fields, or the groups adm, em, bssn and conformal. Default: psi"},
        {"format", OPTION_TEXT, &given[FORMAT], "NAME",
         .help = "json, npy, hdf5, vti, vthb, csv, tsv or txt. By default the ending decides."},
        {"lapse", OPTION_TEXT, &given[LAPSE], "NAME",
         .help =
             "psi^n, W, brownsville, twopunctures-antisymmetric, twopunctures-averaged or one."},
        {"lapse-exponent", OPTION_TEXT, &given[LAPSE_EXPONENT], "N",
         .help = "The n of psi^n and brownsville. Default: -2"},
        {"epsilon", OPTION_TEXT, &given[EPSILON], "LENGTH",
         .help = "Smooth each distance R to a puncture into (R^4 + epsilon^4)^(1/4)."},
        {"tiny", OPTION_TEXT, &given[TINY], "LENGTH", .help = "A floor on R."},
        {"throat", OPTION_TEXT, &given[THROAT], "RADIUS",
         .help = "Widen small horizons to this radius over their masses. 0.25 is usual."},
        {"threads", OPTION_INTEGER, &options.threads, "N", "Threads to sample with.", 1, 1024, 0},
        {"output", OPTION_TEXT, &options.output, "FILE", "Where to write.", .letter = 'o'},
        {0},
    };
    const command_spec command = {
        .name = "sample",
        .operands = "SOLUTION",
        .description =
            "Puts the fields of a solution file on a grid or at points, without a server.",
        .min_operands = 1,
        .max_operands = 1,
        .options = specs,
    };
    int status = 0;
    if (!options_parse(&command, argc, argv, &status)) {
        return status;
    }
    options.solution = argv[1];
    return check_and_run(&options);
}

/* punctured sample: puts a solution file's fields on a grid or at points, without a server. */
#include "base/machine.h"
#include "cli/ask.h"
#include "cli/commands.h"
#include "cli/endings.h"
#include "cli/parameter_options.h"

#include <stdio.h>
#include <string.h>

typedef struct sample_options {
    question_files files;
    const char *boxes, *points;
    int horizon_cells, threads;
    parameter_options parameters;
} sample_options;

/* The ending decides, unless --format does. With neither, the question has a default. */
static bool choose_format(sample_options *options)
{
    const ptrdiff_t place = parameter_named(grid_parameters, "format") - grid_parameters;
    const char **format = &options->parameters.given[place].value;
    const char *path = options->files.output;
    if (*format || !*ending_of(path)) {
        return true;
    }
    *format = strcasecmp(ending_of(path), ".dat") == 0 ? "txt" : ending_format(path);
    return (*format && text_index(*format, sample_format_names) >= 0) ||
           complain(
               false,
               "no format here has the ending %s; end the name in .h5, .npy, .vti, .vthb, .json, "
               ".csv, .tsv or .txt, or choose one with --format",
               ending_of(path));
}

static int run(sample_options *options)
{
    question_call call = {.threads = options->threads};
    if (!choose_format(options) ||
        !parameter_options_gather(&options->parameters, &call.parameters)) {
        return EXIT_USAGE;
    }
    const parameter_list given = call.parameters;
    const bool grid = parameter_text(given, "origin") || parameter_text(given, "spacing") ||
                      parameter_text(given, "shape") || parameter_text(given, "centering");
    if (grid + !!options->boxes + !!options->points + !!options->horizon_cells != 1) {
        return complain(EXIT_USAGE,
                        "say where to sample in one of three ways: --origin with "
                        "--spacing and --shape, or --boxes (or --horizon-cells), or --points");
    }
    char hierarchy[64];
    if (options->horizon_cells) {
        snprintf(hierarchy, sizeof hierarchy, "{\"hierarchy\": {\"horizon_cells\": %d}}",
                 options->horizon_cells);
        call.body = hierarchy;
        call.body_size = strlen(hierarchy);
    }
    options->files.body = options->boxes ? options->boxes : options->points;
    const question_id id = grid              ? QUESTION_GRID
                           : options->points ? QUESTION_POINTS
                                             : QUESTION_BOXES;
    return ask_and_save(&questions[id], call, &options->files);
}

int command_sample(invocation *call)
{
    sample_options options = {.files.output = "-", .threads = machine_processors()};
    const option_spec specs[] = {
        TEXT("boxes", &options.boxes, "FILE",
             "JSON that asks for boxes, nested levels or a refinement hierarchy."),
        COUNT("horizon-cells", &options.horizon_cells, 2, 10000,
              "A refinement hierarchy with at least N cells across each horizon."),
        TEXT("points", &options.points, "FILE",
             "Points, as a table of x, y and z, an .npy array or JSON."),
        COUNT("threads", &options.threads, 1, 1024, "Threads to sample with.", .by_machine = true),
        TEXT("output", &options.files.output, "FILE", "Where to write.", .letter = 'o'),
        {0},
    };
    const command_spec command = {
        .name = "sample",
        .operands = "SOLUTION",
        .description =
            "Puts the fields of a solution file on a grid or at points, without a server.",
        .min_operands = 1,
        .max_operands = 1,
        .options = parameter_options_table(&options.parameters, grid_parameters, specs),
    };
    if (!options_parse(&command, call)) {
        return call->status;
    }
    options.files.solution = call->argv[1];
    return run(&options);
}

#include "cli/ask.h"

#include "base/machine.h"
#include "cli/commands.h"
#include "cli/endings.h"
#include "cli/unpack.h"
#include "formats/documents/warnings.h"
#include "formats/text/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- Saving an answer ---- */

static bool show_progress(void *bar, double fraction)
{
    progress_bar_update(bar, "sampling", fraction, true);
    return !output_interrupted();
}

static bool save_samples(sample_output *output, const sample_query *query, const output_file *file)
{
    progress_bar bar = progress_bar_start();
    bar.on_terminal &= !isatty(file->descriptor);
    if (query->format == SAMPLE_VTHB && strcasecmp(ending_of(file->path), ".vthb") == 0) {
        return unpack_hierarchy(output, file, &bar);
    }
    problem_report problem;
    const bool ok = sample_output_save(output, file->descriptor, show_progress, &bar, &problem);
    progress_bar_finish(&bar);
    return ok || complain(false, "%s", problem.detail);
}

static bool write_fields(const punc_solution *solution, const sample_query *query,
                         const output_file *file)
{
    const char *scratch = getenv("TMPDIR");
    problem_report problem;
    sample_output *output =
        sample_output_open(solution, query, scratch && *scratch ? scratch : "/tmp", &problem);
    const bool ok =
        output ? save_samples(output, query, file) : complain(false, "%s", problem.detail);
    if (ok) {
        warnings_print(stderr, solution, "punctured: warning: ", "\n");
    }
    if (ok && sample_output_warning(output)) {
        complain(0, "warning: %s", sample_output_warning(output));
    }
    sample_output_close(output);
    return ok;
}

static bool write_answer(const punc_solution *solution, const question_answer *answer,
                         const output_file *file)
{
    const bool text = answer->bytes ? !memchr(answer->bytes, '\0', answer->size)
                                    : sample_format_is_text(answer->samples.format);
    const bool terminal = isatty(file->descriptor);
    if (terminal && !text) {
        return complain(false, "this format is binary; name a file for it with -o");
    }
    if (!answer->bytes) {
        return write_fields(solution, &answer->samples, file);
    }
    return output_file_write(file, answer->bytes, answer->size) &&
           (!terminal || output_file_write(file, "\n", 1));
}

/* The files of a hierarchy for VTK take their names from that of the output. */
static bool name_files(sample_query *query, const char *path, problem_report *problem)
{
    const char *ending = ending_of(path), *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    return query->format != SAMPLE_VTHB || !*ending ||
           sample_query_set_name(query, name, (size_t)(ending - name), problem);
}

static bool find_answer(const question *asked, const question_call *call, const char *output,
                        question_answer *answer)
{
    problem_report problem;
    if (!question_ask(asked, call, answer, &problem) ||
        !name_files(&answer->samples, output, &problem)) {
        return complain(false, "%s", problem.detail);
    }
    answer->samples.sampling.threads = call->threads; /* nobody else is waiting for them */
    ending_warn(output, answer->format);
    return true;
}

int ask_and_save(const question *asked, question_call call, const question_files *files)
{
    const char *const inputs[] = {files->solution, files->body, NULL};
    punc_solution *solution = NULL;
    input_file body = {0};
    question_answer answer = {0};
    output_file output = {0};
    bool ok = input_solution_read(files->solution, &solution) &&
              (!files->body || input_file_read(&body, files->body, SAMPLE_ANY_SIZE));
    call.solution = solution;
    call.limits = SAMPLE_NO_LIMITS;
    if (files->body) {
        call.body = body.bytes;
        call.body_size = body.size;
    }
    ok = ok && output_file_check(files->output, inputs) &&
         find_answer(asked, &call, files->output, &answer) &&
         output_file_open(&output, files->output, NULL, inputs) &&
         write_answer(solution, &answer, &output);
    ok = output_file_close(&output, ok);
    answer_release(&answer);
    input_file_close(&body);
    punc_solution_free(solution);
    return output_exit_status(ok);
}

/* ---- The command ---- */

/* NULL without memory. */
static char *describe_questions(void)
{
    text_builder text;
    if (!text_begin(&text)) {
        return NULL;
    }
    fputs("Answers a question about a solution file as the daemon's route of that name does.\n"
          "With no QUESTION, it gives the solution's document.\n",
          text.stream);
    for (const question *each = questions; each < questions + QUESTION_COUNT; each++) {
        if (*each->path) {
            fprintf(text.stream, "\n    %-21s %s", each->path + 1, each->summary);
        }
        for (const parameter_spec *spec = each->parameters; spec->name; spec++) {
            fprintf(text.stream, "%s%s=", spec == each->parameters ? "\n        " : " ",
                    spec->name);
        }
    }
    return text_finish(&text);
}

/* `words` are the question, unless the first is NAME=VALUE like the rest. */
static int ask_in_words(char **words, const question_files *files)
{
    char path[PATH_MAX] = "";
    if (*words && !strchr(*words, '=')) {
        snprintf(path, sizeof path, "%s%s", **words ? "/" : "", *words);
        words++;
    }
    query_parameter given[MAX_PARAMETERS];
    question_call call = {.parameters.items = given, .threads = machine_processors()};
    for (; *words; words++) {
        char *value = *words;
        const char *name = strsep(&value, "=");
        given[call.parameters.count++] = (query_parameter){name, value};
    }
    problem_report problem;
    const question *asked = question_find(files->body ? "POST" : "GET", path, &call, &problem);
    return asked ? ask_and_save(asked, call, files) : complain(EXIT_USAGE, "%s", problem.detail);
}

int command_ask(invocation *call)
{
    question_files files = {.output = "-"};
    const option_spec specs[] = {
        TEXT("body", &files.body, "FILE", "The points, boxes or track that the question needs."),
        TEXT("output", &files.output, "FILE", "Where to write.", .letter = 'o'),
        {0},
    };
    char *description = describe_questions();
    const command_spec command = {
        .name = "ask",
        .operands = "SOLUTION [QUESTION] [NAME=VALUE...]",
        .description = description ? description : "",
        .min_operands = 1,
        .max_operands = 1 + MAX_PARAMETERS,
        .options = specs,
    };
    const bool parsed = options_parse(&command, call);
    free(description);
    if (!parsed) {
        return call->status;
    }
    files.solution = call->argv[1];
    return ask_in_words(call->argv + 2, &files);
}

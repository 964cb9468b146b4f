#include "formats/run_files/run_file.h"

#include "formats/run_files/codes.h"

#include <stdlib.h>

const char *const run_codes[] = {"einstein_toolkit", "athenak", "grchombo", "amss_ncku", NULL};

static const struct {
    run_writer *write;
    const char *ending;
} codes[] = {{write_einstein_toolkit, "par"},
             {write_athenak, "athinput"},
             {write_grchombo, "txt"},
             {write_amss_ncku, "par"}};

const char *run_file_ending(int code)
{
    return codes[code].ending;
}

char *run_file_text(int code, const punc_solution *solution, const punc_plan *plan,
                    const char *label, problem_report *problem)
{
    text_builder text;
    if (!text_begin(&text)) {
        problem_out_of_memory(problem);
        return NULL;
    }
    const planned_run run = planned_run_of(solution, plan, label, text.stream);
    const bool written = codes[code].write(&run, problem);
    char *bytes = text_finish(&text);
    if (!written) {
        free(bytes);
        return NULL;
    }
    if (!bytes) {
        problem_out_of_memory(problem);
    }
    return bytes;
}

#include "cli/solution_input.h"

#include "base/machine.h"
#include "cli/options.h"
#include "cli/threaded_solve.h"
#include "cli/user_files.h"
#include "formats/requests/request_input.h"

#include <string.h>

bool solution_input_read(const char *path, bool horizons, submission *parsed,
                         punc_solution **solution)
{
    input_file file;
    punc_error error;
    problem_report problem;
    punc_timing timing;
    bool ok = input_file_read(&file, path, (size_t)1 << 30);
    if (ok && file.size > 4 && memcmp(file.bytes, "\x89PUNC", 5) == 0) {
        ok = punc_solution_decode(file.bytes, file.size, solution, &error) == PUNC_OK ||
             complain(false, "%s: %s", file.name, error.message);
    } else if (ok) {
        ok = (submission_parse(file.bytes, file.size, parsed, &problem) ||
              complain(false, "%s: %s", file.name, problem.detail)) &&
             solve_with_progress(machine_processors(), &parsed->request, horizons, solution,
                                 &timing);
    }
    input_file_close(&file);
    return ok;
}

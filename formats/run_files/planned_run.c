#include "formats/run_files/planned_run.h"

#include "formats/documents/plan.h"
#include "formats/text/utf8.h"

#include <math.h>
#include <string.h>

enum { COMMENT_WIDTH = 80 }; /* AMSS-NCKU stops reading, in silence, at a line of 256 bytes */

run_solution_name run_solution_name_of(const punc_solution *solution)
{
    char id[SOLUTION_ID_SIZE];
    run_solution_name name;
    solution_id_of(solution, id);
    snprintf(name.text, sizeof name.text, "%.12s.punc", id);
    return name;
}

planned_run planned_run_of(const punc_solution *solution, const punc_plan *plan, const char *label,
                           FILE *out)
{
    planned_run run = {.out = out,
                       .solution = solution,
                       .summary = punc_solution_summary(solution),
                       .plan = plan,
                       .label = label ? label : "",
                       .solution_file = run_solution_name_of(solution)};
    solution_id_of(solution, run.id);
    for (int n = 0; n < plan->hole_count; n++) {
        run.magnetic |= run.summary->holes[n].magnetic_charge != 0;
        run.charged |= run.magnetic || run.summary->holes[n].charge != 0;
    }
    return run;
}

/* Besides what may end a line, some marks act even in a comment: AthenaK stops at <par_end>, and
 * the tools that launch Cactus expand $NAME and @NAME@. */
static bool is_inert(uint32_t code)
{
    return code < 0x7f ? code >= ' ' && !strchr("<$@\\", (int)code)
                       : code >= 0xa0 && code != 0x2028 && code != 0x2029;
}

/* Prints any bytes as lines of a comment. A byte that could act is written as \x3c is. */
static void print_comment(FILE *out, const char *title, const char *text, size_t size)
{
    int column = fprintf(out, "# %s: ", title);
    for (size_t at = 0; at < size;) {
        uint32_t code = 0;
        const size_t length = utf8_read((const unsigned char *)text + at, size - at, &code);
        if (column >= (text[at] == ' ' ? COMMENT_WIDTH : 2 * COMMENT_WIDTH)) {
            column = fprintf(out, "\n#  ");
        }
        const bool inert = length && is_inert(code);
        column += inert ? fprintf(out, "%.*s", (int)length, text + at)
                        : fprintf(out, "\\x%02x", (unsigned char)text[at]);
        at += inert ? length : 1;
    }
    fputc('\n', out);
}

void run_introduce(const planned_run *run, const char *code)
{
    const punc_plan *plan = run->plan;
    fprintf(run->out, "# A run of %s in %s quality, planned by punctured %s.\n# Solution: %s\n",
            code, plan_qualities[plan->quality], punc_version(), run->id);
    if (*run->label) {
        print_comment(run->out, "Label", run->label, strlen(run->label));
    }
    char warnings[PUNC_WARNINGS_SIZE] = "";
    punc_solution_warnings(run->solution, warnings, sizeof warnings);
    for (const char *line = warnings; *line; line += *line == '\n') {
        const size_t length = strcspn(line, "\n");
        print_comment(run->out, "Warning", line, length);
        line += length;
    }
    fprintf(run->out, "# The ADM mass is %.9g, and the finest spacing %.4g.\n#\n",
            run->summary->adm.mass, plan->levels[plan->level_count - 1].spacing);
}

void run_ask_for_keys(const planned_run *run)
{
    fprintf(run->out,
            "# Save the solution as %s, and put these lines into punctured.keys beside it:\n"
            "#   solution_file = %s\n#   throat = %s\n",
            run->solution_file.text, run->solution_file.text, EXACT(run->plan->throat));
}

bool run_is_uncharged(const planned_run *run, const char *code, problem_report *problem)
{
    return !run->charged ||
           PROBLEM_IN_FIELD(problem, "code",
                            "%s evolves no Maxwell field, and these holes have charge; choose "
                            "amss_ncku%s",
                            code, run->magnetic ? "" : " or einstein_toolkit");
}

bool run_has_mirror(const planned_run *run, int axis)
{
    const punc_parity *parity = &run->plan->symmetries[PUNC_MIRROR_X + axis];
    return parity->sign == 1 && !parity->swaps_holes;
}

bool run_merges(const planned_run *run)
{
    return run->plan->hole_count == 2 && run->plan->course != PUNC_SCATTERING;
}

int run_cells(const planned_run *run, double length, int level)
{
    return (int)lround(length / run->plan->levels[level].spacing);
}

int run_block_cells(const planned_run *run)
{
    return 16 + 8 * (int)run->plan->quality;
}

int run_steps_per_wave_step(const planned_run *run)
{
    return 1 << (run->plan->level_count - 1 - run->plan->wave_level);
}

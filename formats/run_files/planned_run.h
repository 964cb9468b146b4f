/* What the writers of all codes' files share. */
#ifndef FORMATS_RUN_FILES_PLANNED_RUN_H
#define FORMATS_RUN_FILES_PLANNED_RUN_H

#include "formats/documents/solution_id.h"
#include "formats/text/text.h"

/* A number that reads back exactly, for a %s. */
#define EXACT(number) text_of_number((number) + 0.0).text

typedef struct run_solution_name {
    char text[24];
} run_solution_name;

/* The name under which a run looks for the solution file, if it needs one. */
run_solution_name run_solution_name_of(const punc_solution *solution);

typedef struct planned_run {
    FILE *out;
    const punc_solution *solution;
    const punc_summary *summary;
    const punc_plan *plan;
    const char *label;
    char id[SOLUTION_ID_SIZE];
    run_solution_name solution_file;
    bool charged, magnetic;
} planned_run;

planned_run planned_run_of(const punc_solution *solution, const punc_plan *plan, const char *label,
                           FILE *out);

/* The opening comment: the solution's id, its label and warnings, and the plan in brief. */
void run_introduce(const planned_run *run, const char *code);

/* The comment that says how to give a run its solution file. */
void run_ask_for_keys(const planned_run *run);

/* Refuses charged data, for a code that has no Maxwell field. */
bool run_is_uncharged(const planned_run *run, const char *code, problem_report *problem);

/* Whether a code may leave out one side of the plane across this axis: no hole may be lost with
 * it, and the Maxwell fields must have their usual parities. */
bool run_has_mirror(const planned_run *run, int axis);

bool run_merges(const planned_run *run);

/* A length in the cells of a level. */
int run_cells(const planned_run *run, double length, int level);

/* The side of the blocks that tile level 0, in cells. */
int run_block_cells(const planned_run *run);

/* Steps of the finest level in one step of the level of the waves. */
int run_steps_per_wave_step(const planned_run *run);

#endif

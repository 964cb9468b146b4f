/* Reads the JSON that asks for a refinement hierarchy. What it leaves out is chosen from the
 * solution: the centers from its punctures, and their numbers of levels from its horizons. */
#ifndef FORMATS_GRIDS_HIERARCHY_INPUT_H
#define FORMATS_GRIDS_HIERARCHY_INPUT_H

#include "formats/grids/grid_hierarchy.h"

#include <jansson.h>

/* Sets all but plan->keep_ghosts. `throat` is that of the sampling, and widens the horizons. */
bool hierarchy_read(const json_t *object, const punc_solution *solution, double throat,
                    hierarchy_plan *plan, problem_report *problem);

#endif

/* The few numbers by which lists show, and searches find, a request or a solution.
 *
 * A hole's "mass" here is its target, if it has one. Otherwise it is the puncture mass, or the bare
 * mass until that is known.
 */
#ifndef JOBS_DESCRIPTION_H
#define JOBS_DESCRIPTION_H

#include "store/cache.h"

/* `solution` is NULL until there is one. Release about->summary with free(). */
bool describe(const punc_request *request, const punc_solution *solution, description *about,
              problem_report *problem);

#endif

/* The summary of a request or a solution, as the store keeps and searches it. */
#ifndef JOBS_DESCRIPTION_H
#define JOBS_DESCRIPTION_H

#include "store/cache.h"

/* `solution` is NULL until there is one. Release about->summary with free(). */
bool describe(const punc_request *request, const punc_solution *solution, description *about,
              problem_report *problem);

#endif

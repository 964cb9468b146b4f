/* The member "orbit" of a request, and that of a solution. */
#ifndef FORMATS_JSON_ORBIT_H
#define FORMATS_JSON_ORBIT_H

#include "formats/problem.h"

#include <jansson.h>

/* The keys of a request's orbit, ended by NULL. */
extern const char *const orbit_members[];

/* The ranges are left to punc_request_check. */
bool orbit_read_json(const json_t *object, punc_request *request, problem_report *problem);

/* Of a request that has an orbit. It reads back as the same one. */
json_t *document_orbit_asked(const punc_request *request);

/* {separation, tangential_momentum, radial_momentum} and, for a quasi-circular orbit, {frequency,
 * orbits, orbits_error, time_to_merger, time_to_merger_error} */
json_t *document_orbit_solved(const punc_solved_orbit *orbit);

/* Sets "explicit_request" in a solution's document, and "orbit" if it is a binary's. Takes over the
 * document and returns it, or NULL. */
json_t *document_with_orbit(json_t *document, const punc_solution *solution);

#endif

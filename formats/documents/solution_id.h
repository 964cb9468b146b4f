/* The name of a solution, which follows from its request. */
#ifndef FORMATS_DOCUMENTS_SOLUTION_ID_H
#define FORMATS_DOCUMENTS_SOLUTION_ID_H

#include "puncture.h"

#define SOLUTION_ID_SIZE 65 /* 64 hexadecimal digits and a NUL */

/* The SHA-256 of the request's canonical bytes followed by the solver's revision as four
 * little-endian bytes. A new solve has that of punc_request_revision. */
void solution_id(const punc_request *request, int solver_revision, char id[SOLUTION_ID_SIZE]);

/* The id that a solution was made under. */
void solution_id_of(const punc_solution *solution, char id[SOLUTION_ID_SIZE]);

#endif

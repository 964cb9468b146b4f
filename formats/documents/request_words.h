/* The words of a request's JSON that its reader and its writer share. */
#ifndef FORMATS_DOCUMENTS_REQUEST_WORDS_H
#define FORMATS_DOCUMENTS_REQUEST_WORDS_H

#include "puncture.h"

/* Each list follows the order of its enum in puncture.h, and is ended by NULL. */
extern const char *const request_mass_keys[];
extern const char *const request_models[];
extern const char *const request_solvers[];
extern const char *const request_orbit_methods[]; /* from PUNC_POST_NEWTONIAN on */

const char *request_spin_key(const punc_hole *hole);

#endif

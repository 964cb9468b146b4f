/* Checks of a slice that share nothing with the solver, in the slice's units. */
#ifndef PUNC_CONSTRAINTS_CONSTRAINTS_H
#define PUNC_CONSTRAINTS_CONSTRAINTS_H

#include "base/slice.h"

/* The violations of the Einstein-Maxwell constraints, and the ADM surface integrals. */
punc_status punc_measure_constraints(const punc_slice *slice, punc_constraints *constraints,
                                     punc_error *error);

#endif

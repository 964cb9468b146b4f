/* The Einstein-Maxwell constraints by finite differences, for any metric. */
#ifndef PUNC_CONSTRAINTS_VIOLATIONS_H
#define PUNC_CONSTRAINTS_VIOLATIONS_H

#include "base/slice.h"

/* Fills in the point count and the four violations, which must be 0 before. */
punc_status punc_measure_violations(const punc_slice *slice, punc_constraints *constraints,
                                    punc_error *error);

#endif

/* Gives the Maxwell fields in another code's conventions. */
#ifndef PUNC_SAMPLING_MAXWELL_H
#define PUNC_SAMPLING_MAXWELL_H

#include "solution/solution.h"

/* What the Gaussian E, B and A are multiplied by. */
double punc_maxwell_scale(punc_maxwell_units units);

/* Lowers and densitises the vector that starts at field `first`, as `maxwell` asks. The metric and
 * W must be among the values. */
void punc_convert_vector(const punc_maxwell *maxwell, punc_batch values[PUNC_FIELD_COUNT],
                         punc_field first, punc_batch converted[3]);

#endif

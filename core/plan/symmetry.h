/* Which mirrors and turns map the data to itself. */
#ifndef PUNC_PLAN_SYMMETRY_H
#define PUNC_PLAN_SYMMETRY_H

#include "puncture.h"

punc_parity punc_parity_of(const punc_summary *summary, punc_symmetry symmetry);

#endif

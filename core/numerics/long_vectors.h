/* Vector operations that a team can share. Sums are cut into pieces by their length alone, so they
 * come out the same with any team, or none. */
#ifndef PUNC_NUMERICS_LONG_VECTORS_H
#define PUNC_NUMERICS_LONG_VECTORS_H

#include "base/team.h"

double punc_long_inner(punc_team *team, size_t count, const double *x, const double *y);

/* y += factor x */
void punc_long_add(punc_team *team, size_t count, double factor, const double *x, double *y);

/* y = factor x, where y may be x. */
void punc_long_set(punc_team *team, size_t count, double factor, const double *x, double *y);

void punc_long_clear(punc_team *team, size_t count, double *y);

#endif

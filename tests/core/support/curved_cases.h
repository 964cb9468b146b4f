/* Requests for Kerr-Newman punctures, and how far two solutions of one differ. */
#ifndef TESTS_SUPPORT_CURVED_CASES_H
#define TESTS_SUPPORT_CURVED_CASES_H

#include "puncture.h"

/* Two holes of total mass 1 in orbit at x = 6 and -6, with equal, aligned dimensionless spins. */
punc_request aligned_binary(double spin, double tangential_momentum, double tolerance);

/* Unequal, charged, and with tilted spins close to the limit. */
punc_request charged_precessing_binary(double tolerance);

/* The largest of what the tolerance bounds: the relative differences of the masses and of the
 * metric, and those of K's orthonormal components times the total mass. The points run from a
 * quarter of each horizon's radius to 1000 masses, and a third of them lie on the line through two
 * holes. The first solution is read from its tables, and the second from its series. */
double curved_difference(const punc_solution *a, const punc_solution *b);

#endif

/* The three lowest eigenfunctions of one symmetric form against another. */
#ifndef PUNC_HORIZON_EIGEN_H
#define PUNC_HORIZON_EIGEN_H

#include "base/monitor.h"
#include "horizon/form.h"

/* Solves a(v, z) = lambda b(v, z) for all v. Neither form may see constants, and `inverse` must be
 * prepared for about a + b. `vectors` holds three guesses, and then the solutions. *reached is
 * their relative error, which is below `goal` if all went well. */
punc_status punc_lowest_three(const punc_form *a, const punc_form *b, punc_inverse *inverse,
                              double goal, const punc_monitor *monitor, double *vectors,
                              double *reached, punc_error *error);

#endif

/* Anderson's acceleration of a fixed-point iteration x = g(x) (Walker and Ni 2011). On a linear
 * problem it is as good as GMRES, and it needs no Jacobian. */
#ifndef PUNC_NUMERICS_ANDERSON_H
#define PUNC_NUMERICS_ANDERSON_H

#include <stddef.h>

#define PUNC_MAX_ANDERSON_DEPTH 32

typedef struct punc_anderson punc_anderson;

/* For `size` unknowns, remembering `depth` steps; NULL if there is no memory. */
punc_anderson *punc_anderson_create(size_t size, int depth);
void punc_anderson_free(punc_anderson *anderson);

/* Sets the next iterate from the image g(x) and the residual, which is g(x) - x under any fixed
 * weights. */
void punc_anderson_step(punc_anderson *anderson, const double *image, const double *residual,
                        double *next);

/* Says that g has changed a little. What was learnt of its Jacobian is kept. */
void punc_anderson_interrupt(punc_anderson *anderson);

#endif

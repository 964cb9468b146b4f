/* The inverse of a smooth, increasing function. */
#ifndef PUNC_NUMERICS_INVERSE_H
#define PUNC_NUMERICS_INVERSE_H

typedef double punc_increasing_fn(const void *context, double x, double *slope);

/* The x in (0, high) at which the function, whose values are of order 1, equals `value`. */
double punc_invert(punc_increasing_fn *function, const void *context, double value, double high);

#endif

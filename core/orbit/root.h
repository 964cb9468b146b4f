/* The root of a rising function of one variable: the secant method, inside a bracket. */
#ifndef PUNC_ORBIT_ROOT_H
#define PUNC_ORBIT_ROOT_H

#include <stdbool.h>

/* Set the first four members. The slope need only be a guess, and `high` may be infinite. */
typedef struct punc_root {
    double x, slope;
    double low, high;
    double last, miss; /* the last x at which the function had a value, and that value */
    bool started;
} punc_root;

/* Takes the function's value at x, and moves x on. NaN counts as too high. */
void punc_root_advance(punc_root *root, double miss);

/* To round-off, for a function that is cheap. NaN if there is no root. */
double punc_find_root(punc_root root, double (*miss)(const void *context, double x),
                      const void *context);

#endif

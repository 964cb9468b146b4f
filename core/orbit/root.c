#include "orbit/root.h"

#include <math.h>

enum { MAX_STEPS = 100 };

void punc_root_advance(punc_root *root, double miss)
{
    *(miss <= 0 ? &root->low : &root->high) = root->x;
    if (!isnan(miss)) {
        root->slope = root->started ? (miss - root->miss) / (root->x - root->last) : root->slope;
        root->last = root->x;
        root->miss = miss;
        root->started = true;
    }
    const double next = root->last - root->miss / root->slope;
    if ((next > root->low && next < root->high) || (next == root->x && !isnan(miss))) {
        root->x = next;
    } else {
        root->x = isfinite(root->high) ? (root->low + root->high) / 2 : 2 * root->low;
    }
}

double punc_find_root(punc_root root, double (*miss)(const void *context, double x),
                      const void *context)
{
    const double guess = root.slope; /* near the root, round-off may spoil the secant's */
    for (int step = 0; step < MAX_STEPS; step++) {
        const double x = root.x;
        punc_root_advance(&root, miss(context, x));
        if (fabs(root.x - x) <= 1e-13 * fabs(x)) {
            /* A bracket also closes on the end of the function's range, where no root is. */
            return fabs(root.miss) <= 1e-7 * fmax(guess, fabs(root.slope)) * fabs(x) ? root.x : NAN;
        }
    }
    return NAN;
}

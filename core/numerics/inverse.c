#include "numerics/inverse.h"

#include <math.h>

/* Newton's method, bisecting whenever a step leaves the bracket or fails to halve the excess. */
double punc_invert(punc_increasing_fn *function, const void *context, double value, double high)
{
    double low = 0;
    double x = high / 2;
    double before = INFINITY;
    for (int step = 0; step < 200; step++) {
        double slope = 1;
        const double excess = function(context, x, &slope) - value;
        *(excess > 0 ? &high : &low) = x;
        x -= excess / slope;
        if (fabs(excess) < 1e-11) { /* so this last step reaches round-off */
            break;
        }
        if (!(x > low && x < high && fabs(excess) < before / 2)) {
            x = (low + high) / 2;
        }
        before = fabs(excess);
    }
    return x;
}

/* The vector operations of matrix.h. */
#include "numerics/matrix.h"

#include "base/batch.h"

#include <math.h>

/* Sums run in this many strands, on every processor, and the strands are then added in pairs. */
enum { STRANDS = 32 };

PUNC_INLINE double join(double sums[STRANDS])
{
#pragma GCC unroll 8
    for (int width = STRANDS / 2; width > 0; width /= 2) {
        for (int k = 0; k < width; k++) {
            sums[k] += sums[k + width];
        }
    }
    return sums[0];
}

PUNC_VECTORIZED static double inner(size_t count, const double *x, const double *y)
{
    double sums[STRANDS] = {0};
    size_t first = 0;
    for (; first + STRANDS <= count; first += STRANDS) {
#pragma omp simd
        for (int k = 0; k < STRANDS; k++) {
            sums[k] += x[first + k] * y[first + k];
        }
    }
    for (size_t k = 0; first + k < count; k++) {
        sums[k] += x[first + k] * y[first + k];
    }
    return join(sums);
}

double punc_inner(size_t count, const double *x, const double *y)
{
    return inner(count, x, y);
}

double punc_length(size_t count, const double *x)
{
    return sqrt(inner(count, x, x));
}

PUNC_VECTORIZED static double absolute_sum(size_t count, const double *x)
{
    double sums[STRANDS] = {0};
    size_t first = 0;
    for (; first + STRANDS <= count; first += STRANDS) {
#pragma omp simd
        for (int k = 0; k < STRANDS; k++) {
            sums[k] += fabs(x[first + k]);
        }
    }
    for (size_t k = 0; first + k < count; k++) {
        sums[k] += fabs(x[first + k]);
    }
    return join(sums);
}

double punc_absolute_sum(size_t count, const double *x)
{
    return absolute_sum(count, x);
}

PUNC_VECTORIZED static void add_scaled(size_t count, double factor, const double *x, double *y)
{
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        y[k] += factor * x[k];
    }
}

void punc_add_scaled(size_t count, double factor, const double *x, double *y)
{
    add_scaled(count, factor, x, y);
}

PUNC_VECTORIZED static void rescale(size_t count, double factor, double *x)
{
    for (size_t k = 0; k < count; k++) {
        x[k] *= factor;
    }
}

void punc_rescale(size_t count, double factor, double *x)
{
    rescale(count, factor, x);
}

#include "numerics/legendre.h"

#include <math.h>

/* P_n(x) and its derivative, for |x| < 1. */
static long double highest(int n, long double x, long double *slope)
{
    long double below = 1;
    long double value = x;
    for (int k = 2; k <= n; k++) {
        const long double next = x * value + (k - 1.0L) / k * (x * value - below);
        below = value;
        value = next;
    }
    *slope = n * (below - x * value) / ((1 - x) * (1 + x));
    return value;
}

void punc_gauss_legendre(int n, double *nodes, double *weights)
{
    for (int i = 0; i < (n + 1) / 2; i++) {
        /* Newton's method from Tricomi's estimate. The extra digits keep the end weights exact. */
        long double x = (1 - (n - 1.0) / (8.0 * n * n * n)) * cos(M_PI * (i + 0.75) / (n + 0.5));
        long double slope = 1;
        for (int step = 0; step < 10; step++) {
            const long double change = highest(n, x, &slope) / slope;
            x -= change;
            if (fabsl(change) < 1e-18L) {
                break;
            }
        }
        nodes[n - 1 - i] = 2 * i + 1 == n ? 0 : (double)x;
        nodes[i] = -nodes[n - 1 - i];
        weights[i] = weights[n - 1 - i] = (double)(2 / ((1 - x) * (1 + x) * slope * slope));
    }
}

void punc_legendre(int n, double x, double *values, double *slopes)
{
    for (int k = 0; k < n; k++) {
        if (k < 2) {
            values[k] = k ? x : 1;
        } else {
            const double product = x * values[k - 1]; /* so that no division waits for it */
            values[k] = product + (k - 1.0) / k * (product - values[k - 2]);
        }
        if (slopes) {
            slopes[k] = k < 2 ? k : slopes[k - 2] + (2 * k - 1) * values[k - 1];
        }
    }
}

void punc_polar_harmonics(int degree, int m, double cosine, double sine, double *values,
                          double *slopes, double *over_sine)
{
    /* The recurrence in l runs on N / sin(theta) if m > 0, which is regular at the poles. */
    double reduced = sqrt((m ? 2 : 1) / (4 * M_PI));
    for (int k = 1; k <= m; k++) {
        reduced *= sqrt((2 * k + 1.0) / (2 * k)) * (k > 1 ? sine : 1);
    }
    const double factor = m ? sine : 1;
    double slope = m * cosine * reduced;
    double reduced_below = 0;
    double slope_below = 0;
    double coupling_below = 0;
    for (int l = m; l <= degree; l++) {
        const double value = factor * reduced;
        values[l - m] = value;
        if (slopes) {
            slopes[l - m] = slope;
        }
        if (over_sine) {
            over_sine[l - m] = m * reduced;
        }
        const double coupling = sqrt((l + 1.0 - m) * (l + 1.0 + m) / ((2 * l + 1.0) * (2 * l + 3)));
        const double next = (cosine * reduced - coupling_below * reduced_below) / coupling;
        const double next_slope =
            (cosine * slope - sine * value - coupling_below * slope_below) / coupling;
        reduced_below = reduced;
        slope_below = slope;
        coupling_below = coupling;
        reduced = next;
        slope = next_slope;
    }
}

/* Arithmetic on a few points at once, for formulas too long for a compiler to vectorise as a loop
 * over a batch. A dual number carries its gradient along. */
#ifndef PUNC_CURVED_LANEWISE_H
#define PUNC_CURVED_LANEWISE_H

#include "base/lanes.h"
#include "base/tensor.h"

#define PUNC_LANEWISE PUNC_TARGET PUNC_INLINE

/* A short loop that is written out, so that its indices are constants. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared */
#define PUNC_FOR(i, count) _Pragma("GCC unroll 9") for (int i = 0; i < (count); i++)

PUNC_LANEWISE punc_lanes punc_spread(double value)
{
    return value - (punc_lanes){0};
}

PUNC_LANEWISE punc_lanes punc_root(punc_lanes x)
{
#if PUNC_LANES == 8
    return _mm512_sqrt_pd(x);
#elif PUNC_LANES == 4
    return _mm256_sqrt_pd(x);
#else
    return (punc_lanes){sqrt(x[0]), sqrt(x[1])};
#endif
}

/* x^(-1/3) for a positive x: a third of its exponent, and two steps of fourth order. */
PUNC_LANEWISE punc_lanes punc_inverse_cube_root(punc_lanes x)
{
    typedef uint64_t words __attribute__((vector_size(8 * PUNC_LANES)));
    words third = (words)x >> 2U;
    third += third >> 2U;
    third += third >> 4U;
    third += third >> 8U;
    third += third >> 16U;
    punc_lanes y = (punc_lanes)(0x553ef0ff289dd796U - third);
    PUNC_FOR(step, 2)
    {
        const punc_lanes e = 1 - x * y * y * y;
        y += y * e * (1.0 / 3 + e * (2.0 / 9 + e * (14.0 / 81)));
    }
    return y;
}

PUNC_LANEWISE double punc_lanes_sum(punc_lanes x)
{
    double sum = 0;
    PUNC_FOR(p, PUNC_LANES)
    {
        sum += x[p];
    }
    return sum;
}

/* Raises *largest to the largest lane. A NaN is kept. */
PUNC_LANEWISE void punc_lanes_raise(punc_lanes x, double *largest)
{
    PUNC_FOR(p, PUNC_LANES)
    {
        *largest = x[p] > *largest || isnan(x[p]) ? x[p] : *largest;
    }
}

PUNC_LANEWISE punc_lanes punc_lanes_dot(const punc_lanes a[3], const punc_lanes b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

PUNC_LANEWISE void punc_lanes_cross(const punc_lanes a[3], const punc_lanes b[3],
                                    punc_lanes product[restrict 3])
{
    PUNC_FOR(i, 3)
    {
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

/* Symmetric tensors are stored as in tensor.h. */

PUNC_LANEWISE double punc_delta(int pair)
{
    return pair == 0 || pair == 3 || pair == 5;
}

PUNC_LANEWISE void punc_lanes_apply(const punc_lanes t[6], const punc_lanes v[3],
                                    punc_lanes out[restrict 3])
{
    PUNC_FOR(i, 3)
    {
        out[i] = t[punc_pair(i, 0)] * v[0] + t[punc_pair(i, 1)] * v[1] + t[punc_pair(i, 2)] * v[2];
    }
}

PUNC_LANEWISE punc_lanes punc_lanes_contract(const punc_lanes a[6], const punc_lanes b[6])
{
    return a[0] * b[0] + a[3] * b[3] + a[5] * b[5] + 2 * (a[1] * b[1] + a[2] * b[2] + a[4] * b[4]);
}

/* product[i][j] = a_ik b_kj */
PUNC_LANEWISE void punc_lanes_multiply(const punc_lanes a[6], const punc_lanes b[6],
                                       punc_lanes product[restrict 3][3])
{
    PUNC_FOR(i, 3)
    {
        const punc_lanes row[3] = {a[punc_pair(i, 0)], a[punc_pair(i, 1)], a[punc_pair(i, 2)]};
        punc_lanes_apply(b, row, product[i]);
    }
}

/* t^ij = g^ik t_kl g^lj */
PUNC_LANEWISE void punc_lanes_raise_both(const punc_lanes inverse[6], const punc_lanes t[6],
                                         punc_lanes raised[restrict 6])
{
    punc_lanes mixed[3][3];
    punc_lanes_multiply(inverse, t, mixed);
    PUNC_FOR(s, 6)
    {
        const int j = punc_column(s);
        const punc_lanes column[3] = {inverse[punc_pair(0, j)], inverse[punc_pair(1, j)],
                                      inverse[punc_pair(2, j)]};
        raised[s] = punc_lanes_dot(mixed[punc_row(s)], column);
    }
}

typedef struct punc_dual {
    punc_lanes value;
    punc_lanes slope[3];
} punc_dual;

/* f(a), given its value and derivative. */
PUNC_LANEWISE punc_dual punc_dual_chain(punc_dual a, punc_lanes value, punc_lanes derivative)
{
    return (punc_dual){value,
                       {derivative * a.slope[0], derivative * a.slope[1], derivative * a.slope[2]}};
}

/* factor a + shift */
PUNC_LANEWISE punc_dual punc_dual_affine(double factor, punc_dual a, double shift)
{
    return punc_dual_chain(a, factor * a.value + shift, punc_spread(factor));
}

/* a + factor b */
PUNC_LANEWISE punc_dual punc_dual_add(punc_dual a, double factor, punc_dual b)
{
    a.value += factor * b.value;
    PUNC_FOR(k, 3)
    {
        a.slope[k] += factor * b.slope[k];
    }
    return a;
}

PUNC_LANEWISE punc_dual punc_dual_times(punc_dual a, punc_dual b)
{
    punc_dual product = {a.value * b.value, {{0}}};
    PUNC_FOR(k, 3)
    {
        product.slope[k] = a.value * b.slope[k] + a.slope[k] * b.value;
    }
    return product;
}

/* sum + a b */
PUNC_LANEWISE punc_dual punc_dual_add_product(punc_dual sum, punc_dual a, punc_dual b)
{
    sum.value += a.value * b.value;
    PUNC_FOR(k, 3)
    {
        sum.slope[k] = sum.slope[k] + a.value * b.slope[k] + a.slope[k] * b.value;
    }
    return sum;
}

PUNC_LANEWISE punc_dual punc_dual_square(punc_dual a)
{
    return punc_dual_chain(a, a.value * a.value, 2 * a.value);
}

PUNC_LANEWISE punc_dual punc_dual_inverse(punc_dual a)
{
    const punc_lanes inverse = 1 / a.value;
    return punc_dual_chain(a, inverse, -inverse * inverse);
}

#endif

/* The closed-form part of the data: each hole's exact slice, and their sum. */
#ifndef PUNC_CURVED_FREE_DATA_H
#define PUNC_CURVED_FREE_DATA_H

#include "curved/kernels.h"
#include "curved/lanewise.h"

/* A conformal metric of unit determinant. It and its inverse are held without their flat parts, so
 * that they keep their digits beside a puncture and far away. */
typedef struct punc_conformal_metric {
    punc_lanes excess[6];
    punc_lanes inverse_excess[6];
    punc_lanes slope[3][6]; /* [k] is the derivative along x^k */
} punc_conformal_metric;

typedef struct punc_free_data {
    punc_dual psi;
    punc_conformal_metric metric;
    punc_lanes shear[6];     /* psi^2 times the trace-free part of K_ij */
    punc_lanes trace;        /* psi^6 K */
    punc_lanes electric[3];  /* the densities psi^6 E^i */
    punc_lanes magnetic[3];  /* and psi^6 B^i */
    punc_lanes potential[3]; /* A_i, of the electric charges alone */
    punc_lanes lapse;        /* the stationary one, with its sign; the product for a sum */
} punc_free_data;

PUNC_LANEWISE void punc_with_flat_part(const punc_lanes excess[6], punc_lanes whole[6])
{
    PUNC_FOR(s, 6)
    {
        whole[s] = excess[s] + punc_delta(s);
    }
}

/* Scales delta + strain to unit determinant, and returns the factor. */
PUNC_LANEWISE punc_dual punc_unimodular(const punc_dual strain[6], punc_conformal_metric *metric)
{
    punc_lanes e[6];
    PUNC_FOR(s, 6)
    {
        e[s] = strain[s].value;
    }
    const punc_lanes minors[6] = {e[3] * e[5] - e[4] * e[4], e[2] * e[4] - e[1] * e[5],
                                  e[1] * e[4] - e[2] * e[3], e[0] * e[5] - e[2] * e[2],
                                  e[1] * e[2] - e[0] * e[4], e[0] * e[3] - e[1] * e[1]};
    const punc_lanes trace = e[0] + e[3] + e[5];
    const punc_lanes swell = trace + (minors[0] + minors[3] + minors[5]) +
                             (e[0] * minors[0] + e[1] * minors[1] + e[2] * minors[2]); /* det - 1 */
    const punc_lanes q = punc_inverse_cube_root(1 + swell);
    const punc_lanes q_less_one = -swell * q * q * q / (q * q + q + 1);
    punc_lanes inverse[6];
    PUNC_FOR(s, 6)
    {
        metric->excess[s] = q * e[s] + q_less_one * punc_delta(s);
        metric->inverse_excess[s] =
            q * q * (minors[s] - e[s]) + (q * q * trace + q_less_one * (q + 1)) * punc_delta(s);
    }
    punc_with_flat_part(metric->inverse_excess, inverse);
    punc_dual factor = {q, {{0}}};
    PUNC_FOR(k, 3)
    {
        punc_lanes slope[6];
        PUNC_FOR(s, 6)
        {
            slope[s] = strain[s].slope[k];
        }
        factor.slope[k] = q * q * (-1.0 / 3) * punc_lanes_contract(inverse, slope);
        PUNC_FOR(s, 6)
        {
            metric->slope[k][s] = q * slope[s] + factor.slope[k] * (e[s] + punc_delta(s));
        }
    }
    return factor;
}

/* The contracted Christoffel symbol, Z^k of (8). */
PUNC_LANEWISE void punc_connection(const punc_conformal_metric *metric, punc_lanes connection[3])
{
    punc_lanes inverse[6];
    punc_lanes lowered[3] = {{0}};
    punc_with_flat_part(metric->inverse_excess, inverse);
    PUNC_FOR(a, 3)
    {
        PUNC_FOR(n, 9)
        {
            lowered[a] +=
                inverse[punc_pair(n / 3, n % 3)] * metric->slope[n / 3][punc_pair(n % 3, a)];
        }
    }
    punc_lanes_apply(inverse, lowered, connection);
}

/* b is largest and least smooth inside the throats, where it matters least. So what is stored is
 * b / psi_0^2, (14). This is that divisor. */
PUNC_LANEWISE punc_dual punc_untaper(punc_dual free_psi)
{
    return punc_dual_square(free_psi);
}

/* b from what is stored. */
PUNC_LANEWISE void punc_restore_vector(punc_dual free_psi, punc_dual unknowns[PUNC_UNKNOWNS])
{
    const punc_dual factor = punc_untaper(free_psi);
    PUNC_FOR(i, 3)
    {
        unknowns[1 + i] = punc_dual_times(factor, unknowns[1 + i]);
    }
}

/* The shear that b adds, (7). */
PUNC_LANEWISE void punc_shear_of(const punc_conformal_metric *metric, const punc_dual b[3],
                                 punc_lanes shear[restrict 6])
{
    punc_lanes whole[6];
    punc_lanes lowered[3][3]; /* [i][j] is gamma_jk d_i b^k */
    punc_with_flat_part(metric->excess, whole);
    const punc_lanes divergence = b[0].slope[0] + b[1].slope[1] + b[2].slope[2];
    PUNC_FOR(i, 3)
    {
        const punc_lanes along[3] = {b[0].slope[i], b[1].slope[i], b[2].slope[i]};
        punc_lanes_apply(whole, along, lowered[i]);
    }
    PUNC_FOR(s, 6)
    {
        shear[s] = lowered[punc_row(s)][punc_column(s)] + lowered[punc_column(s)][punc_row(s)] -
                   2.0 / 3 * divergence * whole[s];
        PUNC_FOR(k, 3)
        {
            shear[s] += b[k].value * metric->slope[k][s];
        }
    }
}

PUNC_LANEWISE void punc_load_vector(const punc_vectors *vectors, int first, punc_lanes vector[3])
{
    PUNC_FOR(i, 3)
    {
        vector[i] = punc_load(vectors->x[i] + first);
    }
}

PUNC_LANEWISE void punc_load_unknowns(const punc_nodal *nodal, size_t first,
                                      punc_dual unknowns[PUNC_UNKNOWNS])
{
    PUNC_FOR(row, PUNC_UNKNOWNS)
    {
        unknowns[row].value = punc_load(nodal->value[row] + first);
        PUNC_FOR(k, 3)
        {
            unknowns[row].slope[k] = punc_load(nodal->slope[row][k] + first);
        }
    }
}

#endif

/* What the post-Newtonian series share. In all of them nu = m1 m2, and g and s are those of
 * binary.h. */
#ifndef PUNC_ORBIT_EXPANSION_H
#define PUNC_ORBIT_EXPANSION_H

#include "orbit/binary.h"

#define PUNC_PN_TERMS 8 /* of orders 0 to 3.5PN */

/* Sums over the holes use a for a hole's mass and s for its dimensionless spin, and b and t for the
 * other's. */
typedef struct punc_pair {
    double a, b;
    const double *s, *t;
} punc_pair;

static inline punc_pair punc_seen_from(const punc_binary *binary, int hole)
{
    return (punc_pair){binary->mass[hole], binary->mass[1 - hole], binary->dimensionless_spin[hole],
                       binary->dimensionless_spin[1 - hole]};
}

static inline double punc_sum_series(const double terms[PUNC_PN_TERMS], double v)
{
    double sum = 0;
    for (int k = PUNC_PN_TERMS - 1; k >= 0; k--) {
        sum = sum * v + terms[k];
    }
    return sum;
}

#endif

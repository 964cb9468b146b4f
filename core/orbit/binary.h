/* Two holes as post-Newtonian theory sees them, in units of their total mass. */
#ifndef PUNC_ORBIT_BINARY_H
#define PUNC_ORBIT_BINARY_H

#include "puncture.h"

#include <stdbool.h>

/* The first hole is on +x and the orbit is about +z. Either hole may be the heavier. */
typedef struct punc_binary {
    double separation;
    double mass[2];
    double dimensionless_spin[2][3];
    double charge[2][2]; /* of each hole, over its own mass: electric, then magnetic */
} punc_binary;

/* From two holes that have their physical masses. The separation is in the holes' unit. */
punc_binary punc_binary_of(const punc_hole holes[2], double separation);

/* Charges enter only through these products, so electric and magnetic ones count alike. */
static inline double punc_charge_product(const double a[2], const double b[2])
{
    return a[0] * b[0] + a[1] * b[1];
}

/* g = 1 - lambda_1 lambda_2, for lambda = q / m: the Newtonian force over gravity's alone. */
double punc_coupling(const punc_binary *binary);

/* s = m_1 lambda_1^2 + m_2 lambda_2^2: the weight of the holes' own electric fields. */
double punc_self_coupling(const punc_binary *binary);

static inline bool punc_is_charged(const punc_binary *binary)
{
    return punc_self_coupling(binary) > 0;
}

punc_binary punc_without_charge(const punc_binary *binary);

/* m_1 chi_1 + m_2 chi_2, which sets the binary's quadrupole moment. */
void punc_effective_spin(const punc_binary *binary, double spin[3]);

#endif

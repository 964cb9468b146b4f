/* The Hamiltonian of two charged holes, to second post-Newtonian order in ADM-TT coordinates. */
#ifndef PUNC_ORBIT_HAMILTONIAN_H
#define PUNC_ORBIT_HAMILTONIAN_H

#include "orbit/binary.h"

/* With p = P / nu, its radial part p_r, u = 1 / r and l = L / nu,
 *
 *     H / nu = p^2 / 2 - g u + sum first[n] p^(4 - 2n) u^n + sum second[n] p^(6 - 2n) u^n
 *              + p_r^2 (radial[0] u + radial[1] p^2 u + radial[2] u^2) + spin_orbit l u^3.
 *
 * The term in p_r^4 is left out, as no orbit here needs it. So is the quadrupole of the spins,
 * which is g times that of uncharged holes. */
typedef struct punc_hamiltonian {
    double g;
    double first[3], second[4], radial[3];
    double spin_orbit;
} punc_hamiltonian;

punc_hamiltonian punc_hamiltonian_of(const punc_binary *binary);

#endif

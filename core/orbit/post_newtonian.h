/* Quasi-circular momenta of a binary with total mass 1, from post-Newtonian theory. */
#ifndef PUNC_ORBIT_POST_NEWTONIAN_H
#define PUNC_ORBIT_POST_NEWTONIAN_H

/* The first hole is on +x and the orbit is about +z. Either hole may be the heavier. */
typedef struct punc_binary {
    double separation;
    double mass[2];
    double dimensionless_spin[2][3];
    double coupling; /* 1 - (q1 q2 + g1 g2) / (m1 m2): the Newtonian force over gravity's alone */
} punc_binary;

typedef struct punc_orbit_momenta {
    double tangential;
    double inward;
} punc_orbit_momenta;

/* Inside the innermost stable circular orbit there is no slow inspiral, and `inward` is NaN. */
punc_orbit_momenta punc_post_newtonian_momenta(const punc_binary *binary);

#endif

/* The exact orbits of a light charge in the equator of a Kerr-Newman hole of mass 1. Angular
 * momenta are per unit of the light body's mass, and radii are quasi-isotropic. Where there is no
 * orbit, a result is NaN. */
#ifndef PUNC_ORBIT_LIGHT_CHARGE_H
#define PUNC_ORBIT_LIGHT_CHARGE_H

/* The charges enter only through these products. */
typedef struct punc_light_charge {
    double product; /* the light body's charge over its mass, times the hole's charge */
    double square;  /* of the hole's charge */
    double spin;    /* of the hole, along the orbit's axis */
} punc_light_charge;

typedef struct punc_turning_point {
    double angular_momentum;
    double frequency;
    double inertia; /* p_r over dr/dt */
} punc_turning_point;

/* At `radius`, on the orbit that turns there and at `other`. They are equal on a circle. */
punc_turning_point punc_light_orbit(const punc_light_charge *body, double radius, double other);

/* Of the circular orbit that has this frequency. */
double punc_light_angular_momentum(const punc_light_charge *body, double frequency);

/* Per unit of the light body's mass. */
typedef struct punc_last_orbit {
    double binding_energy; /* which is positive */
    double angular_momentum;
} punc_last_orbit;

/* The innermost stable circular orbit. */
punc_last_orbit punc_last_stable_orbit(const punc_light_charge *body);

#endif

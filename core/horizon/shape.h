/* A closed surface r = h(theta, phi) about a center, as a series in real spherical harmonics.
 *
 * The series is for ln h, which keeps h positive and suits the long throats of nearly extremal
 * holes. Its polar angle is stretched, so that detail gathers at the pole theta = 0, where a close
 * companion dents the surface: with x = sin^2(theta / 2), x' the same for the series' own angle and
 * a the clustering, x = (exp(a x') - 1) / (exp(a) - 1).
 */
#ifndef PUNC_HORIZON_SHAPE_H
#define PUNC_HORIZON_SHAPE_H

#include "base/vector.h"

#include <stddef.h>

#define PUNC_MAX_SHAPE_DEGREE 255

typedef struct punc_basis {
    int degree;        /* the largest l */
    int order;         /* the largest m, at most the degree */
    double clustering; /* 0 for none; never negative */
} punc_basis;

typedef struct punc_shape {
    punc_frame frame; /* in which the angles are taken */
    punc_basis basis;
    double *coefficients; /* punc_basis_size of them, from malloc; NULL if there is no surface */
} punc_shape;

/* Where the coefficient of N_lm cos(m phi) is kept. That of N_lm sin(m phi) comes next. */
static inline int punc_basis_index(const punc_basis *basis, int l, int m)
{
    return m * (2 * basis->degree + 1 - m) + 2 * l;
}

static inline size_t punc_basis_size(const punc_basis *basis)
{
    return (size_t)punc_basis_index(basis, basis->order + 1, basis->order + 1);
}

/* h along a unit vector, given in the slice's axes. */
double punc_shape_radius(const punc_shape *shape, const double direction[3]);

/* ln h at the series' own polar angle, given by its cosine and sine. */
double punc_shape_series(const punc_shape *shape, double cosine, double sine, double phi);

/* The coefficients of cos(m phi) and sin(m phi) in ln h, in pairs, at sin^2(theta / 2) = x. */
void punc_shape_ring(const punc_shape *shape, double x, double *modes);

/* What the series leaves out in l or in m, judged by how its last terms decay. */
typedef struct punc_tail {
    double error; /* of ln h, anywhere */
    double decay; /* the factor from one degree or order to the next */
} punc_tail;

/* Both need a degree and an order of 4 or more. */
punc_tail punc_shape_degree_tail(const punc_shape *shape);
punc_tail punc_shape_order_tail(const punc_shape *shape);

#endif

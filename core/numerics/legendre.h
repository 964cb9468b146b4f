/* Gauss-Legendre quadrature, Legendre polynomials and the polar part of spherical harmonics. */
#ifndef PUNC_NUMERICS_LEGENDRE_H
#define PUNC_NUMERICS_LEGENDRE_H

/* The n nodes on (-1, 1), ascending and exactly symmetric, with their weights. */
void punc_gauss_legendre(int n, double *nodes, double *weights);

/* P_0(x) to P_{n-1}(x), and their derivatives unless `slopes` is NULL. */
void punc_legendre(int n, double x, double *values, double *slopes);

/* values[l - m] = N_lm(theta) for l = m ... degree, scaled so that N_l0, N_lm cos(m phi) and
 * N_lm sin(m phi) are orthonormal on the sphere. There is no Condon-Shortley sign. Unless they are
 * NULL, `slopes` gets dN/dtheta and `over_sine` gets m N / sin(theta); both hold at the poles. */
void punc_polar_harmonics(int degree, int m, double cosine, double sine, double *values,
                          double *slopes, double *over_sine);

#endif

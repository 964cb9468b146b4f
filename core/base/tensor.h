/* Symmetric 3 x 3 tensors, stored as xx, xy, xz, yy, yz, zz, and the geometry of a metric. */
#ifndef PUNC_BASE_TENSOR_H
#define PUNC_BASE_TENSOR_H

#include "base/vector.h"

/* Where component (i, j) is stored, and the i <= j of a place. */
static inline int punc_pair(int i, int j)
{
    return i + j + (i && j);
}

static inline int punc_row(int pair)
{
    return (pair >= 3) + (pair >= 5);
}

static inline int punc_column(int pair)
{
    return pair < 3 ? pair : 1 + (pair >= 4);
}

/* t_ij v^j */
static inline void punc_tensor_apply(const double t[6], const double v[3], double out[restrict 3])
{
    out[0] = t[0] * v[0] + t[1] * v[1] + t[2] * v[2];
    out[1] = t[1] * v[0] + t[3] * v[1] + t[4] * v[2];
    out[2] = t[2] * v[0] + t[4] * v[1] + t[5] * v[2];
}

/* t_ij u^i v^j */
static inline double punc_tensor_product(const double t[6], const double u[3], const double v[3])
{
    double applied[3];
    punc_tensor_apply(t, v, applied);
    return punc_dot(u, applied);
}

/* a^ij b_ij */
static inline double punc_tensor_contract(const double a[6], const double b[6])
{
    return a[0] * b[0] + a[3] * b[3] + a[5] * b[5] + 2 * (a[1] * b[1] + a[2] * b[2] + a[4] * b[4]);
}

/* Returns the determinant. */
static inline double punc_tensor_invert(const double t[6], double inverse[restrict 6])
{
    inverse[0] = t[3] * t[5] - t[4] * t[4];
    inverse[1] = t[2] * t[4] - t[1] * t[5];
    inverse[2] = t[1] * t[4] - t[2] * t[3];
    inverse[3] = t[0] * t[5] - t[2] * t[2];
    inverse[4] = t[1] * t[2] - t[0] * t[4];
    inverse[5] = t[0] * t[3] - t[1] * t[1];
    const double determinant = t[0] * inverse[0] + t[1] * inverse[1] + t[2] * inverse[2];
    for (int s = 0; s < 6; s++) {
        inverse[s] /= determinant;
    }
    return determinant;
}

typedef struct punc_geometry {
    double inverse[6];        /* gamma^ij */
    double volume;            /* sqrt(det gamma) */
    double christoffel[3][6]; /* Gamma^k_ij */
} punc_geometry;

/* gradient[k] is the derivative of the metric along x^k. */
static inline punc_geometry punc_geometry_of(const double metric[6], const double gradient[3][6])
{
    punc_geometry geometry;
    geometry.volume = sqrt(punc_tensor_invert(metric, geometry.inverse));
    for (int s = 0; s < 6; s++) {
        const int i = punc_row(s);
        const int j = punc_column(s);
        double lowered[3];
        double raised[3];
        for (int k = 0; k < 3; k++) {
            lowered[k] =
                (gradient[i][punc_pair(j, k)] + gradient[j][punc_pair(i, k)] - gradient[k][s]) / 2;
        }
        punc_tensor_apply(geometry.inverse, lowered, raised);
        for (int k = 0; k < 3; k++) {
            geometry.christoffel[k][s] = raised[k];
        }
    }
    return geometry;
}

#endif

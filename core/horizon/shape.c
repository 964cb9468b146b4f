#include "horizon/shape.h"

#include "numerics/legendre.h"

#define TAIL_MARGIN 5

static void sum_over_degrees(const punc_shape *shape, double cosine, double sine, double *modes)
{
    const punc_basis *basis = &shape->basis;
    double harmonics[PUNC_MAX_SHAPE_DEGREE + 1];
    for (int m = 0; m <= basis->order; m++) {
        punc_polar_harmonics(basis->degree, m, cosine, sine, harmonics, NULL, NULL);
        modes[2 * m] = modes[2 * m + 1] = 0;
        for (int l = basis->degree; l >= m; l--) {
            const double *pair = shape->coefficients + punc_basis_index(basis, l, m);
            modes[2 * m] += pair[0] * harmonics[l - m];
            modes[2 * m + 1] += pair[1] * harmonics[l - m];
        }
    }
}

double punc_shape_series(const punc_shape *shape, double cosine, double sine, double phi)
{
    double modes[2 * (PUNC_MAX_SHAPE_DEGREE + 1)];
    sum_over_degrees(shape, cosine, sine, modes);
    double sum = 0;
    for (int m = 0; m <= shape->basis.order; m++) {
        sum += modes[2 * m] * cos(m * phi) + modes[2 * m + 1] * sin(m * phi);
    }
    return sum;
}

/* The cosine and sine of the series' own angle, from x and 1 - x, each exact near its own pole. */
static void stretch(double a, double north, double south, double *cosine, double *sine)
{
    if (a > 0) {
        const double stretched = log1p(north * expm1(a)) / a;
        south = stretched < 0.5 ? 1 - stretched : -log1p(south * expm1(-a)) / a;
        north = stretched;
    }
    *cosine = south - north;
    *sine = 2 * sqrt(north * south);
}

void punc_shape_ring(const punc_shape *shape, double x, double *modes)
{
    double cosine;
    double sine;
    stretch(shape->basis.clustering, x, 1 - x, &cosine, &sine);
    sum_over_degrees(shape, cosine, sine, modes);
}

double punc_shape_radius(const punc_shape *shape, const double direction[3])
{
    double local[3];
    punc_to_frame(&shape->frame, direction, local);
    const double across = hypot(local[0], local[1]);
    const double north = pow(sin(atan2(across, local[2]) / 2), 2);
    const double south = pow(sin(atan2(across, -local[2]) / 2), 2);
    double cosine;
    double sine;
    stretch(shape->basis.clustering, north, south, &cosine, &sine);
    return exp(punc_shape_series(shape, cosine, sine, atan2(local[1], local[0])));
}

/* About the largest value that the terms with l and m in the given ranges take together. */
static double amplitude(const punc_shape *shape, int l_from, int l_to, int m_from, int m_to)
{
    double sum = 0;
    for (int m = m_from; m <= m_to; m++) {
        for (int l = l_from > m ? l_from : m; l <= l_to; l++) {
            const double *pair = shape->coefficients + punc_basis_index(&shape->basis, l, m);
            sum += (2 * l + 1) * (pair[0] * pair[0] + pair[1] * pair[1]);
        }
    }
    return sqrt(sum / (2 * M_PI));
}

/* Sums a geometric series. Terms go in twos, since symmetry can remove every other one. The margin
 * is for aliasing, and for the error that the missing terms induce in the others. */
static punc_tail extrapolate(double last_two, double two_before)
{
    const double ratio = fmin(last_two / two_before, 0.8);
    return (punc_tail){.error = last_two * fmax(TAIL_MARGIN * ratio / (1 - ratio), 1),
                       .decay = sqrt(ratio)};
}

punc_tail punc_shape_degree_tail(const punc_shape *shape)
{
    const int l = shape->basis.degree;
    const int m = shape->basis.order;
    const double two_before = amplitude(shape, l - 3, l - 2, 0, m);
    /* Two punctures make the terms beat. The trend keeps a trough from passing for convergence. */
    const double trend =
        l < 12 ? 0 : two_before * fmin(two_before / amplitude(shape, l - 5, l - 4, 0, m), 1);
    return extrapolate(fmax(amplitude(shape, l - 1, l, 0, m), trend), two_before);
}

punc_tail punc_shape_order_tail(const punc_shape *shape)
{
    const int l = shape->basis.degree;
    const int m = shape->basis.order;
    return extrapolate(amplitude(shape, 0, l, m - 1, m), amplitude(shape, 0, l, m - 3, m - 2));
}

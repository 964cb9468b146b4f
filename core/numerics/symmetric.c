/* The symmetric eigenproblem: Householder's reduction to a tridiagonal matrix, then the implicit QR
 * algorithm (Golub and Van Loan, Matrix Computations, section 8.3).
 *
 * A graded matrix keeps its small eigenvalues only if both stages meet the large entries first. So
 * the rows are ordered by falling diagonal entry, and each QR sweep starts at the larger end. */
#include "numerics/matrix.h"

#include "base/batch.h"

#include <float.h>
#include <math.h>

enum { BLOCK = 8, MAX_SWEEPS = 60 }; /* for each eigenvalue; two are usual */

/* Below this, a sum of squares may have lost digits to underflow. */
#define LEAST_SQUARE 1e-290

/* The rows of the matrices in the workspace are padded with zeros to whole blocks. */
typedef struct reduction {
    int n;
    int stride;
    int order[PUNC_MAX_SYMMETRIC];
    double *sorted; /* row k ends up holding reflector k */
    double *basis;
    double *vectors; /* three rows */
} reduction;

/* Lists 0 ... n - 1 by rising sign * keys[i * stride]. */
static void sort(int n, const double *keys, int stride, double sign, int *order)
{
    for (int i = 0; i < n; i++) {
        int place = i;
        for (; place > 0 && sign * keys[order[place - 1] * stride] > sign * keys[i * stride];
             place--) {
            order[place] = order[place - 1];
        }
        order[place] = i;
    }
}

static void start(reduction *r, int n, const double *a, double *work)
{
    const int stride = (n + BLOCK - 1) / BLOCK * BLOCK;
    r->n = n;
    r->stride = stride;
    r->sorted = memset(work, 0, sizeof(double) * PUNC_SYMMETRIC_WORK(n));
    r->basis = work + n * stride;
    r->vectors = r->basis + n * stride;
    for (int i = 0; i < n; i++) {
        r->vectors[i] = fabs(a[i * n + i]);
    }
    sort(n, r->vectors, 1, -1, r->order);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            r->sorted[i * stride + j] = a[r->order[i] * n + r->order[j]];
        }
    }
}

/* Turns x into the v for which 1 - v v^T takes x to a multiple of its first entry, and returns that
 * entry's new value. */
static double make_reflector(int count, double *x)
{
    const double rest = punc_inner(count - 1, x + 1, x + 1);
    const double first = x[0];
    if (rest < LEAST_SQUARE) {
        memset(x, 0, sizeof(double) * count);
        return first;
    }
    const double length = copysign(sqrt(first * first + rest), first);
    x[0] += length;
    punc_rescale(count, 1 / sqrt(length * x[0]), x);
    return -length;
}

/* Reflects the rows and columns after k by v: a -= v w^T + w v^T. The products start at a whole
 * block, which is harmless since v and w are zero up to k. */
static void reflect_both_sides(const reduction *r, int k, const double *v)
{
    const int stride = r->stride;
    const int next = k + 1;
    const int left = next / BLOCK * BLOCK;
    const int width = stride - left;
    double *corner = r->sorted + next * stride + left;
    double *pair = r->vectors; /* v, -w, v: two rows of it give each factor of the update */
    double *w = pair + stride;
    punc_product(1, r->n - next, width, punc_rows(v + next, 0), punc_rows(corner, stride), w + left,
                 0);
    const double overlap = punc_inner(width, v + left, w + left) / 2;
    for (int j = left; j < stride; j++) {
        w[j] = j < next ? 0 : overlap * v[j] - w[j];
        pair[j] = pair[2 * stride + j] = v[j];
    }
    punc_add_product(r->n - next, 2, width, punc_columns(pair + next, stride),
                     punc_rows(w + left, stride), corner, stride);
}

/* The product of the reflectors, last first, so that each acts on a corner only. It is built as its
 * transpose, whose rows the products can combine. */
static void accumulate(const reduction *r)
{
    const int n = r->n;
    const int stride = r->stride;
    for (int i = 0; i < n; i++) {
        r->basis[i * stride + i] = 1;
    }
    for (int next = n - 2; next > 0; next--) {
        const int left = next / BLOCK * BLOCK;
        const double *v = r->sorted + (next - 1) * stride + next;
        double *corner = r->basis + next * stride + left;
        punc_product(1, n - next, stride - left, punc_rows(v, 0), punc_rows(corner, stride),
                     r->vectors, 0);
        punc_rescale(stride - left, -1, r->vectors);
        punc_add_product(n - next, 1, stride - left, punc_rows(v, 1), punc_rows(r->vectors, 0),
                         corner, stride);
    }
}

/* Writes Q with its rows `apart`, and its columns in the caller's order. False if the matrix is not
 * finite. */
static bool reduce(const reduction *r, double *diagonal, double *beside, double *q, int apart)
{
    const int n = r->n;
    const int stride = r->stride;
    for (int k = 0; k < n; k++) {
        double *row = r->sorted + k * stride;
        diagonal[k] = row[k];
        beside[k] = k + 1 < n ? make_reflector(n - k - 1, row + k + 1) : 0;
        memset(row, 0, sizeof(double) * (k + 1));
        if (k + 2 < n) {
            reflect_both_sides(r, k, row);
        }
    }
    accumulate(r);
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
            q[i * apart + r->order[j]] = r->basis[j * stride + i];
        }
    }
    return isfinite(punc_absolute_sum(n, diagonal) + punc_absolute_sum(n, beside));
}

bool punc_symmetric_reduce(int n, double *a, double *diagonal, double *beside, double *work)
{
    reduction r;
    start(&r, n, a, work);
    return reduce(&r, diagonal, beside, a, n);
}

PUNC_INLINE void rotate_rows(int stride, double cosine, double sine, double *restrict x,
                             double *restrict y)
{
    for (int first = 0; first < stride; first += BLOCK) {
#pragma omp simd
        for (int k = 0; k < BLOCK; k++) {
            const double old = x[first + k];
            x[first + k] = cosine * old + sine * y[first + k];
            y[first + k] = cosine * y[first + k] - sine * old;
        }
    }
}

/* One QR step with Wilkinson's shift on the block from `from` to `to`, in either direction. */
PUNC_VECTORIZED static void sweep(const reduction *r, double *d, double *beside, int from, int to)
{
    const int step = to > from ? 1 : -1;
    double *e = step > 0 ? beside : beside - 1; /* e[i] couples i to i + step */
    const double gap = (d[to - step] - d[to]) / (2 * e[to - step]);
    const double shift = d[to] - e[to - step] / (gap + copysign(sqrt(gap * gap + 1), gap));
    double g = d[from] - shift;
    double cosine = 1;
    double sine = 1;
    double moved = 0;
    for (int i = from; i != to; i += step) {
        const double bulge = sine * e[i];
        const double coupling = cosine * e[i];
        const double square = g * g + bulge * bulge;
        /* The root and the quotient run side by side. */
        const double length = square > LEAST_SQUARE ? sqrt(square) : hypot(g, bulge);
        const double inverse = square > LEAST_SQUARE ? length * (1 / square) : 1 / length;
        cosine = length > 0 ? g * inverse : 1;
        sine = length > 0 ? bulge * inverse : 0;
        if (i != from) {
            e[i - step] = length;
        }
        const double own = d[i] - moved;
        const double mixed = (d[i + step] - own) * sine + 2 * cosine * coupling;
        moved = sine * mixed;
        d[i] = own + moved;
        g = cosine * mixed - coupling;
        rotate_rows(r->stride, cosine, sine, r->sorted + i * r->stride,
                    r->sorted + (i + step) * r->stride);
    }
    d[to] -= moved;
    e[to - step] = g;
}

/* Judged against its own neighbours, not against the whole matrix. */
static bool is_negligible(const double *d, const double *beside, int i)
{
    return beside[i] * beside[i] <= DBL_EPSILON * DBL_EPSILON / 4 * fabs(d[i] * d[i + 1]) + DBL_MIN;
}

/* Diagonalises a block, from its end `to` towards its end `from`. */
static bool diagonalize_block(const reduction *r, double *d, double *beside, int from, int to)
{
    const int step = to > from ? 1 : -1;
    for (int sweeps = 0; to != from && sweeps < MAX_SWEEPS; sweeps++) {
        int begin = to;
        while (begin != from && !is_negligible(d, beside, step > 0 ? begin - 1 : begin)) {
            begin -= step;
        }
        if (begin == to) {
            to -= step;
            sweeps = 0;
        } else {
            sweep(r, d, beside, begin, to);
        }
    }
    return to == from;
}

bool punc_symmetric_eigen(int n, double *a, double *values, double *work)
{
    reduction r;
    start(&r, n, a, work);
    double *d = r.vectors + 3 * r.stride;
    double *beside = values;
    bool found = reduce(&r, d, beside, r.sorted, r.stride);
    for (int first = 0, last = 0; first < n && found; first = ++last) {
        while (last + 1 < n && !is_negligible(d, beside, last)) {
            last++;
        }
        found = fabs(d[first]) >= fabs(d[last]) ? diagonalize_block(&r, d, beside, first, last)
                                                : diagonalize_block(&r, d, beside, last, first);
    }
    sort(n, d, 1, 1, r.order);
    for (int i = 0; i < n; i++) {
        values[i] = d[r.order[i]];
        memcpy(a + i * n, r.sorted + r.order[i] * r.stride, sizeof(double) * n);
    }
    return found;
}

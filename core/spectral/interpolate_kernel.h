/* The innermost loops of sampling and of the many-hole solver, for one level of vector
 * instructions. The file that includes this defines PUNC_LEVEL, and PUNC_INTERPOLATORS as the
 * function's name. */
#include "spectral/table_layout.h"

#include "base/lanes.h"
#include "numerics/elementary.h"
#include "spectral/table.h"

#include <string.h>

/* A line is a stencil's entries along the table's third axis. Each function's fills this many
 * vectors. */
enum { LINE = PUNC_STENCIL / PUNC_LANES, HALF_LINE = (LINE + 1) / 2 };

typedef struct stencil {
    int first[PUNC_BATCH];
    punc_batch weight[PUNC_STENCIL];
    punc_batch slope[PUNC_STENCIL]; /* of the weight, by the angle */
} stencil;

/* Lagrange's weights are products of the distances to the nodes before and after. The stencil
 * starts at a multiple of `step`, which is 1 or 2. */
PUNC_INLINE void weigh(const punc_batch angle, double cells_per_radian, int cells, int step,
                       bool slopes, stencil *out)
{
    static const double norm[PUNC_STENCIL] = {-1.0 / 5040, 1.0 / 720, -1.0 / 240, 1.0 / 144,
                                              -1.0 / 144,  1.0 / 240, -1.0 / 720, 1.0 / 5040};
    PUNC_EACH (p) {
        const double position = punc_min(punc_max(angle[p] * cells_per_radian, 0), cells);
        out->first[p] = (int)position & -step;
        const double x = position - out->first[p] + PUNC_STENCIL_LEAD;
        double product = 1;
        double product_slope = 0;
#pragma GCC unroll 8
        for (int k = 0; k < PUNC_STENCIL; k++) {
            out->weight[k][p] = norm[k] * product;
            if (slopes) {
                out->slope[k][p] = norm[k] * product_slope;
            }
            product_slope = product_slope * (x - k) + product;
            product *= x - k;
        }
        product = 1;
        product_slope = 0;
#pragma GCC unroll 8
        for (int k = PUNC_STENCIL - 1; k >= 0; k--) {
            if (slopes) {
                out->slope[k][p] = cells_per_radian *
                                   (out->slope[k][p] * product + out->weight[k][p] * product_slope);
            }
            out->weight[k][p] *= product;
            product_slope = product_slope * (x - k) + product;
            product *= x - k;
        }
    }
}

/* The angle a in [0, pi] with sin^2(a/2) = x, given also rest = 1 - x. */
PUNC_INLINE double angle_of(double x, double rest)
{
    const double half = punc_angle_below(sqrt(x * rest), punc_max(x, rest));
    return x < rest ? 2 * half : M_PI - 2 * half;
}

PUNC_INLINE void weigh_axes(const punc_table *table, const punc_location *at, int phi_step,
                            bool slopes, stencil stencils[3])
{
    punc_batch angle[3];
    PUNC_EACH (p) {
        angle[0][p] = angle_of(at->s[p], 1 - at->s[p]);
    }
    PUNC_EACH (p) {
        angle[1][p] = angle_of(at->t[p], at->t_rest[p]);
    }
    for (int axis = 0; axis < 2; axis++) {
        weigh(angle[axis], table->cells[axis] / M_PI, table->cells[axis], 1, slopes,
              &stencils[axis]);
    }
    if (table->cells[2]) {
        PUNC_EACH (p) {
            const double acute = punc_angle(fabs(at->sine[p]), fabs(at->cosine[p]));
            const double upper = at->cosine[p] < 0 ? M_PI - acute : acute;
            angle[2][p] = at->sine[p] < 0 ? 2 * M_PI - upper : upper;
        }
        weigh(angle[2], table->cells[2] / (2 * M_PI), table->cells[2], phi_step, slopes,
              &stencils[2]);
    }
}

PUNC_INLINE const double *corner_of(const punc_table *table, const stencil stencils[3], int p,
                                    int width)
{
    const size_t row = (size_t)stencils[0].first[p] * table->extent[1] + stencils[1].first[p];
    return table->values + (row * table->extent[2] + stencils[2].first[p]) * width;
}

/* The weighted sum of PUNC_STENCIL vectors that are `stride` apart. */
PUNC_TARGET PUNC_INLINE punc_lanes sum_lines(const double *line, size_t stride,
                                             const double weight[PUNC_STENCIL])
{
    punc_lanes sum = weight[0] * punc_load(line);
#pragma GCC unroll 8
    for (int b = 1; b < PUNC_STENCIL; b++) {
        sum += weight[b] * punc_load(line + b * stride);
    }
    return sum;
}

PUNC_INLINE void column_of(const punc_batch rows[PUNC_STENCIL], int p, double column[PUNC_STENCIL])
{
#pragma GCC unroll 8
    for (int k = 0; k < PUNC_STENCIL; k++) {
        column[k] = rows[k][p];
    }
}

/* The last step: for each point, its eight entries along the third axis times their weights. */
PUNC_INLINE void add_products(const double *entries, const punc_batch weight[PUNC_STENCIL],
                              double *restrict sum)
{
    PUNC_EACH (p) {
#pragma GCC unroll 8
        for (int k = 0; k < PUNC_STENCIL; k++) {
            sum[p] += entries[p * PUNC_STENCIL + k] * weight[k][p];
        }
    }
}

/* Interpolates in s and t, then adds the first `vectors` of the line that the third stencil gives.
 */
PUNC_TARGET PUNC_INLINE void add_window(const punc_table *table, const stencil stencils[3],
                                        int vectors, size_t depth, punc_batch sum)
{
    const size_t plane = depth * table->extent[1];
    _Alignas(PUNC_ALIGNMENT) double lines[PUNC_BATCH * PUNC_STENCIL];
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double *corner = corner_of(table, stencils, p, 1);
        double t_weight[PUNC_STENCIL];
        column_of(stencils[1].weight, p, t_weight);
        punc_lanes total[LINE] = {{0}};
#pragma GCC unroll 8
        for (int a = 0; a < PUNC_STENCIL; a++) {
#pragma GCC unroll 4
            for (int v = 0; v < vectors; v++) {
                total[v] += stencils[0].weight[a][p] *
                            sum_lines(corner + a * plane + v * PUNC_LANES, depth, t_weight);
            }
        }
#pragma GCC unroll 4
        for (int v = 0; v < LINE; v++) {
            punc_store(lines + p * PUNC_STENCIL + v * PUNC_LANES, total[v]);
        }
    }
    add_products(lines, stencils[2].weight, sum);
}

PUNC_TARGET static void add_values(const punc_table *table, const punc_location *at, punc_batch u)
{
    stencil stencils[3];
    punc_batch sum = {0};
    weigh_axes(table, at, 1, false, stencils);
    if (table->cells[2]) {
        add_window(table, stencils, LINE, table->extent[2], sum);
    } else {
        punc_batch waves[2 * PUNC_TABLE_MAX_MODES];
        punc_mode_values(at, 2 * punc_mode_order(table->modes[table->mode_count - 1]) + 1, waves);
        for (int first = 0; first < table->mode_count; first += PUNC_STENCIL) {
            PUNC_EACH (p) {
                stencils[2].first[p] = first;
            }
            for (int k = 0; k < PUNC_STENCIL; k++) {
                memcpy(stencils[2].weight[k], waves[table->modes[first + k]], sizeof(punc_batch));
            }
            if (table->mode_count - first > HALF_LINE * PUNC_LANES) {
                add_window(table, stencils, LINE, table->extent[2], sum);
            } else {
                add_window(table, stencils, HALF_LINE, table->extent[2], sum);
            }
        }
    }
    PUNC_EACH (p) {
        u[p] += at->envelope[p] * sum[p];
    }
}

PUNC_TARGET PUNC_INLINE void narrow_jet(const punc_table *table, const stencil stencils[3],
                                        punc_batch jet[4])
{
    const size_t depth = table->extent[2];
    const size_t plane = depth * table->extent[1];
    _Alignas(PUNC_ALIGNMENT) double lines[3][PUNC_BATCH * PUNC_STENCIL];
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double *corner = corner_of(table, stencils, p, 1);
        double t_weight[PUNC_STENCIL];
        double t_slope[PUNC_STENCIL];
        column_of((const punc_batch *)stencils[1].weight, p, t_weight);
        column_of((const punc_batch *)stencils[1].slope, p, t_slope);
        for (int lane = 0; lane < PUNC_STENCIL; lane += PUNC_LANES) {
            punc_lanes value = {0};
            punc_lanes by_s = {0};
            punc_lanes by_t = {0};
#pragma GCC unroll 8
            for (int a = 0; a < PUNC_STENCIL; a++) {
                const punc_lanes line = sum_lines(corner + a * plane + lane, depth, t_weight);
                value += stencils[0].weight[a][p] * line;
                by_s += stencils[0].slope[a][p] * line;
                by_t +=
                    stencils[0].weight[a][p] * sum_lines(corner + a * plane + lane, depth, t_slope);
            }
            punc_store(lines[0] + p * PUNC_STENCIL + lane, value);
            punc_store(lines[1] + p * PUNC_STENCIL + lane, by_s);
            punc_store(lines[2] + p * PUNC_STENCIL + lane, by_t);
        }
    }
    memset(jet, 0, 4 * sizeof(punc_batch));
    for (int k = 0; k < 3; k++) {
        add_products(lines[k], (const punc_batch *)stencils[2].weight, jet[k]);
    }
    add_products(lines[0], (const punc_batch *)stencils[2].slope, jet[3]);
}

/* The functions at one node of a wide table. */
typedef double wide_node __attribute__((vector_size(8 * PUNC_WIDE_TABLE)));

/* Interpolates one point's line in s and t: its values, and their slopes along s and t. Unlike
 * narrow_jet, it takes several vectors at once, so that they share their addresses. */
PUNC_TARGET PUNC_INLINE void wide_line(const punc_table *table, const stencil stencils[3], int p,
                                       wide_node out[3][PUNC_STENCIL])
{
    enum { VECTORS = PUNC_LANES == 8 ? 4 : 2 }; /* whose sums fit in the registers */
    const size_t depth = (size_t)table->extent[2] * PUNC_WIDE_TABLE;
    const size_t plane = depth * table->extent[1];
    const double *corner = corner_of(table, stencils, p, PUNC_WIDE_TABLE);
    double t_weight[PUNC_STENCIL];
    double t_slope[PUNC_STENCIL];
    column_of(stencils[1].weight, p, t_weight);
    column_of(stencils[1].slope, p, t_slope);
    for (int lane = 0; lane < PUNC_STENCIL * PUNC_WIDE_TABLE; lane += VECTORS * PUNC_LANES) {
        punc_lanes sums[3][VECTORS] = {{{0}}};
#pragma GCC unroll 1
        for (int a = 0; a < PUNC_STENCIL; a++) {
#pragma GCC unroll 4
            for (int v = 0; v < VECTORS; v++) {
                const double *row = corner + a * plane + lane + v * PUNC_LANES;
                const punc_lanes line = sum_lines(row, depth, t_weight);
                sums[0][v] += stencils[0].weight[a][p] * line;
                sums[1][v] += stencils[0].slope[a][p] * line;
                sums[2][v] += stencils[0].weight[a][p] * sum_lines(row, depth, t_slope);
            }
        }
#pragma GCC unroll 12
        for (int k = 0; k < 3 * VECTORS; k++) {
            punc_store((double *)out[k / VECTORS] + lane + k % VECTORS * PUNC_LANES,
                       sums[k / VECTORS][k % VECTORS]);
        }
    }
}

PUNC_TARGET static void wide_jets(const punc_table *table, const stencil stencils[3],
                                  punc_batch (*jets)[4])
{
    for (int p = 0; p < PUNC_BATCH; p++) {
        _Alignas(PUNC_ALIGNMENT) wide_node lines[3][PUNC_STENCIL];
        wide_line(table, stencils, p, lines);
#pragma GCC unroll 4
        for (int part = 0; part < 4; part++) {
            const punc_batch *weight = part < 3 ? stencils[2].weight : stencils[2].slope;
            wide_node sum = {0};
#pragma GCC unroll 8
            for (int k = 0; k < PUNC_STENCIL; k++) {
                sum += weight[k][p] * lines[part % 3][k];
            }
#pragma GCC unroll 4
            for (int function = 0; function < PUNC_WIDE_TABLE; function++) {
                jets[function][part][p] = sum[function];
            }
        }
    }
}

PUNC_TARGET static void interpolate_jets(const punc_table *table, const punc_location *at,
                                         punc_batch (*jets)[4])
{
    stencil stencils[3];
    /* Two nodes of a wide table fill a cache line. A load that straddles two lines is slow. */
    weigh_axes(table, at, table->width == 1 ? 1 : 2, true, stencils);
    if (table->width == 1) {
        narrow_jet(table, stencils, jets[0]);
    } else {
        wide_jets(table, stencils, jets);
    }
}

const punc_interpolators *PUNC_INTERPOLATORS(void)
{
    static const punc_interpolators kernels = {add_values, interpolate_jets};
    return &kernels;
}

/* Reading a table: the innermost loops of sampling and of the many-hole solver. */
#include "spectral/table_layout.h"

#include "numerics/elementary.h"

#include <string.h>

/* Four neighbours on the table's third axis; a stencil there is two of them. */
typedef double quad __attribute__((vector_size(8 * PUNC_QUAD), aligned(8), may_alias));

typedef struct stencil {
    int first[PUNC_BATCH];
    punc_batch weight[PUNC_STENCIL];
    punc_batch slope[PUNC_STENCIL]; /* of the weight, by the angle */
} stencil;

/* Lagrange's weights are products of the distances to the nodes before and after. */
PUNC_INLINE void weigh(const punc_batch angle, double cells_per_radian, int cells, bool slopes,
                       stencil *out)
{
    static const double norm[PUNC_STENCIL] = {-1.0 / 5040, 1.0 / 720, -1.0 / 240, 1.0 / 144,
                                              -1.0 / 144,  1.0 / 240, -1.0 / 720, 1.0 / 5040};
    PUNC_EACH (p) {
        const double position = punc_min(punc_max(angle[p] * cells_per_radian, 0), cells);
        out->first[p] = (int)position;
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

PUNC_INLINE void weigh_axes(const punc_table *table, const punc_location *at, bool slopes,
                            stencil stencils[3])
{
    punc_batch angle[3];
    PUNC_EACH (p) {
        angle[0][p] = angle_of(at->s[p], 1 - at->s[p]);
    }
    PUNC_EACH (p) {
        angle[1][p] = angle_of(at->t[p], at->t_rest[p]);
    }
    for (int axis = 0; axis < 2; axis++) {
        weigh(angle[axis], table->cells[axis] / M_PI, table->cells[axis], slopes, &stencils[axis]);
    }
    if (table->cells[2]) {
        PUNC_EACH (p) {
            const double acute = punc_angle(fabs(at->sine[p]), fabs(at->cosine[p]));
            const double upper = at->cosine[p] < 0 ? M_PI - acute : acute;
            angle[2][p] = at->sine[p] < 0 ? 2 * M_PI - upper : upper;
        }
        weigh(angle[2], table->cells[2] / (2 * M_PI), table->cells[2], slopes, &stencils[2]);
    }
}

PUNC_INLINE const double *corner_of(const punc_table *table, const stencil stencils[2], int p)
{
    const size_t row = (size_t)stencils[0].first[p] * table->extent[1] + stencils[1].first[p];
    return table->values + row * table->extent[2];
}

/* Sets sum to the weighted sum of PUNC_STENCIL lines that are `stride` apart. */
PUNC_INLINE void sum_lines(const double *line, size_t stride, const double weight[PUNC_STENCIL],
                           int quads, quad sum[2])
{
    for (int q = 0; q < quads; q++) {
        sum[q] = weight[0] * ((const quad *)line)[q];
#pragma GCC unroll 8
        for (int b = 1; b < PUNC_STENCIL; b++) {
            sum[q] += weight[b] * ((const quad *)(line + b * stride))[q];
        }
    }
}

PUNC_INLINE void column_of(const punc_batch rows[PUNC_STENCIL], int p, double column[PUNC_STENCIL])
{
#pragma GCC unroll 8
    for (int k = 0; k < PUNC_STENCIL; k++) {
        column[k] = rows[k][p];
    }
}

/* The last step: for each point, its eight entries along the third axis times their weights. */
PUNC_INLINE void add_products(quad lines[PUNC_BATCH][2], const punc_batch weight[PUNC_STENCIL],
                              double *restrict sum)
{
    const double *entries = (const double *)lines;
    PUNC_EACH (p) {
#pragma GCC unroll 8
        for (int k = 0; k < PUNC_STENCIL; k++) {
            sum[p] += entries[p * PUNC_STENCIL + k] * weight[k][p];
        }
    }
}

/* Interpolates in s and t, then adds the window of one or two quads that the third stencil gives.
 */
PUNC_INLINE void add_window(const punc_table *table, const stencil stencils[3], int quads,
                            punc_batch sum)
{
    const size_t depth = table->extent[2];
    const size_t plane = depth * table->extent[1];
    quad lines[PUNC_BATCH][2];
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double *corner = corner_of(table, stencils, p) + stencils[2].first[p];
        double t_weight[PUNC_STENCIL];
        column_of(stencils[1].weight, p, t_weight);
        quad total[2] = {{0}, {0}};
#pragma GCC unroll 8
        for (int a = 0; a < PUNC_STENCIL; a++) {
            quad line[2];
            sum_lines(corner + a * plane, depth, t_weight, quads, line);
            for (int q = 0; q < quads; q++) {
                total[q] += stencils[0].weight[a][p] * line[q];
            }
        }
        lines[p][0] = total[0];
        lines[p][1] = total[1];
    }
    add_products(lines, stencils[2].weight, sum);
}

PUNC_VECTORIZED static void add_values(const punc_table *table, const punc_location *at,
                                       punc_batch u)
{
    stencil stencils[3];
    punc_batch sum = {0};
    weigh_axes(table, at, false, stencils);
    if (table->cells[2]) {
        add_window(table, stencils, 2, sum);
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
            if (table->mode_count - first > PUNC_QUAD) {
                add_window(table, stencils, 2, sum);
            } else {
                add_window(table, stencils, 1, sum);
            }
        }
    }
    PUNC_EACH (p) {
        u[p] += at->envelope[p] * sum[p];
    }
}

void punc_table_add(const punc_table *table, const double origin[3], const punc_vectors *offsets,
                    punc_batch u)
{
    punc_location at;
    punc_locate(&table->chart, origin, offsets, &at);
    add_values(table, &at, u);
}

/* jet[0] is the tabulated function, and jet[1 ... 3] are its slopes along the three angles. */
PUNC_VECTORIZED static void interpolate_jet(const punc_table *table, const punc_location *at,
                                            punc_batch jet[4])
{
    const size_t depth = table->extent[2];
    const size_t plane = depth * table->extent[1];
    stencil stencils[3];
    quad lines[3][PUNC_BATCH][2];
    weigh_axes(table, at, true, stencils);
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double *corner = corner_of(table, stencils, p) + stencils[2].first[p];
        double t_weight[PUNC_STENCIL];
        double t_slope[PUNC_STENCIL];
        column_of((const punc_batch *)stencils[1].weight, p, t_weight);
        column_of((const punc_batch *)stencils[1].slope, p, t_slope);
        quad total[3][2] = {{{0}}};
        for (int a = 0; a < PUNC_STENCIL; a++) {
            quad line[2];
            quad sloped[2];
            sum_lines(corner + a * plane, depth, t_weight, 2, line);
            sum_lines(corner + a * plane, depth, t_slope, 2, sloped);
            for (int half = 0; half < 2; half++) {
                total[0][half] += stencils[0].weight[a][p] * line[half];
                total[1][half] += stencils[0].slope[a][p] * line[half];
                total[2][half] += stencils[0].weight[a][p] * sloped[half];
            }
        }
        for (int k = 0; k < 3; k++) {
            lines[k][p][0] = total[k][0];
            lines[k][p][1] = total[k][1];
        }
    }
    memset(jet, 0, 4 * sizeof(punc_batch));
    for (int k = 0; k < 3; k++) {
        add_products(lines[k], (const punc_batch *)stencils[2].weight, jet[k]);
    }
    add_products(lines[0], (const punc_batch *)stencils[2].slope, jet[3]);
}

PUNC_VECTORIZED static void add_jet(const punc_location *at, const punc_jacobian *jacobian,
                                    punc_batch jet[4], punc_batch u, punc_vectors *cylindrical)
{
    PUNC_EACH (p) {
        const double by_s = jet[1][p] / sqrt(punc_max(at->s[p] * (1 - at->s[p]), 1e-16));
        const double by_t = jet[2][p] / sqrt(punc_max(at->t[p] * at->t_rest[p], 1e-16));
        const double rho = punc_max(at->rho[p], 1e-8 * at->distance[0][p]);
        u[p] += at->envelope[p] * jet[0][p];
        cylindrical->x[0][p] = punc_mode_slope(jacobian, 0, 0, p, jet[0][p], by_s, by_t);
        cylindrical->x[1][p] = at->envelope[p] * jet[3][p] / rho;
        cylindrical->x[2][p] = punc_mode_slope(jacobian, 0, 1, p, jet[0][p], by_s, by_t);
    }
}

void punc_table_add_with_gradient(const punc_table *table, const double origin[3],
                                  const punc_vectors *offsets, punc_batch u, punc_vectors *gradient)
{
    const punc_chart *chart = &table->chart;
    punc_location at;
    punc_jacobian jacobian;
    punc_batch jet[4];
    punc_vectors cylindrical;
    punc_locate(chart, origin, offsets, &at);
    punc_methods_of(chart)->differentiate(chart, &at, &jacobian);
    interpolate_jet(table, &at, jet);
    add_jet(&at, &jacobian, jet, u, &cylindrical);
    punc_add_cylindrical(chart, &at, &cylindrical, gradient);
}

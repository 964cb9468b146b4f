#include "spectral/series.h"

#include "numerics/long_vectors.h"
#include "numerics/matrix.h"

#include <string.h>

size_t punc_series_size(const punc_series *series)
{
    const int *n = series->resolution;
    return (size_t)series->atlas.count * punc_mode_count(n[2]) * n[0] * n[1];
}

bool punc_series_reset_with(punc_team *team, punc_series *series, const punc_atlas *atlas,
                            const int resolution[3])
{
    free(series->coefficients);
    *series = (punc_series){*atlas, {resolution[0], resolution[1], resolution[2]}, NULL};
    series->coefficients = punc_aligned(sizeof(double) * punc_series_size(series));
    if (series->coefficients) {
        punc_long_clear(team, punc_series_size(series), series->coefficients);
    }
    return series->coefficients != NULL;
}

bool punc_series_reset(punc_series *series, const punc_atlas *atlas, const int resolution[3])
{
    return punc_series_reset_with(NULL, series, atlas, resolution);
}

void punc_series_release(punc_series *series)
{
    free(series->coefficients);
    series->coefficients = NULL;
}

/* The value of a Legendre series at coordinate 0 (sign -1) or 1 (sign +1). */
static double end_value(const double *coefficients, int n, int stride, double sign)
{
    double sum = 0;
    for (int k = n - 1; k >= 0; k--) {
        sum = sign * sum + coefficients[k * stride];
    }
    return sum;
}

/* With a mirror plane, the sine modes are all zero. */
static bool is_zero(const double *values, int count)
{
    return values[0] == 0 && punc_absolute_sum(count, values) == 0;
}

/* The highest polynomials take the correction, since they are small away from the ends. */
PUNC_VECTORIZED static void regularize_mode(double *c, int ns, int nt, bool envelope_vanishes)
{
    double *highest = c + (ns - 1) * nt;
    memset(highest, 0, sizeof(double) * nt);
    for (int i = ns - 2; i >= 0; i--) {
        const double sign = (ns - i) % 2 ? -1 : 1;
#pragma omp simd
        for (int j = 0; j < nt; j++) {
            highest[j] += sign * c[i * nt + j];
        }
    }
    /* A series vanishes at both ends if its even and its odd coefficients each sum to 0. */
    for (double *row = c; row < c + ns * nt && !envelope_vanishes; row += nt) {
        double sums[2] = {0, row[0] * (nt % 2)};
        for (int j = nt - 4; j >= 0; j -= 2) {
            sums[0] += row[j];
            sums[1] += row[j + 1];
        }
        row[nt - 2] = 0 - sums[0];
        row[nt - 1] = 0 - sums[1];
    }
}

void punc_series_regularize(punc_series *series)
{
    const int *n = series->resolution;
    for (int chart = 0; chart < series->atlas.count; chart++) {
        for (int mode = 1; mode < punc_mode_count(n[2]); mode++) {
            double *c = punc_series_mode(series, chart, mode);
            if (!is_zero(c, n[0] * n[1])) {
                regularize_mode(c, n[0], n[1],
                                punc_atlas_is_spherical(&series->atlas) &&
                                    punc_mode_order(mode) % 2);
            }
        }
    }
}

/* Adds one mode's coefficients to the spectrum along s (axis 0) or t. */
PUNC_VECTORIZED static void add_to_spectrum(const double *c, int ns, int nt, int axis,
                                            double *restrict largest, double *restrict sum)
{
    for (int i = 0; i < ns; i++, c += nt) {
        if (axis == 1) {
            for (int j = 0; j < nt; j++) {
                largest[j] = punc_max(fabs(c[j]), largest[j]);
                sum[j] += fabs(c[j]);
            }
        } else {
            double top = largest[i];
#pragma omp simd reduction(max : top)
            for (int j = 0; j < nt; j++) {
                top = punc_max(fabs(c[j]), top);
            }
            largest[i] = top;
            sum[i] += punc_absolute_sum(nt, c);
        }
    }
}

int punc_series_spectrum(const punc_series *series, int first, int count, int axis, double *largest,
                         double *sum)
{
    const int *n = series->resolution;
    const int orders = axis == 2 ? n[2] / 2 : n[axis];
    memset(largest, 0, orders * sizeof *largest);
    memset(sum, 0, orders * sizeof *sum);
    for (int chart = first; chart < first + count; chart++) {
        for (int mode = 0; mode < punc_mode_count(n[2]); mode++) {
            const double *c = punc_series_mode(series, chart, mode);
            const int m = punc_mode_order(mode);
            if (is_zero(c, n[0] * n[1])) {
                continue;
            }
            if (axis == 2) { /* the whole mode as one row */
                add_to_spectrum(c, 1, n[0] * n[1], 0, largest + m, sum + m);
            } else {
                add_to_spectrum(c, n[0], n[1], axis, largest, sum);
            }
        }
    }
    return orders;
}

punc_batch *punc_series_workspace(const punc_series *series)
{
    const int *n = series->resolution;
    return punc_zeroed(2 * n[0] + 3 * n[1] + n[2], sizeof(punc_batch));
}

/* P_k(2x - 1) and its derivative by x, for k < n. */
PUNC_VECTORIZED static void recur_polynomials(int n, const punc_batch x, punc_batch *values,
                                              punc_batch *slopes)
{
    PUNC_EACH (p) {
        values[0][p] = 1;
        values[1][p] = 2 * x[p] - 1;
        slopes[0][p] = 0;
        slopes[1][p] = 2;
    }
    for (int k = 2; k < n; k++) {
        const double ratio = (k - 1.0) / k;
        PUNC_EACH (p) {
            const double product = values[1][p] * values[k - 1][p];
            values[k][p] = product + ratio * (product - values[k - 2][p]);
            slopes[k][p] = slopes[k - 2][p] + (4 * k - 2) * values[k - 1][p];
        }
    }
}

PUNC_VECTORIZED static void contract(int n, punc_batch *a, punc_batch *b, double *restrict sum)
{
    memset(sum, 0, sizeof(punc_batch));
    for (int k = 0; k < n; k++) {
        PUNC_EACH (p) {
            sum[p] += a[k][p] * b[k][p];
        }
    }
}

/* One evaluation on one chart. The arrays are parts of the workspace. */
typedef struct evaluation {
    punc_location at;
    punc_jacobian jacobian;
    punc_batch *s_values, *s_slopes, *t_values, *t_slopes, *modes;
    punc_batch *summed; /* over i, for each j */
    punc_vectors gradient;
} evaluation;

PUNC_VECTORIZED static void add_mode_gradient(evaluation *e, int mode, const punc_batch polynomial,
                                              const punc_batch by_s, const punc_batch by_t)
{
    const int parity = punc_mode_order(mode) % 2;
    const double *wave = e->modes[mode];
    const double *turned = e->modes[punc_mode_partner(mode)];
    const double rate = punc_mode_rate(mode);
    PUNC_EACH (p) {
        const double by_rho =
            punc_mode_slope(&e->jacobian, parity, 0, p, polynomial[p], by_s[p], by_t[p]);
        const double by_z =
            punc_mode_slope(&e->jacobian, parity, 1, p, polynomial[p], by_s[p], by_t[p]);
        /* Within round-off's reach of the axis, value / rho is replaced by its limit. */
        const double nearest = punc_min(e->at.distance[0][p], e->at.distance[1][p]);
        const double quotient = e->jacobian.envelope[parity][p] * polynomial[p] / e->at.rho[p];
        const double over_rho = e->at.rho[p] < 1e-8 * nearest ? by_rho : quotient;
        e->gradient.x[0][p] += by_rho * wave[p];
        e->gradient.x[1][p] += rate * over_rho * turned[p];
        e->gradient.x[2][p] += by_z * wave[p];
    }
}

/* Adds one chart's part of u at origin + offsets, and of its gradient unless that is NULL. */
static void add_part(const punc_series *series, int chart, const double origin[3],
                     const punc_vectors *offsets, punc_batch *workspace, punc_batch u,
                     punc_vectors *gradient)
{
    const punc_chart *coordinates = &series->atlas.charts[chart];
    const int ns = series->resolution[0];
    const int nt = series->resolution[1];
    const int modes = punc_mode_count(series->resolution[2]);
    evaluation e = {.s_values = workspace,
                    .s_slopes = workspace + ns,
                    .t_values = workspace + 2 * ns,
                    .t_slopes = workspace + 2 * ns + nt,
                    .summed = workspace + 2 * ns + 2 * nt,
                    .modes = workspace + 2 * ns + 3 * nt};
    punc_locate(coordinates, origin, offsets, &e.at);
    punc_methods_of(coordinates)->differentiate(coordinates, &e.at, &e.jacobian);
    recur_polynomials(ns, e.at.s, e.s_values, e.s_slopes);
    recur_polynomials(nt, e.at.t, e.t_values, e.t_slopes);
    punc_mode_values(&e.at, modes, e.modes);
    for (int mode = 0; mode < modes; mode++) {
        const double *coefficients = punc_series_mode(series, chart, mode);
        const double *envelope = e.jacobian.envelope[punc_mode_order(mode) % 2];
        punc_batch polynomial;
        if (is_zero(coefficients, ns * nt)) {
            continue;
        }
        punc_multiply_at(nt, ns, PUNC_BATCH, coefficients, *e.s_values, *e.summed);
        contract(nt, e.summed, e.t_values, polynomial);
        PUNC_EACH (p) {
            u[p] += envelope[p] * polynomial[p] * e.modes[mode][p];
        }
        if (gradient) {
            punc_batch by_s;
            punc_batch by_t;
            contract(nt, e.summed, e.t_slopes, by_t);
            punc_multiply_at(nt, ns, PUNC_BATCH, coefficients, *e.s_slopes, *e.summed);
            contract(nt, e.summed, e.t_values, by_s);
            add_mode_gradient(&e, mode, polynomial, by_s, by_t);
        }
    }
    if (gradient) {
        punc_add_cylindrical(coordinates, &e.at, &e.gradient, gradient);
    }
}

void punc_series_evaluate(const punc_series *series, const double origin[3],
                          const punc_vectors *offsets, punc_batch *workspace, punc_batch u,
                          punc_vectors *gradient)
{
    memset(u, 0, sizeof(punc_batch));
    if (gradient) {
        memset(gradient, 0, sizeof *gradient);
    }
    for (int chart = 0; chart < series->atlas.count; chart++) {
        add_part(series, chart, origin, offsets, workspace, u, gradient);
    }
}

/* Only m = 0 is left at s = 0. A spheroidal chart has its foci at the two ends of t. In a
 * spherical one all of t is the center, and the mean over t is the most accurate. */
static double at_focus(const punc_series *series, int chart, int focus)
{
    const int ns = series->resolution[0];
    const int nt = series->resolution[1];
    const double *c = punc_series_mode(series, chart, 0);
    double in_t[PUNC_MAX_RESOLUTION] = {0};
    for (int j = 0; j < nt; j++) {
        in_t[j] = end_value(c + j, ns, nt, -1);
    }
    return punc_atlas_is_spherical(&series->atlas) ? in_t[0]
                                                   : end_value(in_t, nt, 1, focus ? 1 : -1);
}

bool punc_series_at_punctures(const punc_series *series, double u[PUNC_MAX_HOLES])
{
    const punc_atlas *atlas = &series->atlas;
    if (!punc_atlas_is_spherical(atlas)) {
        u[0] = at_focus(series, 0, 0);
        u[1] = at_focus(series, 0, 1);
        return true;
    }
    punc_batch *workspace = punc_series_workspace(series);
    if (!workspace) {
        return false;
    }
    punc_vectors centers = {0};
    for (int n = 0; n < atlas->count; n++) {
        u[n] = 0;
        for (int i = 0; i < 3; i++) {
            centers.x[i][n] = atlas->charts[n].focus[0][i];
        }
    }
    for (int chart = 0; chart < atlas->count; chart++) {
        punc_batch part = {0};
        add_part(series, chart, (const double[3]){0}, &centers, workspace, part, NULL);
        part[chart] = at_focus(series, chart, 0);
        for (int n = 0; n < atlas->count; n++) {
            u[n] += part[n];
        }
    }
    free(workspace);
    return true;
}

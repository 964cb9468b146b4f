#include "spectral/patch.h"

#include "base/error.h"
#include "numerics/legendre.h"
#include "numerics/matrix.h"

#include <string.h>

static void place_nodes(punc_patch *patch, punc_axis_node nodes[2][PUNC_MAX_RESOLUTION])
{
    const punc_chart *chart = &patch->chart;
    const punc_chart_methods *methods = punc_methods_of(chart);
    const int nt = patch->axes[1].n;
    const int count = patch->axes[0].n * nt;
    for (int batch = 0; batch < patch->batches; batch++) {
        punc_location *at = &patch->locations[batch];
        for (int p = 0; p < PUNC_BATCH; p++) {
            const int index = batch * PUNC_BATCH + p;
            const int node = index < count ? index : count - 1;
            const punc_axis_node *s = &nodes[0][node / nt];
            const punc_axis_node *t = &nodes[1][node % nt];
            const punc_meridian_point point = methods->place(chart, s, t);
            at->rho[p] = point.rho;
            at->z[0][p] = point.z[0];
            at->z[1][p] = point.z[1];
            patch->volume[index] = index < count ? s->mass * t->mass * point.metric : 0;
        }
        punc_locate_in_meridian(chart, at);
        methods->differentiate(chart, at, &patch->jacobians[batch]);
    }
}

punc_status punc_patch_init(punc_patch *patch, const punc_chart *chart,
                            const punc_collocation axes[2], int orders, punc_team *team,
                            punc_error *error)
{
    patch->chart = *chart;
    patch->axes = axes;
    patch->batches = (axes[0].n * axes[1].n + PUNC_BATCH - 1) / PUNC_BATCH;
    const size_t plane = (size_t)patch->batches * PUNC_BATCH;
    patch->locations = punc_zeroed(patch->batches, sizeof *patch->locations);
    patch->jacobians = punc_zeroed(patch->batches, sizeof *patch->jacobians);
    patch->volume = punc_doubles(plane);
    if (!patch->locations || !patch->jacobians || !patch->volume) {
        return punc_out_of_memory(error);
    }
    punc_axis_node nodes[2][PUNC_MAX_RESOLUTION];
    for (int axis = 0; axis < 2; axis++) {
        punc_axis_nodes(chart, axis, &axes[axis], nodes[axis]);
        const punc_status status = punc_eigenbasis_init(
            &patch->basis[axis], chart, axis, &axes[axis], nodes[axis], orders, team, error);
        if (status) {
            return status;
        }
    }
    place_nodes(patch, nodes);
    return PUNC_OK;
}

void punc_patch_release(punc_patch *patch)
{
    free(patch->basis[0].memory);
    free(patch->basis[1].memory);
    free(patch->locations);
    free(patch->jacobians);
    free(patch->volume);
}

PUNC_VECTORIZED static void weigh(int count, const double *volume, const double *source,
                                  double *restrict weighted)
{
    for (int node = 0; node < count; node++) {
        weighted[node] = volume[node] * source[node];
    }
}

/* Here and below, the amplitudes have a row for each function along t. */
PUNC_VECTORIZED static void divide(const punc_eigenmodes *s, const punc_eigenmodes *t,
                                   double *restrict amplitudes)
{
    for (int b = 0; b < t->count; b++) {
        for (int a = 0; a < s->count; a++) {
            amplitudes[b * s->count + a] /= s->values[a] + t->values[b];
        }
    }
}

/* Solves each column's tridiagonal system. It is positive definite, so no row needs exchanging. */
PUNC_VECTORIZED static void eliminate(const punc_eigenmodes *s, const punc_eigenmodes *t,
                                      double *restrict amplitudes, double *restrict ratios)
{
    const int width = s->count;
    for (int b = 0; b < t->count; b++) {
        const int row = b * width;
        const int above = b ? row - width : row;
        const double coupling = b ? t->beside[b - 1] : 0;
#pragma omp simd
        for (int a = 0; a < width; a++) {
            const double inverse = 1 / (s->values[a] + t->values[b] - coupling * ratios[above + a]);
            amplitudes[row + a] =
                (amplitudes[row + a] - coupling * amplitudes[above + a]) * inverse;
            ratios[row + a] = t->beside[b] * inverse;
        }
    }
    for (int row = (t->count - 2) * width; row >= 0; row -= width) {
#pragma omp simd
        for (int a = 0; a < width; a++) {
            amplitudes[row + a] -= ratios[row + a] * amplitudes[row + width + a];
        }
    }
}

/* Equation (13) of docs/method/flat.md. */
void punc_patch_solve(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                      const double *source, double *u)
{
    const int ns = patch->axes[0].n;
    const int nt = patch->axes[1].n;
    const punc_eigenmodes *s = &patch->basis[0].of_order[m];
    const punc_eigenmodes *t = &patch->basis[1].of_order[m];
    double *first = scratch->part[0];
    double *second = scratch->part[1];
    if (t->count == 0) {
        memset(u, 0, sizeof(double) * ns * nt);
        return;
    }
    weigh(ns * nt, patch->volume, source, first);
    punc_multiply(ns, nt, t->count, first, t->analysis, second);
    punc_multiply_at(t->count, ns, s->count, second, s->analysis, first);
    if (t->beside) {
        eliminate(s, t, first, second);
    } else {
        divide(s, t, first);
    }
    punc_multiply(t->count, s->count, ns, first, s->synthesis, second);
    punc_multiply_at(ns, t->count, nt, second, t->synthesis, u);
}

PUNC_VECTORIZED static void remove_envelope(const punc_patch *patch, int m, const double *u,
                                            double *polynomial)
{
    for (int batch = 0; batch < patch->batches; batch++) {
        const double *envelope = patch->jacobians[batch].envelope[m % 2];
        const int first = batch * PUNC_BATCH;
        PUNC_EACH (p) {
            polynomial[first + p] = u[first + p] / envelope[p];
        }
    }
}

/* From the polynomial and its slopes in the three scratch planes. */
PUNC_VECTORIZED static void chain_rule(const punc_patch *patch, const punc_patch_scratch *scratch,
                                       int m, int direction, double *slope)
{
    for (int batch = 0; batch < patch->batches; batch++) {
        const int first = batch * PUNC_BATCH;
        const double *polynomial = scratch->part[0] + first;
        const double *by_s = scratch->part[1] + first;
        const double *by_t = scratch->part[2] + first;
        const punc_jacobian *jacobian = &patch->jacobians[batch];
        PUNC_EACH (p) {
            slope[first + p] =
                punc_mode_slope(jacobian, m % 2, direction, p, polynomial[p], by_s[p], by_t[p]);
        }
    }
}

void punc_patch_differentiate(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                              const double *u, double *by_rho, double *by_z)
{
    const int ns = patch->axes[0].n;
    const int nt = patch->axes[1].n;
    remove_envelope(patch, m, u, scratch->part[0]);
    punc_multiply(ns, ns, nt, patch->axes[0].derivative, scratch->part[0], scratch->part[1]);
    punc_multiply(ns, nt, nt, scratch->part[0], patch->axes[1].derivative_transposed,
                  scratch->part[2]);
    chain_rule(patch, scratch, m, 0, by_rho);
    chain_rule(patch, scratch, m, 1, by_z);
}

/* The transpose of chain_rule, times the quadrature weights, into the three scratch planes. */
PUNC_VECTORIZED static void weigh_flux(const punc_patch *patch, const punc_patch_scratch *scratch,
                                       int m, const double *along_rho, const double *along_z)
{
    for (int batch = 0; batch < patch->batches; batch++) {
        const int first = batch * PUNC_BATCH;
        const punc_jacobian *jacobian = &patch->jacobians[batch];
        const punc_batch *slope = jacobian->envelope_slope[m % 2];
        const double *envelope = jacobian->envelope[m % 2];
        double *plain = scratch->part[0] + first;
        double *by_s = scratch->part[1] + first;
        double *by_t = scratch->part[2] + first;
        const double *volume = patch->volume + first;
        PUNC_EACH (p) {
            const double out = volume[p] * along_rho[first + p];
            const double up = volume[p] * along_z[first + p];
            plain[p] = out * slope[0][p] + up * slope[1][p];
            by_s[p] = envelope[p] * (out * jacobian->s[0][p] + up * jacobian->s[1][p]);
            by_t[p] = envelope[p] * (out * jacobian->t[0][p] + up * jacobian->t[1][p]);
        }
    }
}

/* The second halves of two scratch planes hold the transposed derivatives. */
PUNC_VECTORIZED static void
subtract_adjoint(const punc_patch *patch, const punc_patch_scratch *scratch, int m, double *source)
{
    const int plane = patch->batches * PUNC_BATCH;
    for (int batch = 0; batch < patch->batches; batch++) {
        const int first = batch * PUNC_BATCH;
        const double *envelope = patch->jacobians[batch].envelope[m % 2];
        const double *plain = scratch->part[0] + first;
        const double *by_s = scratch->part[1] + plane + first;
        const double *by_t = scratch->part[2] + plane + first;
        const double *volume = patch->volume + first;
        PUNC_EACH (p) {
            const double sum = (plain[p] + by_s[p] + by_t[p]) / (envelope[p] * volume[p]);
            source[first + p] -= volume[p] > 0 ? sum : 0;
        }
    }
}

void punc_patch_add_divergence(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                               const double *along_rho, const double *along_z, double *source)
{
    const int ns = patch->axes[0].n;
    const int nt = patch->axes[1].n;
    const int plane = patch->batches * PUNC_BATCH;
    weigh_flux(patch, scratch, m, along_rho, along_z);
    punc_multiply_at(ns, ns, nt, patch->axes[0].derivative, scratch->part[1],
                     scratch->part[1] + plane);
    punc_multiply(ns, nt, nt, scratch->part[2], patch->axes[1].derivative,
                  scratch->part[2] + plane);
    subtract_adjoint(patch, scratch, m, source);
}

void punc_patch_analyze(const punc_patch *patch, const punc_patch_scratch *scratch, int m,
                        const double *u, double *coefficients)
{
    const int ns = patch->axes[0].n;
    const int nt = patch->axes[1].n;
    remove_envelope(patch, m, u, scratch->part[0]);
    punc_multiply(ns, ns, nt, patch->axes[0].analysis, scratch->part[0], scratch->part[1]);
    punc_multiply(ns, nt, nt, scratch->part[1], patch->axes[1].analysis_transposed, coefficients);
}

/* Fills the old chart's polynomials at this patch's nodes, in rows for s and in columns for t. The
 * first include its even envelope over this patch's, which depends on s alone. */
static void fill_old_bases(const punc_patch *patch, const punc_chart *old, const int old_n[2],
                           double *const bases[2])
{
    const int nt = patch->axes[1].n;
    for (int batch = 0; batch < patch->batches; batch++) {
        punc_location at = patch->locations[batch];
        punc_locate_in_meridian(old, &at);
        for (int p = 0; p < PUNC_BATCH; p++) {
            const int i = (batch * PUNC_BATCH + p) / nt;
            const int j = (batch * PUNC_BATCH + p) % nt;
            if (j == 0 && i < patch->axes[0].n) {
                double *row = bases[0] + i * old_n[0];
                punc_legendre(old_n[0], 2 * at.s[p] - 1, row, NULL);
                punc_rescale(old_n[0], at.envelope[p] / patch->locations[batch].envelope[p], row);
            }
            if (i == 0) {
                double column[PUNC_MAX_RESOLUTION];
                punc_legendre(old_n[1], 2 * at.t[p] - 1, column, NULL);
                for (int k = 0; k < old_n[1]; k++) {
                    bases[1][k * nt + j] = column[k];
                }
            }
        }
    }
}

typedef struct resampling {
    const punc_patch *patch;
    const punc_series *series;
    int chart;
    double *const *planes;
    double *bases[2];
    double *half_summed; /* for each seat */
} resampling;

PUNC_VECTORIZED static void add_envelope(const punc_patch *patch, int m, double *plane)
{
    for (int batch = 0; batch < patch->batches; batch++) {
        const double *envelope = patch->jacobians[batch].envelope[m % 2];
        PUNC_EACH (p) {
            plane[batch * PUNC_BATCH + p] *= envelope[p];
        }
    }
}

static void resample_mode(void *context, size_t mode, int seat)
{
    const resampling *job = context;
    const int ns = job->patch->axes[0].n;
    const int nt = job->patch->axes[1].n;
    const int *old_n = job->series->resolution;
    double *half_summed = job->half_summed + seat * ns * old_n[1];
    double *plane = job->planes[mode];
    if (plane) {
        punc_multiply(ns, old_n[0], old_n[1], job->bases[0],
                      punc_series_mode(job->series, job->chart, (int)mode), half_summed);
        punc_multiply(ns, old_n[1], nt, half_summed, job->bases[1], plane);
        add_envelope(job->patch, punc_mode_order((int)mode), plane);
    }
}

bool punc_patch_resample(const punc_patch *patch, const punc_series *series, int chart,
                         double *const planes[PUNC_MAX_RESOLUTION], punc_team *team)
{
    const int ns = patch->axes[0].n;
    const int nt = patch->axes[1].n;
    const int *old_n = series->resolution;
    double *memory =
        punc_doubles((size_t)ns * old_n[0] + (size_t)(punc_team_seats(team) * ns + nt) * old_n[1]);
    if (!memory) {
        return false;
    }
    resampling job = {patch, series, chart, planes, {memory, memory + ns * old_n[0]}, NULL};
    job.half_summed = job.bases[1] + nt * old_n[1];
    fill_old_bases(patch, &series->atlas.charts[chart], old_n, job.bases);
    punc_team_run(team, punc_mode_count(old_n[2]), resample_mode, &job);
    free(memory);
    return true;
}

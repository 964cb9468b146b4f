#include "spectral/eigenbasis.h"

#include "base/error.h"
#include "numerics/legendre.h"
#include "numerics/matrix.h"

#include <string.h>

enum { MAX_NODES = 2 * PUNC_MAX_RESOLUTION };

void punc_axis_nodes(const punc_chart *chart, int axis, const punc_collocation *collocation,
                     punc_axis_node *nodes)
{
    for (int i = 0; i < collocation->n; i++) {
        nodes[i] = punc_methods_of(chart)->axis_node(chart, axis, collocation->nodes[i]);
        nodes[i].mass *= collocation->weights[i];
        nodes[i].stiffness *= collocation->weights[i];
    }
}

/* M^(-1/2) K M^(-1/2) for m = 0, as B^T B. D differentiates envelope * polynomial. */
static void fill_operator(const punc_collocation *collocation, const punc_axis_node *nodes,
                          double *factor, double *matrix)
{
    const int n = collocation->n;
    for (int i = 0; i < n; i++) {
        const double row = sqrt(nodes[i].stiffness);
        for (int j = 0; j < n; j++) {
            const double slope =
                collocation->derivative[i * n + j] * nodes[i].envelope / nodes[j].envelope +
                (i == j ? nodes[i].envelope_slope : 0);
            factor[i * n + j] = row * slope / sqrt(nodes[j].mass);
        }
    }
    punc_multiply_at(n, n, n, factor, factor, matrix);
}

/* Forming B^T B squares the spread of the scales, and its round-off blurs the lowest
 * eigenfunctions. Far from the holes these cancel down to u, which magnifies the blur by about the
 * square root of the distance. One correction computed from B itself (Ogita and Aishima 2018) wins
 * those digits back. `work` holds two matrices. */
static void polish(int n, const double *factor, double *values, double *vectors, double *work)
{
    double *images = work;
    double *energy = work + n * n;
    punc_multiply_bt(n, n, n, vectors, factor, images);
    punc_multiply_bt(n, n, n, images, images, energy);
    double *overlap = images;
    punc_multiply_bt(n, n, n, vectors, vectors, overlap);
    for (int i = 0; i < n; i++) {
        values[i] = energy[i * n + i] / overlap[i * n + i];
    }
    double *correction = energy;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            const double mixing = energy[i * n + j] - values[i] * overlap[i * n + j];
            const double gap = values[i] - values[j];
            /* Eigenvectors too close to tell apart are only made orthonormal. */
            correction[i * n + j] = fabs(mixing) < 1e-8 * fabs(gap)
                                        ? mixing / gap
                                        : ((i == j) - overlap[i * n + j]) / 2;
        }
    }
    punc_multiply(n, n, n, correction, vectors, images);
    punc_add_scaled(n * n, 1, images, vectors);
}

/* The eigenproblems of one axis. */
typedef struct family {
    int n;
    int axis;
    const punc_axis_node *nodes;
    const double *factor; /* B */
    const double *matrix; /* for m = 0 */
    size_t each;          /* doubles for one order */
    punc_eigenbasis *basis;
    double *work; /* for each seat */
} family;

/* Enough for the eigensolver, and for the two matrices of the polish. */
static size_t work_for_seat(int n)
{
    return 2 * PUNC_SYMMETRIC_WORK(n);
}

/* Leaves the order's count at 0 if it fails. */
static void decompose(void *context, size_t order, int seat)
{
    const family *f = context;
    const int n = f->n;
    const int m = (int)order;
    double *vectors = f->basis->memory + order * f->each;
    double *values = vectors + n * n;
    double *transposed = values + n;
    double *beside = f->axis == 1 && m > 0 ? transposed + n * n : NULL;
    double *work = f->work + seat * work_for_seat(n);
    double scale[MAX_NODES];
    memcpy(vectors, f->matrix, sizeof(double) * n * n);
    for (int i = 0; i < n; i++) {
        vectors[i * n + i] += m * m * f->nodes[i].barrier;
        scale[i] = 1 / sqrt(f->nodes[i].mass);
    }
    const bool found = beside ? punc_symmetric_reduce(n, vectors, values, beside, work)
                              : punc_symmetric_eigen(n, vectors, values, work);
    if (m == 0) {
        polish(n, f->factor, values, vectors, work);
    }
    for (double *vector = vectors; vector < vectors + n * n; vector += n) {
        for (int i = 0; i < n; i++) {
            vector[i] *= scale[i];
        }
    }
    punc_transpose(n, n, vectors, transposed);
    f->basis->of_order[m] = (punc_eigenmodes){found ? n : 0, values, beside, transposed, vectors};
}

static punc_status from_weak_form(punc_eigenbasis *basis, int axis,
                                  const punc_collocation *collocation, const punc_axis_node *nodes,
                                  int orders, punc_team *team, punc_error *error)
{
    const int n = collocation->n;
    const size_t each = (size_t)2 * n * (n + 1);
    const size_t work_size = punc_team_seats(team) * work_for_seat(n);
    double *work = punc_aligned(sizeof(double) * (work_size + 2 * n * n));
    basis->memory = punc_aligned(sizeof(double) * orders * each);
    if (!basis->memory || !work) {
        free(work);
        return punc_out_of_memory(error);
    }
    double *factor = work + work_size;
    fill_operator(collocation, nodes, factor, factor + n * n);
    punc_team_run(team, orders, decompose,
                  &(family){n, axis, nodes, factor, factor + n * n, each, basis, work});
    free(work);
    for (int m = 0; m < orders; m++) {
        if (basis->of_order[m].count == 0) {
            return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                             "the Laplacian could not be diagonalised on this grid");
        }
    }
    return PUNC_OK;
}

static punc_status spherical_harmonics(punc_eigenbasis *basis, const punc_collocation *collocation,
                                       int orders, punc_error *error)
{
    const int n = collocation->n;
    basis->memory = punc_doubles(n + (size_t)orders * 2 * n * n);
    if (!basis->memory) {
        return punc_out_of_memory(error);
    }
    for (int l = 0; l < n; l++) {
        basis->memory[l] = l * (l + 1);
    }
    for (int m = 0; m < orders && m < n; m++) {
        double *vectors = basis->memory + n + (size_t)m * 2 * n * n;
        const double azimuthal_norm = sqrt(m ? M_PI : 2 * M_PI);
        for (int j = 0; j < n; j++) {
            const double t = collocation->nodes[j];
            double harmonics[PUNC_MAX_RESOLUTION];
            punc_polar_harmonics(n - 1, m, 1 - 2 * t, 2 * sqrt(t * (1 - t)), harmonics, NULL, NULL);
            for (int k = 0; k < n - m; k++) {
                vectors[k * n + j] = azimuthal_norm * harmonics[k];
            }
        }
        punc_transpose(n - m, n, vectors, vectors + n * n);
        basis->of_order[m] =
            (punc_eigenmodes){n - m, basis->memory + m, NULL, vectors + n * n, vectors};
    }
    return PUNC_OK;
}

/* Row k of `matrix` takes values at the nodes of `from` to the value at node k of `to`. */
static void fill_interpolation(const punc_collocation *from, const punc_collocation *to,
                               double *matrix)
{
    for (int k = 0; k < to->n; k++) {
        double polynomials[MAX_NODES];
        punc_legendre(from->n, 2 * to->nodes[k] - 1, polynomials, NULL);
        punc_multiply(1, from->n, from->n, polynomials, from->analysis, matrix + k * from->n);
    }
}

/* Re-expresses modes on the nodes of `fine` for those of `coarse`, in `memory`. What is
 * interpolated is u over its envelope, and the weak form's integrand over s. */
static punc_eigenmodes restrict_modes(const punc_eigenmodes *modes, const punc_collocation *fine,
                                      const punc_axis_node *fine_nodes,
                                      const punc_collocation *coarse, const punc_axis_node *nodes,
                                      double *memory)
{
    const int n = coarse->n;
    const int size = fine->n * n;
    double *analysis = memory;
    double *synthesis = memory + size;
    double *up = memory + 2 * size;
    double *down = memory + 3 * size;
    double *values = memory + 4 * size;
    fill_interpolation(coarse, fine, up);
    fill_interpolation(fine, coarse, down);
    for (int k = 0; k < fine->n; k++) {
        for (int i = 0; i < n; i++) {
            const double envelopes = nodes[i].envelope / fine_nodes[k].envelope;
            up[k * n + i] *= envelopes * (fine->weights[k] * fine->nodes[k]) /
                             (coarse->weights[i] * coarse->nodes[i]);
            down[i * fine->n + k] *= envelopes;
        }
    }
    punc_multiply_at(n, fine->n, fine->n, up, modes->analysis, analysis);
    punc_multiply_bt(fine->n, fine->n, n, modes->synthesis, down, synthesis);
    memcpy(values, modes->values, sizeof(double) * fine->n);
    return (punc_eigenmodes){fine->n, values, NULL, analysis, synthesis};
}

/* The weak form gives the center of a sphere so little weight that truncation errors pile up there.
 * So the radial equation is solved on more nodes than the source is known on, unless
 * the chart asks otherwise. */
static punc_status radial_modes(punc_eigenbasis *basis, const punc_chart *chart,
                                const punc_collocation *collocation, const punc_axis_node *nodes,
                                int orders, punc_error *error)
{
    const int count = chart->consistent ? collocation->n : 3 * collocation->n / 2;
    punc_collocation fine = {0};
    punc_eigenbasis fine_basis = {0};
    punc_axis_node fine_nodes[MAX_NODES];
    punc_status status = PUNC_OK;
    basis->memory = punc_doubles((size_t)count * (4 * collocation->n + 1));
    if (basis->memory && punc_collocation_init(&fine, count)) {
        punc_axis_nodes(chart, 0, &fine, fine_nodes);
        status = from_weak_form(&fine_basis, 0, &fine, fine_nodes, 1, NULL, error);
    } else {
        status = punc_out_of_memory(error);
    }
    for (int m = 0; m < orders && !status; m++) {
        basis->of_order[m] = m ? basis->of_order[0]
                               : restrict_modes(&fine_basis.of_order[0], &fine, fine_nodes,
                                                collocation, nodes, basis->memory);
    }
    free(fine_basis.memory);
    punc_collocation_release(&fine);
    return status;
}

punc_status punc_eigenbasis_init(punc_eigenbasis *basis, const punc_chart *chart, int axis,
                                 const punc_collocation *collocation, const punc_axis_node *nodes,
                                 int orders, punc_team *team, punc_error *error)
{
    if (chart->kind == PUNC_SPHEROIDAL) {
        return from_weak_form(basis, axis, collocation, nodes, orders, team, error);
    }
    return axis == 0 ? radial_modes(basis, chart, collocation, nodes, orders, error)
                     : spherical_harmonics(basis, collocation, orders, error);
}

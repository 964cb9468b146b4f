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

static bool decompose(int n, const punc_axis_node *nodes, int m, const double *matrix,
                      double *values, double *vectors, double *work)
{
    double scale[MAX_NODES];
    memcpy(vectors, matrix, sizeof(double) * n * n);
    for (int i = 0; i < n; i++) {
        vectors[i * n + i] += m * m * nodes[i].barrier;
        scale[i] = 1 / sqrt(nodes[i].mass);
    }
    const bool found = punc_symmetric_eigen(n, vectors, values, work);
    for (double *vector = vectors; vector < vectors + n * n; vector += n) {
        for (int i = 0; i < n; i++) {
            vector[i] *= scale[i];
        }
    }
    return found;
}

static punc_status from_weak_form(punc_eigenbasis *basis, const punc_collocation *collocation,
                                  const punc_axis_node *nodes, int orders, punc_error *error)
{
    const int n = collocation->n;
    const size_t each = (size_t)n * (n + 1);
    basis->memory = punc_doubles((orders + 1) * each);
    double *work = punc_aligned(sizeof(double) * PUNC_SYMMETRIC_WORK(n));
    if (!basis->memory || !work) {
        free(work);
        return punc_out_of_memory(error);
    }
    double *matrix = basis->memory + orders * each;
    fill_operator(collocation, nodes, basis->memory, matrix);
    bool found = true;
    for (int m = 0; m < orders && found; m++) {
        double *values = basis->memory + m * each;
        found = decompose(n, nodes, m, matrix, values, values + n, work);
        basis->of_order[m] = (punc_eigenmodes){n, values, values + n, values + n};
    }
    free(work);
    return found ? PUNC_OK
                 : PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                             "the Laplacian could not be diagonalised on this grid");
}

static punc_status spherical_harmonics(punc_eigenbasis *basis, const punc_collocation *collocation,
                                       int orders, punc_error *error)
{
    const int n = collocation->n;
    basis->memory = punc_doubles(n + (size_t)orders * n * n);
    if (!basis->memory) {
        return punc_out_of_memory(error);
    }
    for (int l = 0; l < n; l++) {
        basis->memory[l] = l * (l + 1);
    }
    for (int m = 0; m < orders && m < n; m++) {
        double *vectors = basis->memory + n + (size_t)m * n * n;
        const double azimuthal_norm = sqrt(m ? M_PI : 2 * M_PI);
        for (int j = 0; j < n; j++) {
            const double t = collocation->nodes[j];
            double harmonics[PUNC_MAX_RESOLUTION];
            punc_polar_harmonics(n - 1, m, 1 - 2 * t, 2 * sqrt(t * (1 - t)), harmonics, NULL, NULL);
            for (int k = 0; k < n - m; k++) {
                vectors[k * n + j] = azimuthal_norm * harmonics[k];
            }
        }
        basis->of_order[m] = (punc_eigenmodes){n - m, basis->memory + m, vectors, vectors};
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
    punc_multiply(fine->n, fine->n, n, modes->analysis, up, analysis);
    punc_multiply_bt(fine->n, fine->n, n, modes->synthesis, down, synthesis);
    memcpy(values, modes->values, sizeof(double) * fine->n);
    return (punc_eigenmodes){fine->n, values, analysis, synthesis};
}

/* The weak form gives the center of a sphere so little weight that truncation errors pile up there.
 * So the radial equation is solved on more nodes than the source is known on. */
static punc_status radial_modes(punc_eigenbasis *basis, const punc_chart *chart,
                                const punc_collocation *collocation, const punc_axis_node *nodes,
                                int orders, punc_error *error)
{
    const int count = 3 * collocation->n / 2;
    punc_collocation fine = {0};
    punc_eigenbasis fine_basis = {0};
    punc_axis_node fine_nodes[MAX_NODES];
    punc_status status = PUNC_OK;
    basis->memory = punc_doubles((size_t)count * (4 * collocation->n + 1));
    if (basis->memory && punc_collocation_init(&fine, count)) {
        punc_axis_nodes(chart, 0, &fine, fine_nodes);
        status = from_weak_form(&fine_basis, &fine, fine_nodes, 1, error);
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
                                 int orders, punc_error *error)
{
    if (chart->kind == PUNC_SPHEROIDAL) {
        return from_weak_form(basis, collocation, nodes, orders, error);
    }
    return axis == 0 ? radial_modes(basis, chart, collocation, nodes, orders, error)
                     : spherical_harmonics(basis, collocation, orders, error);
}

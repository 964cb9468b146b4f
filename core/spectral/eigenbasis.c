#include "spectral/eigenbasis.h"

#include "base/error.h"
#include "numerics/legendre.h"
#include "numerics/matrix.h"

#include <lapacke.h>
#include <string.h>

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
                      double *values, double *vectors)
{
    memcpy(vectors, matrix, sizeof(double) * n * n);
    for (int i = 0; i < n; i++) {
        vectors[i * n + i] += m * m * nodes[i].barrier;
    }
    if (LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'L', n, vectors, n, values)) {
        return false;
    }
    for (int i = 0; i < n; i++) {
        cblas_dscal(n, 1 / sqrt(nodes[i].mass), vectors + i, n);
    }
    return true;
}

punc_status punc_eigenbasis_compute(punc_eigenbasis *basis, const punc_collocation *collocation,
                                    const punc_axis_node *nodes, int orders, punc_error *error)
{
    const int n = collocation->n;
    const int distinct = nodes[0].barrier > 0 ? orders : 1;
    const size_t each = (size_t)n * (n + 1);
    basis->memory = punc_doubles((distinct + 1) * each);
    if (!basis->memory) {
        return punc_out_of_memory(error);
    }
    double *matrix = basis->memory + distinct * each;
    fill_operator(collocation, nodes, basis->memory, matrix);
    for (int m = 0; m < orders; m++) {
        double *values = basis->memory + (m < distinct ? m : 0) * each;
        if (m < distinct && !decompose(n, nodes, m, matrix, values, values + n)) {
            return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                             "the Laplacian could not be diagonalised on this grid");
        }
        basis->of_order[m] = (punc_eigenmodes){n, values, values + n};
    }
    return PUNC_OK;
}

punc_status punc_eigenbasis_of_sphere(punc_eigenbasis *basis, const punc_collocation *collocation,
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
        basis->of_order[m] = (punc_eigenmodes){n - m, basis->memory + m, vectors};
    }
    return PUNC_OK;
}

#include "numerics/collocation.h"

#include "numerics/legendre.h"
#include "numerics/matrix.h"

#include <math.h>

/* By the barycentric formula (Berrut and Trefethen 2004), from nodes x and weights w on [-1, 1].
 * Each diagonal entry makes its row sum to 0, so that constants have no slope. */
static void fill_derivative(int n, const double *x, const double *w, double *derivative)
{
    for (int i = 0; i < n; i++) {
        const double own = (1 - x[i]) * (1 + x[i]) * w[i];
        double sum = 0;
        for (int j = 0; j < n; j++) {
            if (j != i) {
                const double ratio = sqrt((1 - x[j]) * (1 + x[j]) * w[j] / own);
                derivative[i * n + j] = ((i + j) % 2 ? -2 : 2) * ratio / (x[i] - x[j]);
                sum += derivative[i * n + j];
            }
        }
        derivative[i * n + i] = -sum;
    }
}

bool punc_collocation_init(punc_collocation *collocation, int n)
{
    double *memory = punc_doubles((size_t)n * (4 * n + 3));
    *collocation = (punc_collocation){.n = n, .nodes = memory};
    if (!memory) {
        return false;
    }
    double *nodes = memory;
    double *weights = collocation->weights = nodes + n;
    double *polynomials = weights + n;
    collocation->derivative = polynomials + n;
    collocation->analysis = collocation->derivative + n * n;
    collocation->derivative_transposed = collocation->analysis + n * n;
    collocation->analysis_transposed = collocation->derivative_transposed + n * n;

    punc_gauss_legendre(n, nodes, weights);
    fill_derivative(n, nodes, weights, collocation->derivative);
    for (int i = 0; i < n; i++) {
        punc_legendre(n, nodes[i], polynomials, NULL);
        nodes[i] = (nodes[i] + 1) / 2;
        weights[i] /= 2;
        for (int k = 0; k < n; k++) {
            collocation->analysis[k * n + i] = (2 * k + 1) * weights[i] * polynomials[k];
        }
    }
    punc_transpose(n, n, collocation->derivative, collocation->derivative_transposed);
    punc_transpose(n, n, collocation->analysis, collocation->analysis_transposed);
    return true;
}

void punc_collocation_release(punc_collocation *collocation)
{
    free(collocation->nodes);
}

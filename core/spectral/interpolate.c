/* Reading a table, with the widest kernels that the processor runs. */
#include "spectral/table.h"
#include "spectral/table_layout.h"

#include <math.h>

static const punc_interpolators *interpolators(void)
{
    const int level = punc_level();
    if (level == PUNC_LEVEL_AVX512) {
        return punc_interpolators_avx512();
    }
    return level == PUNC_LEVEL_AVX2 ? punc_interpolators_avx2() : punc_interpolators_portable();
}

void punc_table_add(const punc_table *table, const double origin[3], const punc_vectors *offsets,
                    punc_batch u)
{
    punc_location at;
    punc_locate(&table->chart, origin, offsets, &at);
    interpolators()->add_values(table, &at, u);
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
                                  const punc_vectors *offsets, punc_batch *values,
                                  punc_vectors *gradients)
{
    const punc_chart *chart = &table->chart;
    punc_location at;
    punc_jacobian jacobian;
    punc_batch jets[PUNC_WIDE_TABLE][4];
    punc_locate(chart, origin, offsets, &at);
    punc_methods_of(chart)->differentiate(chart, &at, &jacobian);
    interpolators()->jets(table, &at, jets);
    for (int k = 0; k < table->width; k++) {
        punc_vectors cylindrical;
        add_jet(&at, &jacobian, jets[k], values[k], &cylindrical);
        punc_add_cylindrical(chart, &at, &cylindrical, &gradients[k]);
    }
}

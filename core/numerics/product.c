/* Hands each matrix product to the widest kernel that the processor runs. */
#include "numerics/product.h"

#include "base/level.h"

static void run(const punc_product_task *task)
{
    const int level = punc_level();
    if (level == PUNC_LEVEL_AVX512) {
        punc_product_avx512(task);
    } else if (level == PUNC_LEVEL_AVX2) {
        punc_product_avx2(task);
    } else {
        punc_product_portable(task);
    }
}

void punc_product(int rows, int inner, int columns, punc_view a, punc_view b, double *c,
                  ptrdiff_t stride)
{
    run(&(punc_product_task){rows, inner, columns, false, a, b, c, stride});
}

void punc_add_product(int rows, int inner, int columns, punc_view a, punc_view b, double *c,
                      ptrdiff_t stride)
{
    run(&(punc_product_task){rows, inner, columns, true, a, b, c, stride});
}

void punc_transpose(int rows, int columns, const double *a, double *transposed)
{
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            transposed[(size_t)j * rows + i] = a[(size_t)i * columns + j];
        }
    }
}

/* Times the library's matrix product beside OpenBLAS's, on the shapes that a solve spends its time
 * on. They take turns on one core, and each figure is a median of CPU times. */
#include "clock.h"
#include "numerics/matrix.h"

#include <cblas.h>
#include <stdio.h>

enum { ROUNDS = 21, FLOPS_PER_ROUND = 20000000, LARGEST = 1 << 16 };

typedef struct shape {
    const char *use;
    int rows, inner, columns;
} shape;

static double gigaflops(const shape *s, bool ours, const double *a, const double *b, double *c)
{
    const int flops = 2 * s->rows * s->inner * s->columns;
    const int repeats = FLOPS_PER_ROUND / flops + 1;
    const double start = cpu_seconds();
    for (int k = 0; k < repeats; k++) {
        if (ours) {
            punc_multiply(s->rows, s->inner, s->columns, a, b, c);
        } else {
            cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, s->rows, s->columns, s->inner, 1,
                        a, s->inner, b, s->columns, 0, c, s->columns);
        }
    }
    return 1e-9 * flops * repeats / (cpu_seconds() - start);
}

int main(void)
{
    static const shape shapes[] = {
        {"a ring of a horizon", 2, 14, 14},     {"one mode, coarse", 20, 20, 20},
        {"one mode, usual", 44, 44, 44},        {"one mode, fine", 100, 100, 140},
        {"the transform in phi", 16, 16, 1936}, {"a batch of points", 44, 44, 64}};
    double *a = punc_doubles((size_t)3 * LARGEST);
    if (!a) {
        return 1;
    }
    for (int k = 0; k < 2 * LARGEST; k++) {
        a[k] = 1.0 / (1 + k % 97);
    }
    printf("== products, in GFLOP/s; OpenBLAS uses its kernels for %s\n%-22s %-16s %6s %9s\n",
           openblas_get_corename(), "use", "shape", "ours", "OpenBLAS");
    for (const shape *s = shapes; s < shapes + sizeof shapes / sizeof *shapes; s++) {
        double rates[2][ROUNDS];
        for (int turn = 0; turn < 2 * ROUNDS; turn++) {
            rates[turn % 2][turn / 2] =
                gigaflops(s, turn % 2 == 0, a, a + LARGEST, a + 2 * LARGEST);
        }
        printf("%-22s %3d x %3d x %4d %6.1f %9.1f\n", s->use, s->rows, s->inner, s->columns,
               median(ROUNDS, rates[0]), median(ROUNDS, rates[1]));
    }
    free(a);
    return 0;
}

/* What the matrix product (product.c) asks of its kernel for each level of vector instructions. */
#ifndef PUNC_NUMERICS_PRODUCT_H
#define PUNC_NUMERICS_PRODUCT_H

#include "numerics/matrix.h"

typedef struct punc_product_task {
    int rows;
    int inner;
    int columns;
    bool add; /* to c, instead of replacing it */
    punc_view a;
    punc_view b;
    double *c;
    ptrdiff_t stride;
} punc_product_task;

void punc_product_portable(const punc_product_task *task);
void punc_product_avx2(const punc_product_task *task);
void punc_product_avx512(const punc_product_task *task);

#endif

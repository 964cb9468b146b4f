#define PUNC_LEVEL PUNC_LEVEL_AVX2
#define PUNC_PRODUCT_KERNEL punc_product_avx2
#include "numerics/product_kernel.h"

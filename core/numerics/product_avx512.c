#define PUNC_LEVEL PUNC_LEVEL_AVX512
#define PUNC_PRODUCT_KERNEL punc_product_avx512
#include "numerics/product_kernel.h"

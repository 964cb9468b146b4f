#define PUNC_LEVEL PUNC_LEVEL_PORTABLE
#define PUNC_PRODUCT_KERNEL punc_product_portable
#include "numerics/product_kernel.h"

#define PUNC_LEVEL PUNC_LEVEL_AVX2
#include "curved/kernel_table.h"

const punc_curved_kernels *punc_kernels_avx2(void)
{
    return &KERNELS;
}

#define PUNC_LEVEL PUNC_LEVEL_AVX512
#include "curved/kernel_table.h"

const punc_curved_kernels *punc_kernels_avx512(void)
{
    return &KERNELS;
}

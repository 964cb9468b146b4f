#define PUNC_LEVEL PUNC_LEVEL_PORTABLE
#include "curved/kernel_table.h"

const punc_curved_kernels *punc_kernels_portable(void)
{
    return &KERNELS;
}

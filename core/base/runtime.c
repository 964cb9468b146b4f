/* What the library knows of the process that it runs in. */
#include "puncture.h"

/* Weak, so that the library also links against a BLAS that lacks it. */
extern void openblas_set_num_threads(int count) __attribute__((weak));

void punc_use_serial_blas(void)
{
    if (openblas_set_num_threads) {
        openblas_set_num_threads(1);
    }
}

const char *punc_version(void)
{
    return PUNC_VERSION;
}

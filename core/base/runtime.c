/* What the library knows of the process that it runs in. */
#include "puncture.h"

/* Programs written for release 1.0 call this. The library has no BLAS to restrain. */
void punc_use_serial_blas(void)
{
}

const char *punc_version(void)
{
    return PUNC_VERSION;
}

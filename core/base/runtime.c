/* What the library knows of the process that it runs in. */
#include "puncture.h"

const char *punc_version(void)
{
    return PUNC_VERSION;
}

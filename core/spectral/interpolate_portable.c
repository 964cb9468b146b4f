#define PUNC_LEVEL PUNC_LEVEL_PORTABLE
#define PUNC_INTERPOLATORS punc_interpolators_portable
#include "spectral/interpolate_kernel.h"

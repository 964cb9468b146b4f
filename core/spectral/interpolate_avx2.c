#define PUNC_LEVEL PUNC_LEVEL_AVX2
#define PUNC_INTERPOLATORS punc_interpolators_avx2
#include "spectral/interpolate_kernel.h"

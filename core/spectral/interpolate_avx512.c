#define PUNC_LEVEL PUNC_LEVEL_AVX512
#define PUNC_INTERPOLATORS punc_interpolators_avx512
#include "spectral/interpolate_kernel.h"

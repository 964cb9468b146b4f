/* One vector register of doubles, for code that is compiled once for each level of base/level.h.
 * Define PUNC_LEVEL first, and mark every function that handles punc_lanes with PUNC_TARGET. A
 * level that is not built falls back to the portable one. */
#ifndef PUNC_BASE_LANES_H
#define PUNC_BASE_LANES_H

#include "base/batch.h"
#include "base/level.h"

#if PUNC_LEVEL == PUNC_LEVEL_AVX512 && PUNC_LEVEL <= PUNC_MAX_LEVEL
#define PUNC_LANES 8
#define PUNC_TARGET __attribute__((target("avx512f,avx2,fma")))
#elif PUNC_LEVEL == PUNC_LEVEL_AVX2 && PUNC_LEVEL <= PUNC_MAX_LEVEL
#define PUNC_LANES 4
#define PUNC_TARGET __attribute__((target("avx2,fma")))
#else
#define PUNC_LANES 2
#define PUNC_TARGET
#endif

#if PUNC_LANES > 2
#include <immintrin.h>
#endif

typedef double punc_lanes __attribute__((vector_size(8 * PUNC_LANES), aligned(8)));

PUNC_TARGET PUNC_INLINE punc_lanes punc_load(const double *from)
{
    punc_lanes values;
    memcpy(&values, from, sizeof values);
    return values;
}

PUNC_TARGET PUNC_INLINE void punc_store(double *to, punc_lanes values)
{
    memcpy(to, &values, sizeof values);
}

#if PUNC_LANES == 4
PUNC_TARGET PUNC_INLINE __m256i punc_first_lanes(int count)
{
    return _mm256_cmpgt_epi64(_mm256_set1_epi64x(count), _mm256_set_epi64x(3, 2, 1, 0));
}
#endif

/* These two touch only the first `count` doubles, from 1 to PUNC_LANES. The rest load as 0. */
PUNC_TARGET PUNC_INLINE punc_lanes punc_load_first(const double *from, int count)
{
#if PUNC_LANES == 8
    return _mm512_maskz_loadu_pd((__mmask8)((1U << count) - 1), from);
#elif PUNC_LANES == 4
    return _mm256_maskload_pd(from, punc_first_lanes(count));
#else
    return count == PUNC_LANES ? punc_load(from) : (punc_lanes){from[0], 0};
#endif
}

PUNC_TARGET PUNC_INLINE void punc_store_first(double *to, int count, punc_lanes values)
{
    if (count == PUNC_LANES) { /* a masked store is slow on some processors */
        punc_store(to, values);
        return;
    }
#if PUNC_LANES == 8
    _mm512_mask_storeu_pd(to, (__mmask8)((1U << count) - 1), values);
#elif PUNC_LANES == 4
    _mm256_maskstore_pd(to, punc_first_lanes(count), values);
#else
    to[0] = values[0];
#endif
}

#endif

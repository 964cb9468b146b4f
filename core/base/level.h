/* The levels of vector instructions. A build holds code for each, and the processor decides. */
#ifndef PUNC_BASE_LEVEL_H
#define PUNC_BASE_LEVEL_H

#define PUNC_LEVEL_PORTABLE 0
#define PUNC_LEVEL_AVX2 1 /* with FMA */
#define PUNC_LEVEL_AVX512 2

/* The highest level that is built; `make KERNELS=...` lowers it. */
#ifndef __x86_64__
#undef PUNC_MAX_LEVEL
#define PUNC_MAX_LEVEL PUNC_LEVEL_PORTABLE
#elif !defined(PUNC_MAX_LEVEL)
#define PUNC_MAX_LEVEL PUNC_LEVEL_AVX512
#endif

/* The highest level that is built and that this processor runs. */
static inline int punc_level(void)
{
#if PUNC_MAX_LEVEL >= PUNC_LEVEL_AVX512
    if (__builtin_cpu_supports("avx512f")) {
        return PUNC_LEVEL_AVX512;
    }
#endif
#if PUNC_MAX_LEVEL >= PUNC_LEVEL_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return PUNC_LEVEL_AVX2;
    }
#endif
    return PUNC_LEVEL_PORTABLE;
}

#endif

/* Points are processed PUNC_BATCH at a time, with one array for each quantity, so that the loops
 * over points vectorise. */
#ifndef PUNC_BASE_BATCH_H
#define PUNC_BASE_BATCH_H

#include "base/level.h"
#include "base/memory.h"

#include <stddef.h>
#include <stdint.h> /* also defines __GLIBC__ */

#define PUNC_BATCH 64

/* On the heap, it needs punc_aligned or punc_zeroed. */
typedef double punc_batch[PUNC_BATCH] __attribute__((aligned(PUNC_ALIGNMENT)));

typedef struct punc_vectors {
    punc_batch x[3];
} punc_vectors;

/* Loops over a batch. The iterations must not depend on each other. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared */
#define PUNC_EACH(p) _Pragma("omp simd") for (int p = 0; p < PUNC_BATCH; p++)

#ifdef __SANITIZE_THREAD__
#define PUNC_THREAD_SANITIZER
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define PUNC_THREAD_SANITIZER
#endif
#endif

/* Marks a static function that is compiled for each level of base/level.h. The loader chooses,
 * which it does before ThreadSanitizer is ready for it. Only GCC 12 and later can choose by whole
 * levels; for the others, "fma" brings the wider registers too. Under Clang no two such functions
 * may share a name. */
#if PUNC_MAX_LEVEL == PUNC_LEVEL_PORTABLE || !defined(__GLIBC__) ||                                \
    defined(PUNC_THREAD_SANITIZER) || !__has_attribute(target_clones)
#define PUNC_VECTORIZED
#else
#if __GNUC__ >= 12
#define PUNC_CLONE_AVX2 "arch=x86-64-v3"
#define PUNC_CLONE_AVX512 "arch=x86-64-v4"
#else
#define PUNC_CLONE_AVX2 "fma"
#define PUNC_CLONE_AVX512 "avx512f"
#endif
#if PUNC_MAX_LEVEL == PUNC_LEVEL_AVX2
#define PUNC_VECTORIZED __attribute__((target_clones(PUNC_CLONE_AVX2, "default")))
#else
#define PUNC_VECTORIZED                                                                            \
    __attribute__((target_clones(PUNC_CLONE_AVX512, PUNC_CLONE_AVX2, "default")))
#endif
#endif

/* For what such a function calls, so that it is compiled for the same instructions. */
#define PUNC_INLINE static inline __attribute__((always_inline))

/* Unlike fmin and fmax, these vectorise. If `a` is NaN they return `b`. */
PUNC_INLINE double punc_min(double a, double b)
{
    return a < b ? a : b;
}

PUNC_INLINE double punc_max(double a, double b)
{
    return a > b ? a : b;
}

static inline size_t punc_batch_size(size_t count, size_t first)
{
    return count - first < PUNC_BATCH ? count - first : PUNC_BATCH;
}

/* Transposes `count` xyz triples into a batch, repeating the last one to fill it. */
static inline void punc_gather(const double *triples, size_t count, punc_vectors *vectors)
{
    for (size_t p = 0; p < PUNC_BATCH; p++) {
        for (size_t i = 0; i < 3; i++) {
            vectors->x[i][p] = triples[3 * (p < count ? p : count - 1) + i];
        }
    }
}

#endif

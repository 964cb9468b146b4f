/* Memory for vector instructions. */
#ifndef PUNC_BASE_MEMORY_H
#define PUNC_BASE_MEMORY_H

#include <stdlib.h>
#include <string.h>

#define PUNC_ALIGNMENT 64 /* a cache line */

/* Not initialised; NULL if there is no memory. Release it with free(). */
static inline void *punc_aligned(size_t bytes)
{
    return aligned_alloc(PUNC_ALIGNMENT, (bytes / PUNC_ALIGNMENT + 1) * PUNC_ALIGNMENT);
}

static inline void *punc_zeroed(size_t count, size_t size)
{
    void *memory = punc_aligned(count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

static inline double *punc_doubles(size_t count)
{
    return punc_zeroed(count, sizeof(double));
}

#endif

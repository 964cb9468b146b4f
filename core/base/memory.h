/* Memory for vector instructions. */
#ifndef PUNC_BASE_MEMORY_H
#define PUNC_BASE_MEMORY_H

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define PUNC_ALIGNMENT 64 /* a cache line */

/* Not initialised; NULL if there is no memory. Release it with free(). */
static inline void *punc_aligned(size_t bytes)
{
    return aligned_alloc(PUNC_ALIGNMENT, (bytes / PUNC_ALIGNMENT + 1) * PUNC_ALIGNMENT);
}

/* The same for a workspace that will be used whole. Where the system offers huge pages, it takes
 * them: touching many megabytes for the first time otherwise costs as much as computing with them.
 */
static inline void *punc_workspace(size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20U;
    if (bytes > page) {
        const size_t whole = (bytes + page - 1) / page * page;
        void *memory = aligned_alloc(page, whole);
        if (memory) {
            madvise(memory, whole, MADV_HUGEPAGE);
        }
        return memory;
    }
#endif
    return punc_aligned(bytes);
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

/* What the cache keeps of a solution. */
#ifndef STORE_CACHE_PARTS_H
#define STORE_CACHE_PARTS_H

#include "formats/documents/submission.h"
#include "store/handle.h"

/* What can be searched for by range. Each is a column, and a name in the API. */
typedef enum trait {
    TRAIT_HOLES,
    TRAIT_MASS_RATIO,
    TRAIT_CHARGE,
    TRAIT_SPIN,
    TRAIT_SEPARATION,
    TRAIT_COUNT
} trait;

const char *trait_name(trait t);

/* What lists show of a request or a solution. */
typedef struct description {
    double traits[TRAIT_COUNT]; /* NaN if there is none */
    char *summary;              /* JSON */
} description;

/* The documents are stored ready to send, beside the solution file. */
typedef enum part_name { PART_DOCUMENT, PART_HORIZONS, PART_FILE, PART_COUNT } part_name;

typedef struct cache_part {
    void *bytes; /* to release with free() */
    size_t size;
    /* A read sets these. */
    uint64_t fingerprint; /* tells these bytes from others */
    int64_t stored_at;
} cache_part;

/* Opens a PART_FILE. Fails as CODE_DAMAGED if that is broken or another request's. A lack of memory
 * or a file from a newer version is no damage. *solution is the caller's, or NULL on failure. */
bool cache_decode(const char *id, const cache_part *file, punc_solution **solution,
                  problem_report *problem);

#endif

/* The solution files that are asked for again and again, checked once and then sent from memory.
 *
 * A file is known by its solution's id and the time when it was stored. It is shelved when it is
 * offered a second time, so that a client who downloads a whole sweep displaces nothing.
 */
#ifndef HTTP_FILE_SHELF_H
#define HTTP_FILE_SHELF_H

#include "store/cache.h"

#include <stdatomic.h>

typedef struct file_shelf file_shelf;

typedef struct shelved_file {
    cache_part part;
    atomic_int holders;
} shelved_file;

/* It holds at most `capacity` bytes. Returns NULL without memory. */
file_shelf *file_shelf_create(uint64_t capacity);

/* Accepts NULL. */
void file_shelf_free(file_shelf *shelf);

/* Returns a file for the caller to release, or NULL. */
shelved_file *file_shelf_find(file_shelf *shelf, const char *id, int64_t stored_at);

/* If it shelves the file, it takes over the bytes, and returns them as file_shelf_find would. */
shelved_file *file_shelf_offer(file_shelf *shelf, const char *id, const cache_part *part);

/* Takes a shelved_file, or NULL. The bytes last until their last holder lets go. */
void shelved_file_release(void *file);

/* Spreads the ids of solutions evenly. */
unsigned solution_id_hash(const char *id);

#endif

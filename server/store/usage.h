/* When each solution was last read. The times gather in memory and are saved together, so that
 * reading never has to write. Private to the store. */
#ifndef STORE_USAGE_H
#define STORE_USAGE_H

#include "store/sql.h"

#include <pthread.h>

typedef struct usage_table {
    pthread_mutex_t lock;
    struct usage_entry *entries; /* NULL while there are none */
    size_t count;
} usage_table;

void usage_init(usage_table *table);
void usage_destroy(usage_table *table);

/* The times only guide eviction, so one that finds no room is dropped. */
void usage_note(usage_table *table, int64_t solution_key);

/* Moves the times into the database, inside the caller's transaction. */
void usage_save(usage_table *table, session *db);

#endif

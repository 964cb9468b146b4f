/* When each solution was last used. The times gather in memory and are saved a few at a time, so
 * that reading never has to write, and saving never holds up a write for long. Until a time is
 * saved, whoever needs it must look here as well as in the database. Private to the store. */
#ifndef STORE_USAGE_H
#define STORE_USAGE_H

#include "store/sql.h"

#include <pthread.h>

typedef struct usage_table {
    pthread_mutex_t lock;
    int64_t **blocks; /* each has the times of a run of keys, or is NULL if it has none */
    size_t block_count;
    size_t next_block; /* to save */
} usage_table;

void usage_init(usage_table *table);
void usage_destroy(usage_table *table);

/* The times only guide eviction, so one that finds no memory is dropped. */
void usage_note(usage_table *table, int64_t solution_key);

/* The later of `saved` and the time that is noted here. */
int64_t usage_latest(usage_table *table, int64_t solution_key, int64_t saved);

/* Moves some of the times into the database, inside the caller's transaction. Returns false once
 * it has been through all the keys, and then starts over. */
bool usage_save_some(usage_table *table, session *db);

#endif

#include "store/usage.h"

#include "base/clock.h"

#include <stdlib.h>

enum { SLOTS = 1 << 18 };

/* Open addressing, with the key as its own hash: saving then walks the table's rows in order. */
typedef struct usage_entry {
    int64_t key; /* 0 if the slot is free */
    int64_t used_at;
} usage_entry;

void usage_init(usage_table *table)
{
    *table = (usage_table){.lock = PTHREAD_MUTEX_INITIALIZER};
}

void usage_destroy(usage_table *table)
{
    free(table->entries);
    pthread_mutex_destroy(&table->lock);
}

void usage_note(usage_table *table, int64_t solution_key)
{
    const int64_t now = clock_now();
    pthread_mutex_lock(&table->lock);
    if (!table->entries) {
        table->entries = calloc(SLOTS, sizeof *table->entries);
    }
    if (table->entries && table->count < SLOTS / 2) {
        size_t slot = (size_t)solution_key % SLOTS;
        while (table->entries[slot].key && table->entries[slot].key != solution_key) {
            slot = (slot + 1) % SLOTS;
        }
        table->count += !table->entries[slot].key;
        table->entries[slot] = (usage_entry){solution_key, now};
    }
    pthread_mutex_unlock(&table->lock);
}

void usage_save(usage_table *table, session *db)
{
    pthread_mutex_lock(&table->lock);
    usage_entry *entries = table->entries;
    table->entries = NULL;
    table->count = 0;
    pthread_mutex_unlock(&table->lock);
    for (size_t slot = 0; entries && slot < SLOTS; slot++) {
        if (entries[slot].key) {
            sql_run(db, "UPDATE solutions SET used_at = ?2 WHERE key = ?1 AND used_at < ?2",
                    WITH(INTEGER(entries[slot].key), INTEGER(entries[slot].used_at)));
        }
    }
    free(entries);
}

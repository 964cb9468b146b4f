#include "store/usage.h"

#include "base/clock.h"

#include <stdlib.h>

enum { BLOCK_KEYS = 128, ROWS_PER_SAVE = 128 };

void usage_init(usage_table *table)
{
    *table = (usage_table){.lock = PTHREAD_MUTEX_INITIALIZER};
}

void usage_destroy(usage_table *table)
{
    for (size_t block = 0; block < table->block_count; block++) {
        free(table->blocks[block]);
    }
    free(table->blocks);
    pthread_mutex_destroy(&table->lock);
}

static int64_t *make_block(usage_table *table, size_t block)
{
    if (block >= table->block_count) {
        const size_t count = 2 * block + 1;
        int64_t **grown = reallocarray(table->blocks, count, sizeof *grown);
        if (!grown) {
            return NULL;
        }
        memset(grown + table->block_count, 0, (count - table->block_count) * sizeof *grown);
        table->blocks = grown;
        table->block_count = count;
    }
    if (!table->blocks[block]) {
        table->blocks[block] = calloc(BLOCK_KEYS, sizeof **table->blocks);
    }
    return table->blocks[block];
}

void usage_note(usage_table *table, int64_t solution_key)
{
    const int64_t now = clock_now();
    pthread_mutex_lock(&table->lock);
    int64_t *times = make_block(table, (size_t)solution_key / BLOCK_KEYS);
    if (times) {
        times[(size_t)solution_key % BLOCK_KEYS] = now;
    }
    pthread_mutex_unlock(&table->lock);
}

int64_t usage_latest(usage_table *table, int64_t solution_key, int64_t saved)
{
    const size_t block = (size_t)solution_key / BLOCK_KEYS;
    pthread_mutex_lock(&table->lock);
    const int64_t *times = block < table->block_count ? table->blocks[block] : NULL;
    const int64_t noted = times ? times[(size_t)solution_key % BLOCK_KEYS] : 0;
    pthread_mutex_unlock(&table->lock);
    return noted > saved ? noted : saved;
}

/* The times of the next block that has any, for the caller to free; or NULL at the end. */
static int64_t *take_block(usage_table *table, size_t *block)
{
    int64_t *times = NULL;
    pthread_mutex_lock(&table->lock);
    while (!times && table->next_block < table->block_count) {
        *block = table->next_block++;
        times = table->blocks[*block];
        table->blocks[*block] = NULL;
    }
    table->next_block = times ? table->next_block : 0;
    pthread_mutex_unlock(&table->lock);
    return times;
}

bool usage_save_some(usage_table *table, session *db)
{
    for (int rows = 0; db->ok && rows < ROWS_PER_SAVE;) {
        size_t block = 0;
        int64_t *times = take_block(table, &block);
        if (!times) {
            return false;
        }
        for (size_t i = 0; i < BLOCK_KEYS; i++) {
            if (times[i]) {
                sql_run(db, "UPDATE solutions SET used_at = ?2 WHERE key = ?1 AND used_at < ?2",
                        WITH(INTEGER((int64_t)(block * BLOCK_KEYS + i)), INTEGER(times[i])));
                rows++;
            }
        }
        free(times);
    }
    return db->ok;
}

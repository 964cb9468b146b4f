#include "base/bytes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool punc_cursor_has(punc_cursor *cursor, size_t count)
{
    if (cursor->in && count > cursor->size - cursor->at) {
        cursor->failed = true;
    }
    return !cursor->failed;
}

void punc_move_bytes(punc_cursor *cursor, void *bytes, size_t count)
{
    if (!punc_cursor_has(cursor, count)) {
        memset(bytes, 0, count);
        return;
    }
    if (cursor->in) {
        memcpy(bytes, cursor->in + cursor->at, count);
    } else if (cursor->out) {
        memcpy(cursor->out + cursor->at, bytes, count);
    }
    cursor->at += count;
}

static inline uint64_t move_word(punc_cursor *cursor, uint64_t word, unsigned width)
{
    unsigned char bytes[8];
    for (unsigned k = 0; k < width; k++) {
        bytes[k] = (unsigned char)(word >> (8 * k));
    }
    punc_move_bytes(cursor, bytes, width);
    word = 0;
    for (unsigned k = 0; k < width; k++) {
        word |= (uint64_t)bytes[k] << (8 * k);
    }
    return word;
}

void punc_move_u32(punc_cursor *cursor, uint32_t *value)
{
    *value = (uint32_t)move_word(cursor, *value, 4);
}

int punc_move_int(punc_cursor *cursor, int value, int least, int most)
{
    const int64_t moved = (int64_t)move_word(cursor, (uint32_t)value, 4);
    if (!cursor->in) {
        return value;
    }
    cursor->failed |= moved < least || moved > most;
    return cursor->failed ? least : (int)moved;
}

void punc_move_doubles(punc_cursor *cursor, double *values, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        uint64_t word = 0;
        memcpy(&word, &values[k], sizeof word);
        word = move_word(cursor, word, sizeof word);
        if (cursor->in) { /* a writer leaves the values alone: other threads may be reading them */
            memcpy(&values[k], &word, sizeof word);
            cursor->failed |= !isfinite(values[k]);
        }
    }
}

void punc_move_array(punc_cursor *cursor, double **values, size_t count)
{
    if (cursor->in) {
        if (!punc_cursor_has(cursor, count * sizeof(double))) {
            return;
        }
        *values = calloc(count, sizeof(double));
        if (!*values) {
            cursor->out_of_memory = cursor->failed = true;
            return;
        }
    }
    punc_move_doubles(cursor, *values, count);
}

/* Little-endian serialisation. One cursor type both writes and reads, so that a format is spelled
 * out once: each call moves a value into the bytes or out of them. */
#ifndef PUNC_BASE_BYTES_H
#define PUNC_BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* With neither `in` nor `out`, a cursor only counts what would be written. */
typedef struct punc_cursor {
    const unsigned char *in;
    unsigned char *out;
    size_t size; /* of `in` */
    size_t at;
    bool failed; /* the input ended early or held a bad value; later reads give the least value */
    bool out_of_memory; /* and that is why it failed */
} punc_cursor;

void punc_move_bytes(punc_cursor *cursor, void *bytes, size_t count);
void punc_move_u32(punc_cursor *cursor, uint32_t *value);

/* A 32-bit integer. Returns `value` when writing; when reading, what was read, held to its range.
 */
int punc_move_int(punc_cursor *cursor, int value, int least, int most);

/* IEEE doubles, which must be finite to be read. */
void punc_move_doubles(punc_cursor *cursor, double *values, size_t count);

/* The same for an array that is allocated when it is read. */
void punc_move_array(punc_cursor *cursor, double **values, size_t count);

/* Whether this many more bytes can be moved. Check before allocating for them. */
bool punc_cursor_has(punc_cursor *cursor, size_t count);

#endif

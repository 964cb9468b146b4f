/* The headers of a POSIX tar archive. Each file is a header and its bytes, padded to whole blocks,
 * and two blocks of zeros end the archive. */
#ifndef FORMATS_GRID_FILES_TAR_H
#define FORMATS_GRID_FILES_TAR_H

#include <stdint.h>
#include <stdio.h>

enum { TAR_BLOCK = 512, TAR_NAME_SIZE = 100 };

#define TAR_MAX_FILE_BYTES ((UINT64_C(1) << 33) - 1)

/* Numbers are in octal text. */
typedef struct tar_header {
    char name[TAR_NAME_SIZE];
    char mode[8], owner[8], group[8], size[12], time[12], checksum[8];
    char type, link[100], magic[6], version[2];
    char unused[247];
} tar_header;

_Static_assert(sizeof(tar_header) == TAR_BLOCK, "a header is one block");

static inline size_t tar_padding(uint64_t size)
{
    return (size_t)(-size % TAR_BLOCK);
}

void tar_write_header(FILE *stream, const char *name, uint64_t size);
void tar_write_zeros(FILE *stream, size_t count);

#endif

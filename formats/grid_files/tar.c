#include "formats/grid_files/tar.h"

#include <inttypes.h>
#include <string.h>

/* It has no date, so that equal data gives equal bytes. */
void tar_write_header(FILE *stream, const char *name, uint64_t size)
{
    tar_header header = {.mode = "0000644",
                         .owner = "0000000",
                         .group = "0000000",
                         .time = "00000000000",
                         .type = '0',
                         .magic = "ustar",
                         .version = {'0', '0'}};
    snprintf(header.name, sizeof header.name, "%s", name);
    snprintf(header.size, sizeof header.size, "%011" PRIo64, size & TAR_MAX_FILE_BYTES);
    memset(header.checksum, ' ', sizeof header.checksum);
    unsigned sum = 0;
    for (size_t i = 0; i < sizeof header; i++) {
        sum += ((const unsigned char *)&header)[i];
    }
    snprintf(header.checksum, sizeof header.checksum, "%06o", sum & 0777777);
    fwrite(&header, sizeof header, 1, stream);
}

void tar_write_zeros(FILE *stream, size_t count)
{
    while (count--) {
        putc(0, stream);
    }
}

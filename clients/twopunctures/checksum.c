/* AthenaK links libTwoPunctures.a without zlib, of which libpuncture needs only this function. It
 * is weak, so that a code that does link zlib meets no second definition. */
#include <zlib.h>

#define REVERSED_POLYNOMIAL 0xedb88320UL
#define ALL_BITS 0xffffffffUL

__attribute__((weak)) uLong crc32_z(uLong crc, const Bytef *buf, z_size_t len)
{
    if (!buf) {
        return 0;
    }
    crc = ~crc & ALL_BITS;
    for (z_size_t k = 0; k < len; k++) {
        crc ^= buf[k];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? REVERSED_POLYNOMIAL : 0);
        }
    }
    return ~crc & ALL_BITS;
}

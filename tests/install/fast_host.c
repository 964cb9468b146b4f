/* Stands for an evolution code that is linked with -Ofast. Prints the bytes that give an id. */
#include <puncture.h>

#include <stdio.h>

int main(void)
{
    const punc_request request = {
        .hole_count = 1,
        .holes = {{.mass = 1, .charge = 1e-310, .spin = {1e-310}, .spin_is_dimensionless = 1}}};
    unsigned char bytes[PUNC_REQUEST_MAX_BYTES];
    const size_t size = punc_request_encode(&request, bytes);
    for (size_t i = 0; i < size; i++) {
        printf("%02x", bytes[i]);
    }
    return 0;
}

/* Single characters in UTF-8, and making any bytes safe to show. */
#ifndef FORMATS_TEXT_UTF8_H
#define FORMATS_TEXT_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether UTF-8 may hold this code point. */
bool utf8_is_scalar(uint32_t code);

/* The length of the valid UTF-8 sequence at the start of `size` bytes, or 0. */
size_t utf8_read(const unsigned char *bytes, size_t size, uint32_t *code);

/* Writes up to four bytes, and returns their end. */
char *utf8_write(char *out, uint32_t code);

/* Replaces, in place, each control character and each byte that is not valid UTF-8 by '?'. */
void utf8_sanitize(char *text);

#endif

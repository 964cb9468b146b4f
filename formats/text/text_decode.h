/* Text as people really save it. */
#ifndef FORMATS_TEXT_TEXT_DECODE_H
#define FORMATS_TEXT_TEXT_DECODE_H

#include "formats/text/problem.h"

#include <stddef.h>

/* Returns the text as UTF-8 with \n for every line ending, to release with free(). Reads UTF-8,
 * UTF-16 and UTF-32, with or without a byte-order mark. A byte that is not UTF-8 is read as
 * Windows-1252, which extends Latin-1. Since that is a guess, it sets *guessed, which may be NULL.
 * Binary data is refused, and a known format by its name. */
char *text_decode(const void *bytes, size_t size, bool *guessed, problem_report *problem);

#endif

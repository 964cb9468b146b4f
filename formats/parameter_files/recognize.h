/* Tells by its content which code a text was written for. */
#ifndef FORMATS_PARAMETER_FILES_RECOGNIZE_H
#define FORMATS_PARAMETER_FILES_RECOGNIZE_H

#include "formats/parameter_files/meanings.h"

/* Takes decoded text. The result is CACTUS, TWOPUNCTURES_C, ATHENA, CHOMBO, TECLYN, TRESNA or
 * DENDRO. */
bool recognize_code(const char *text, dialect *code);

/* Names a known format that is not read, as in "an input of BAM", or returns NULL. */
const char *recognize_unread(const char *text);

#endif

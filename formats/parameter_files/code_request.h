/* The input files of TwoPuncturesC, the Athena codes, GRChombo and its relatives, and Dendro-GR. */
#ifndef FORMATS_PARAMETER_FILES_CODE_REQUEST_H
#define FORMATS_PARAMETER_FILES_CODE_REQUEST_H

#include "formats/documents/submission.h"
#include "formats/parameter_files/meanings.h"

/* Takes decoded text of a code that recognize_code has found, other than CACTUS, and finds which of
 * the code's kinds of data it asks for. Fills in the checked request and the sampling options, and
 * adds warnings. */
bool request_read_code(const char *text, dialect code, submission *parsed, problem_report *problem);

#endif

/* The settings in a Cactus parameter file of TwoPunctures, TwoPuncturesX, TwoChargedPunctures, or
 * our own Punctured and PuncturedX. */
#ifndef FORMATS_PARAMETER_FILES_CACTUS_REQUEST_H
#define FORMATS_PARAMETER_FILES_CACTUS_REQUEST_H

#include "formats/documents/submission.h"

/* Takes decoded text. Fills in the checked request and the sampling options, and adds warnings. */
bool request_read_cactus(const char *text, submission *parsed, problem_report *problem);

#endif

/* The settings of TwoPunctures, TwoPuncturesX or TwoChargedPunctures in a Cactus parameter file. */
#ifndef INPUT_CACTUS_REQUEST_H
#define INPUT_CACTUS_REQUEST_H

#include "formats/documents/submission.h"

/* Takes decoded text. Fills in the checked request and the sampling options, and adds warnings. */
bool request_read_cactus(const char *text, submission *parsed, problem_report *problem);

#endif

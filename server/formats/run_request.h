/* Turns the settings of another code into a request and its sampling options. */
#ifndef FORMATS_RUN_REQUEST_H
#define FORMATS_RUN_REQUEST_H

#include "formats/run_settings.h"
#include "formats/submission.h"

/* Fills in the checked request and the sampling options, and adds warnings. */
bool request_of_settings(run_settings *settings, submission *parsed);

#endif

/* Turns the settings of another code into a request and its sampling options. */
#ifndef FORMATS_PARAMETER_FILES_RUN_REQUEST_H
#define FORMATS_PARAMETER_FILES_RUN_REQUEST_H

#include "formats/documents/submission.h"
#include "formats/parameter_files/run_settings.h"

/* Fills in the checked request and the sampling options, and adds warnings. */
bool request_of_settings(run_settings *settings, submission *parsed);

#endif

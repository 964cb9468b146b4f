/* What a table cannot say about a code: which settings it requires, and how it derives some from
 * others. */
#ifndef FORMATS_PARAMETER_FILES_CODE_RULES_H
#define FORMATS_PARAMETER_FILES_CODE_RULES_H

#include "formats/parameter_files/run_settings.h"

/* Brings the settings of a whole file into the form that request_of_settings reads. Some rules look
 * up settings of the grid in the file's `text`. */
bool code_apply_rules(run_settings *settings, const char *text);

#endif

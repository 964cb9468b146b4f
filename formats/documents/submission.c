#include "formats/documents/submission.h"

void submission_release(submission *parsed)
{
    json_decref(parsed->warnings);
    parsed->warnings = NULL;
}

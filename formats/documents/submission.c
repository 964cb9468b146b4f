#include "formats/documents/submission.h"

#include <string.h>

bool submission_copy_label(char target[SUBMISSION_MAX_LABEL_BYTES + 1], const char *label,
                           problem_report *problem)
{
    if (strlen(label) > SUBMISSION_MAX_LABEL_BYTES) {
        return PROBLEM_IN_FIELD(problem, "label", "shorten it to at most %d bytes",
                                SUBMISSION_MAX_LABEL_BYTES);
    }
    json_t *checked = json_string(label);
    const bool valid = checked != NULL;
    json_decref(checked);
    memcpy(target, label, strlen(label) + 1);
    return valid || PROBLEM_IN_FIELD(problem, "label", "give it in UTF-8");
}

void submission_release(submission *parsed)
{
    json_decref(parsed->warnings);
    parsed->warnings = NULL;
}

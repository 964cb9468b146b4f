/* The values of statements in a Cactus parameter file: numbers, booleans, lists and arithmetic,
 * which may refer to variables and to parameters that were set above. */
#ifndef FORMATS_PARAMETER_FILES_CACTUS_VALUE_H
#define FORMATS_PARAMETER_FILES_CACTUS_VALUE_H

#include "formats/parameter_files/cactus_file.h"

/* What one statement sets: `count` values from element `first` on. A boolean is 0 or 1. */
typedef struct cactus_setting {
    bool of_array; /* it has an index or a list */
    bool is_integer;
    int first, count;
    double values[3];
} cactus_setting;

typedef struct cactus_evaluator {
    const cactus_file *file;
    cactus_setting *known; /* for each statement; zeroed by the caller, and filled in as needed */
    size_t searched;       /* statements passed in looking up names, which is capped */
} cactus_evaluator;

/* Elements lie in 0 to 2, and values are finite. */
bool cactus_evaluate(cactus_evaluator *evaluator, const cactus_statement *statement,
                     cactus_setting *setting, problem_report *problem);

typedef struct cactus_keyword {
    char text[64];
} cactus_keyword;

/* The value as a word without its quotes, followed through variables. */
cactus_keyword cactus_keyword_of(cactus_evaluator *evaluator, const cactus_statement *statement);

#endif

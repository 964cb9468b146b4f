#include "store/cache_parts.h"

#include "formats/documents/solution_id.h"

#include <string.h>

const char *trait_name(trait t)
{
    static const char *const names[TRAIT_COUNT] = {"holes", "mass_ratio", "charge", "spin",
                                                   "separation"};
    return names[t];
}

bool cache_decode(const char *id, const cache_part *file, punc_solution **solution,
                  problem_report *problem)
{
    punc_error error;
    const punc_status status = punc_solution_decode(file->bytes, file->size, solution, &error);
    if (status == PUNC_CORRUPT_FILE) {
        return REFUSE(problem, CODE_DAMAGED, "%s", error.message);
    }
    if (status != PUNC_OK) {
        return PROBLEM(problem, PROBLEM_INTERNAL, 0, NULL, "cannot open the stored solution: %s",
                       error.message);
    }
    char actual[SOLUTION_ID_SIZE];
    solution_id_of(*solution, actual);
    if (strcmp(actual, id) != 0) {
        punc_solution_free(*solution);
        *solution = NULL;
        return REFUSE(problem, CODE_DAMAGED, "the stored file is that of another request");
    }
    return true;
}

/* Finds the grid functions of a Maxwell thorn, which the parameters name. */
#include "admbase.h"

typedef struct variables {
    int count; /* -1 if a name is not that of a real grid function, or there are too many */
    int indices[PUNCTURED_MAX_VARIABLES];
} variables;

static void add_variable(int index, const char *options, void *context)
{
    (void)options;
    variables *found = context;
    if (found->count < 0 || found->count == PUNCTURED_MAX_VARIABLES ||
        CCTK_GroupTypeFromVarI(index) != CCTK_GF || CCTK_VarTypeI(index) != CCTK_VARIABLE_REAL) {
        found->count = -1;
    } else {
        found->indices[found->count++] = index;
    }
}

/* The grid functions in a list of variables and groups, in its order. */
static variables find_variables(const char *list)
{
    variables found = {0};
    if (CCTK_TraverseString(list, add_variable, &found, CCTK_GROUP_OR_VAR) < 0) {
        found.count = -1;
    }
    return found;
}

static void check_vector(const char *name, const char *list)
{
    const int count = find_variables(list).count;
    if (count != 0 && count != 3) {
        CCTK_VPARAMWARN("%s: \"%s\" is not three real grid functions", name, list);
    }
}

void Punctured_CheckMaxwell(void)
{
    DECLARE_CCTK_PARAMETERS;
    check_vector("electric_field", electric_field);
    check_vector("magnetic_field", magnetic_field);
    check_vector("vector_potential", vector_potential);
    if (find_variables(zeroed_fields).count < 0) {
        CCTK_VPARAMWARN("zeroed_fields: \"%s\" is not a list of up to %d real grid functions",
                        zeroed_fields, PUNCTURED_MAX_VARIABLES);
    }
}

void Punctured_WarnOfLostFields(void)
{
    DECLARE_CCTK_PARAMETERS;
    if (Punctured_Result()->charged && !*electric_field) {
        Punctured_Warn("the holes are charged, but electric_field is empty; without the Maxwell "
                       "fields the constraints do not hold");
    }
    if (Punctured_Result()->magnetized && !*magnetic_field && !*vector_potential) {
        Punctured_Warn("the data has a magnetic field, but magnetic_field and vector_potential are "
                       "empty; without it the constraints do not hold");
    }
}

int Punctured_FindStorage(const cGH *grid, const char *list, double **arrays)
{
    const variables found = find_variables(list);
    for (int n = 0; n < found.count; n++) {
        arrays[n] = CCTK_VarDataPtrI(grid, 0, found.indices[n]);
        if (!arrays[n]) {
            CCTK_VERROR("%s has no storage", CCTK_FullVarName(found.indices[n]));
        }
    }
    return found.count;
}

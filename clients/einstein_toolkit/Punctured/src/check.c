/* Reads the parameters that are names, and refuses what the thorn cannot do. */
#include "thorn.h"

void Punctured_Warn(const char *line)
{
    CCTK_VWARN(CCTK_WARN_ALERT, "%s", line);
}

punc_lapse Punctured_Lapse(void)
{
    DECLARE_CCTK_PARAMETERS;
    for (int lapse = PUNC_LAPSE_PSI_N; lapse <= PUNC_LAPSE_AVERAGED; lapse++) {
        if (CCTK_EQUALS(initial_lapse, punc_lapse_name((punc_lapse)lapse))) {
            return (punc_lapse)lapse;
        }
    }
    if (CCTK_EQUALS(initial_lapse, "punctured-antisymmetric")) {
        return PUNC_LAPSE_ANTISYMMETRIC;
    }
    return CCTK_EQUALS(initial_lapse, "punctured-averaged") ? PUNC_LAPSE_AVERAGED
                                                            : PUNC_LAPSE_DEFAULT;
}

static void add_variable(int index, const char *options, void *context)
{
    (void)options;
    Punctured_Variables *found = context;
    if (found->count < 0 || found->count == PUNCTURED_MAX_VARIABLES ||
        CCTK_GroupTypeFromVarI(index) != CCTK_GF || CCTK_VarTypeI(index) != CCTK_VARIABLE_REAL) {
        found->count = -1;
    } else {
        found->indices[found->count++] = index;
    }
}

Punctured_Variables Punctured_FindVariables(const char *list)
{
    Punctured_Variables found = {0};
    if (CCTK_TraverseString(list, add_variable, &found, CCTK_GROUP_OR_VAR) < 0) {
        found.count = -1;
    }
    return found;
}

static void check_vector(const char *name, const char *list)
{
    const int count = Punctured_FindVariables(list).count;
    if (count != 0 && count != 3) {
        CCTK_VPARAMWARN("%s: \"%s\" is not three real grid functions", name, list);
    }
}

void Punctured_Check(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_PARAMETERS;
    (void)cctkGH;
    if (CCTK_EQUALS(initial_data, "twopunctures") && CCTK_IsThornActive("TwoPunctures")) {
        CCTK_PARAMWARN("TwoPunctures and Punctured would both set the data; activate only one");
    }
    if (use_sources) {
        CCTK_PARAMWARN("use_sources: this thorn has no matter sources");
    }
    if (solve_momentum_constraint) {
        CCTK_PARAMWARN("solve_momentum_constraint: the data meets that constraint already");
    }
    if (do_residuum_debug_output || do_initial_debug_output) {
        Punctured_Warn("do_residuum_debug_output and do_initial_debug_output write nothing");
    }
    if (multiply_old_lapse && Punctured_Lapse() == PUNC_LAPSE_DEFAULT) {
        CCTK_PARAMWARN("multiply_old_lapse: ADMBase::initial_lapse is not one of this thorn's");
    }
    check_vector("electric_field", electric_field);
    check_vector("magnetic_field", magnetic_field);
    check_vector("vector_potential", vector_potential);
    if (Punctured_FindVariables(zeroed_fields).count < 0) {
        CCTK_VPARAMWARN("zeroed_fields: \"%s\" is not a list of up to %d real grid functions",
                        zeroed_fields, PUNCTURED_MAX_VARIABLES);
    }
}

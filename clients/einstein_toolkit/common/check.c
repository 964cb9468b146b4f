/* Reads the choice of lapse, and refuses what neither thorn can do. */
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

void Punctured_CheckParameters(void)
{
    DECLARE_CCTK_PARAMETERS;
    if (CCTK_EQUALS(initial_data, "twopunctures") && CCTK_IsThornActive(PUNCTURED_REPLACES)) {
        CCTK_VPARAMWARN("%s and %s would both set the data; activate only one", PUNCTURED_REPLACES,
                        CCTK_THORNSTRING);
    }
    if (alpha_duality != 0 && (alpha_duality_plus != 0 || alpha_duality_minus != 0)) {
        CCTK_PARAMWARN("alpha_duality: give this angle, or one for each hole, but not both");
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
}

/* Fills ADMBase, one component at a time. Rows are filled one by one, so padding is left alone. */
#include "admbase.h"

#include <string.h>

void Punctured_Check(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_PARAMETERS;
    (void)cctkGH;
    Punctured_CheckParameters();
    if (multiply_old_lapse && Punctured_Lapse() == PUNC_LAPSE_DEFAULT) {
        CCTK_PARAMWARN("multiply_old_lapse: ADMBase::initial_lapse is not one of this thorn's");
    }
    Punctured_CheckMaxwell();
}

static int wanted_conformal_state(void)
{
    DECLARE_CCTK_PARAMETERS;
    if (!CCTK_EQUALS(metric_type, "static conformal")) {
        return 0;
    }
    return CCTK_EQUALS(conformal_storage, "factor")          ? 1
           : CCTK_EQUALS(conformal_storage, "factor+derivs") ? 2
                                                             : 3;
}

void Punctured_Prepare(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_ARGUMENTS;
    const bool first_call = !Punctured_Result()->data;
    *conformal_state = wanted_conformal_state();
    Punctured_PrepareData(cctkGH, *conformal_state);
    if (first_call && CCTK_MyProc(cctkGH) == 0) {
        Punctured_WarnOfLostFields();
    }
}

void Punctured_Fill(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_ARGUMENTS;
    DECLARE_CCTK_PARAMETERS;
    Punctured_Target target = {
        .coordinates = {x, y, z},
        .outputs.fields = {[PUNC_GXX] = gxx, gxy, gxz, gyy, gyz, gzz, kxx, kxy, kxz, kyy, kyz, kzz},
        .outputs.factor = {psi, psix, psiy, psiz, psixx, psixy, psixz, psiyy, psiyz, psizz},
    };
    target.outputs.fields[PUNC_U] = keep_u_around ? puncture_u : NULL;
    target.outputs.fields[PUNC_ALP] = Punctured_Lapse() == PUNC_LAPSE_DEFAULT ? NULL : alp;
    Punctured_FindStorage(cctkGH, electric_field, target.outputs.fields + PUNC_EX);
    Punctured_FindStorage(cctkGH, magnetic_field, target.outputs.fields + PUNC_BX);
    Punctured_FindStorage(cctkGH, vector_potential, target.outputs.fields + PUNC_AX);
    double *zeroed[PUNCTURED_MAX_VARIABLES];
    const int zeroed_count = Punctured_FindStorage(cctkGH, zeroed_fields, zeroed);

#pragma omp parallel for collapse(2)
    for (int k = 0; k < cctk_lsh[2]; k++) {
        for (int j = 0; j < cctk_lsh[1]; j++) {
            const size_t first = (size_t)CCTK_GFINDEX3D(cctkGH, 0, j, k);
            Punctured_FillRow(&target, first, (size_t)cctk_lsh[0]);
            for (int n = 0; n < zeroed_count; n++) {
                memset(zeroed[n] + first, 0, (size_t)cctk_lsh[0] * sizeof(double));
            }
        }
    }
}

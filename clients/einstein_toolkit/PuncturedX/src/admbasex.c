/* Fills ADMBaseX, whose variables all lie on vertices. CarpetX calls a local routine for many tiles
 * at once, from its own threads. The tiles of a box share its arrays and cover its ghost zones. */
#include "admbasex.h"

void PuncturedX_Check(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_PARAMETERS;
    (void)cctkGH;
    Punctured_CheckParameters();
    if (multiply_old_lapse) {
        CCTK_PARAMWARN("multiply_old_lapse: ADMBaseX has no lapse yet when this thorn runs");
    }
}

void PuncturedX_Prepare(CCTK_ARGUMENTS)
{
    Punctured_PrepareData(cctkGH, 0);
}

static void fill_tile(const cGH *grid, const Punctured_Target *target)
{
    const int *low = grid->cctk_tile_min;
    const int *high = grid->cctk_tile_max;
    for (int k = low[2]; k < high[2]; k++) {
        for (int j = low[1]; j < high[1]; j++) {
            Punctured_FillRow(target, (size_t)CCTK_GFINDEX3D(grid, low[0], j, k),
                              (size_t)(high[0] - low[0]));
        }
    }
}

void PuncturedX_Fill(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_ARGUMENTS;
    Punctured_Target target = {
        .coordinates = {vcoordx, vcoordy, vcoordz},
        .outputs.fields = {[PUNC_GXX] = gxx, gxy, gxz, gyy, gyz, gzz, kxx, kxy, kxz, kyy, kyz, kzz},
    };
    target.outputs.fields[PUNC_ALP] = Punctured_Lapse() == PUNC_LAPSE_DEFAULT ? NULL : alp;
    fill_tile(cctkGH, &target);
    PuncturedX_ExpectMaxwell();
}

void PuncturedX_FillCorrection(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_ARGUMENTS;
    const Punctured_Target target = {
        .coordinates = {vcoordx, vcoordy, vcoordz},
        .outputs.fields = {[PUNC_U] = puncture_u},
    };
    fill_tile(cctkGH, &target);
}

/* Fills one component. The points come from the coordinate grid functions, so any patch will do,
 * and rows are filled one by one, so padding is left alone. */
#include "thorn.h"

#include <string.h>

#define SQRT_FOUR_PI 3.5449077018110318

enum { POINTS_AT_ONCE = 256 };

static double *storage_of(const cGH *grid, int index)
{
    double *values = CCTK_VarDataPtrI(grid, 0, index);
    if (!values) {
        CCTK_VERROR("%s has no storage", CCTK_FullVarName(index));
    }
    return values;
}

static void add_vector(const cGH *grid, const char *list, double *components[3])
{
    const Punctured_Variables found = Punctured_FindVariables(list);
    for (int i = 0; i < 3 && found.count == 3; i++) {
        components[i] = storage_of(grid, found.indices[i]);
    }
}

/* What is the same for every row. */
typedef struct component {
    const double *coordinates[3];
    punctured_outputs outputs;
    double maxwell_scale;
    int zeroed_count;
    double *zeroed[PUNCTURED_MAX_VARIABLES];
} component;

static void fill_run(const component *target, size_t first, size_t count)
{
    double points[3 * POINTS_AT_ONCE];
    for (size_t p = 0; p < count; p++) {
        for (int d = 0; d < 3; d++) {
            points[3 * p + d] = target->coordinates[d][first + p];
        }
    }
    punc_error error;
    if (punctured_data_fill(Punctured_Data(), count, points, &target->outputs, first,
                            Punctured_Warn, &error)) {
        CCTK_VERROR("%s", error.message);
    }
    for (int f = PUNC_EX; f <= PUNC_AZ; f++) {
        for (size_t p = 0; p < count && target->outputs.fields[f]; p++) {
            target->outputs.fields[f][first + p] *= target->maxwell_scale;
        }
    }
    for (int n = 0; n < target->zeroed_count; n++) {
        memset(target->zeroed[n] + first, 0, count * sizeof(double));
    }
}

void Punctured_Fill(CCTK_ARGUMENTS)
{
    DECLARE_CCTK_ARGUMENTS;
    DECLARE_CCTK_PARAMETERS;
    component target = {
        .coordinates = {x, y, z},
        .outputs.fields = {[PUNC_GXX] = gxx, gxy, gxz, gyy, gyz, gzz, kxx, kxy, kxz, kyy, kyz, kzz},
        .outputs.factor = {psi, psix, psiy, psiz, psixx, psixy, psixz, psiyy, psiyz, psizz},
        .maxwell_scale = CCTK_EQUALS(maxwell_units, "Gaussian") ? 1 : 1 / SQRT_FOUR_PI,
    };
    target.outputs.fields[PUNC_U] = keep_u_around ? puncture_u : NULL;
    target.outputs.fields[PUNC_ALP] = Punctured_Lapse() == PUNC_LAPSE_DEFAULT ? NULL : alp;
    add_vector(cctkGH, electric_field, target.outputs.fields + PUNC_EX);
    add_vector(cctkGH, magnetic_field, target.outputs.fields + PUNC_BX);
    add_vector(cctkGH, vector_potential, target.outputs.fields + PUNC_AX);
    const Punctured_Variables zeroed = Punctured_FindVariables(zeroed_fields);
    for (int n = 0; n < zeroed.count; n++) {
        target.zeroed[target.zeroed_count++] = storage_of(cctkGH, zeroed.indices[n]);
    }

#pragma omp parallel for collapse(2)
    for (int k = 0; k < cctk_lsh[2]; k++) {
        for (int j = 0; j < cctk_lsh[1]; j++) {
            for (int i = 0; i < cctk_lsh[0]; i += POINTS_AT_ONCE) {
                const int left = cctk_lsh[0] - i;
                fill_run(&target, (size_t)CCTK_GFINDEX3D(cctkGH, i, j, k),
                         (size_t)(left < POINTS_AT_ONCE ? left : POINTS_AT_ONCE));
            }
        }
    }
}
